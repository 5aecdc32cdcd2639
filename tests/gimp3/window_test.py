"""Bokeh Studio and the fx button in GIMP 3's real window."""

import http.server
import threading
import time
from pathlib import Path

from gi.repository import Gegl, Gimp
from support import (add_layer, assert_sharp_subject, check, exported, load, new_image, save,
                     scene, selected_scene, studio, value_in_effect)
from window import Window, keep_screenshot, switch_to, use_studio, wait_until, xdotool

SCREEN = "1600x1000"
# In the window of a new user: the top layer's fx button, and its first effect. Then in that
# effect's dialog.
FX_BUTTON = ("648", "532")
FIRST_EFFECT = ("601", "428")
RADIUS_SLIDER = (200, 90)


def in_studio(layer, *keys):
    """Opens the dialog, presses the keys, and then OK."""
    def press(_):
        for key in keys:
            xdotool(*(("sleep", "2") if key == "pause" else ("key", key)))

    use_studio(layer, press)


def show(image):
    Gimp.Display.new(image)
    switch_to("96x64.*GIMP$")


def a_selection_becomes_an_effect_that_stays_editable():
    image, layer = selected_scene()
    plain = exported(image)
    in_studio(layer, "ctrl+a", "8", "0")
    blurred = exported(image)
    assert_sharp_subject(blurred, plain)

    Gimp.Selection.none(image)
    image = load(save(image, Path.home() / "studio.xcf"))
    (layer,) = image.get_layers()
    assert exported(image) == blurred
    stored = value_in_effect(layer, "stored-depth")

    in_studio(layer, "ctrl+a", "5", "0")
    assert value_in_effect(layer, "radius") == 50
    assert value_in_effect(layer, "stored-depth") == stored
    show(image)
    xdotool("key", "ctrl+z")
    wait_until("one undo", lambda: value_in_effect(layer, "radius") == 80)

    xdotool("mousemove", *FX_BUTTON, "click", "1", "sleep", "1")
    xdotool("mousemove", *FIRST_EFFECT, "click", "--repeat", "2", "--delay", "80", "1")
    dialog = Window("^Bokeh Portrait$")
    xdotool("sleep", "1")
    keep_screenshot("fx-radius")
    dialog.click(*RADIUS_SLIDER)
    xdotool("sleep", "1", "key", "alt+o")
    wait_until("the edit", lambda: not xdotool("search", "--onlyvisible", "--name", "^Bokeh P"))
    assert value_in_effect(layer, "radius") != 80
    assert value_in_effect(layer, "stored-depth") == stored
    assert_sharp_subject(exported(image), plain)

    # No saved settings hold the map, and Repeat does not bring it to another picture.
    other = new_image()
    layer = add_layer(other, lambda x, y: (hash((x // 3, y // 2, 7)) % 200,) * 3)
    assert "no depth model" in studio(layer, mode=Gimp.RunMode.WITH_LAST_VALS)
    assert not any(stored[2:200] in file.read_text(errors="replace")
                   for file in Path(Gimp.directory()).rglob("*") if file.suffix in
                   (".txt", ".settings", ".last"))


def the_map_can_be_retouched_as_a_layer():
    image, layer = selected_scene()
    in_studio(layer, "ctrl+a", "8", "0", "pause", "alt+y", "pause")
    blurred = exported(image)
    depth = image.get_layers()[0]
    assert depth != layer and not depth.get_visible()
    Gimp.Selection.none(image)
    image.select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 20, 20)
    depth.edit_fill(Gimp.FillType.WHITE)
    in_studio(depth)
    assert not depth.get_filters() and len(layer.get_filters()) == 1
    assert exported(image)[:40] == bytes(c for x in range(10) for c in (*scene(x, 0), 255))
    assert exported(image)[:40] != blurred[:40]


def the_other_modes_replace_the_effect_or_merge():
    image, layer = selected_scene()
    plain = exported(image)
    in_studio(layer)
    in_studio(layer, "alt+t")
    assert [effect.get_operation_name() for effect in layer.get_filters()] == ["bokeh:tilt-shift"]
    in_studio(layer, "alt+v")
    even = exported(image)
    in_studio(layer, "alt+i")
    assert not layer.get_filters() and even != plain
    assert max(abs(a - b) for a, b in zip(exported(image), even)) <= 1


class SlowHub(http.server.BaseHTTPRequestHandler):
    """Promises the model, and drips zeros until the client goes."""
    events = []

    def do_GET(self):
        self.send_response(200)
        self.send_header("Content-Length", "99000000")
        self.end_headers()
        self.events.append("asked")
        try:
            for _ in range(99):
                self.wfile.write(bytes(1_000_000))
                time.sleep(0.3)
        except OSError:
            self.events.append("left")


def the_selection_works_while_the_model_downloads():
    hub = http.server.HTTPServer(("127.0.0.1", 0), SlowHub)
    threading.Thread(target=hub.handle_request, daemon=True).start()
    # The Studio looks here first, so the real command can be given the hub's address.
    folder = Path.home() / ".local/share/gimp-bokeh"
    folder.mkdir(exist_ok=True)
    command = folder / "bokeh-model"
    command.write_text(f"#!/bin/sh\nHF_ENDPOINT=http://127.0.0.1:{hub.server_port} "
                       'exec ~/.local/bin/bokeh-model "$@"\n')
    command.chmod(0o755)
    _, layer = selected_scene()
    in_studio(layer, "alt+e", "alt+l", "pause")
    command.unlink()
    wait_until("the download to stop", lambda: SlowHub.events == ["asked", "left"])
    assert len(layer.get_filters()) == 1 and not (folder / "depth-model.onnx").exists()


def test_window():
    Gegl.init(None)
    # Grain would take the scene's small blocks for noise.
    folder = Path(Gimp.directory()) / "bokeh"
    folder.mkdir(exist_ok=True)
    (folder / "plug-in-bokeh-studio.txt").write_text("# Bokeh Blur settings\ngrain=0\n")
    switch_to("GNU Image Manipulation Program")
    for test in [a_selection_becomes_an_effect_that_stays_editable,
                 the_map_can_be_retouched_as_a_layer, the_other_modes_replace_the_effect_or_merge,
                 the_selection_works_while_the_model_downloads]:
        check("In the window, " + test.__name__.replace("_", " "), test)

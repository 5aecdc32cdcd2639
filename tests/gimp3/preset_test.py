"""Presets in GIMP 3's own dialog for a portrait."""

from gi.repository import Gegl, Gimp
from support import add_layer, check, new_image, scene, studio, value_in_effect
from window import is_open, switch_to, wait_until, xdotool
from window_test import FIRST_EFFECT, FX_BUTTON, show

SCREEN = "1600x1000"
# In the dialog.
PRESETS = ("186", "58")
DIALOG = "^Bokeh Portrait$"


def portrait(seed, options):
    image = new_image()
    layer = add_layer(image, lambda x, y: scene(x, y, seed))
    image.select_rectangle(Gimp.ChannelOps.REPLACE, 10 * seed, 10, 30, 50)
    assert studio(layer, options) == ""
    Gimp.Selection.none(image)
    show(image)
    return layer


def in_dialog(*actions):
    xdotool("sleep", "1", "mousemove", *FX_BUTTON, "click", "1", "sleep", "1")
    xdotool("mousemove", *FIRST_EFFECT, "click", "--repeat", "2", "--delay", "80", "1")
    switch_to(DIALOG)
    xdotool("sleep", "1", "getactivewindow", *actions)
    xdotool("sleep", "1", "key", "alt+o")
    wait_until("the edit", lambda: not is_open(DIALOG))


def a_preset_brings_its_look_and_leaves_the_map_strokes_and_focus():
    # GIMP keeps what was last used as a preset.
    portrait(1, "radius=70 focus-range=0.3")
    in_dialog()
    layer = portrait(2, "radius=20 strokes=1:sharp,80,1,0,0.8,0.5")
    own = {name: value_in_effect(layer, name)
           for name in ["stored-depth", "strokes", "focus-range"]}
    in_dialog("mousemove", "--window", "%1", *PRESETS, "click", "1", "sleep", "1",
              "key", "--window", "0", "Home", "Return")
    assert value_in_effect(layer, "radius") == 70
    assert {name: value_in_effect(layer, name) for name in own} == own


def test_presets():
    Gegl.init(None)
    switch_to("GNU Image Manipulation Program")
    test = a_preset_brings_its_look_and_leaves_the_map_strokes_and_focus
    check("In GIMP's dialog, " + test.__name__.replace("_", " "), test)

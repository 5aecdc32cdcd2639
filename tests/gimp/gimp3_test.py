"""Runs inside GIMP 3, started by the script gimp3, and appends TAP lines to $RESULTS."""

import os
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any

from gi.repository import Gegl, Gimp, Gio

WIDTH, HEIGHT = 96, 64
WHOLE = Gegl.Rectangle.new(0, 0, WIDTH, HEIGHT)
ENCODING = "R'G'B'A u8"
SAVED_FILE = Path(__file__).with_name("saved-effects.xcf")
# Kernels may be refined between releases. A changed meaning moves the picture far more than this.
LEVELS_FROM_SAVED_LOOK = 1.0

# In the order of their numbers, which is what XCF files store.
CHOICES = {
    "aperture": ["round", "blades", "file"],
    "kernel": ["clean", "classic", "exact"],
    "edges": ["ignore", "clamp", "wrap", "transparent"],
    "shape": ["band", "ellipse"],
    "highlights": ["weight", "recover"],
    "lens": ["custom", "smooth", "soap-bubble", "mirror", "anamorphic", "six-blades", "vintage",
             "swirl"],
}

Values = dict[str, Any]
# Between them, these move every property that a script can save from its default.
EFFECTS: list[tuple[str, Values]] = [
    ("bokeh:blur", {
        "radius": 7.5, "components": 7, "highlight-gain": 5.5, "highlight-threshold": 0.625,
        "highlight-white": 0.875, "softness": 0.125, "rim": 0.5, "hole": 0.25, "squeeze": 1.5,
        "fringe": 0.375, "edges": "clamp"}),
    ("bokeh:blur", {"radius": 9.0, "kernel": "exact", "profile": "0:0.4 0.8:0.6 1:1"}),
    ("bokeh:tilt-shift", {
        "radius": 8.0, "aperture": "blades", "blades": 5, "rotation": 20.0, "curvature": 0.25,
        "shape": "ellipse", "x": 0.375, "y": 0.625, "size": 0.25, "feather": 0.5, "aspect": 2.0,
        "angle": 30.0}),
]
# These are not in the stored XCF file. The depth is a black and a white pixel.
LATER_EFFECTS: list[tuple[str, Values]] = [
    ("bokeh:blur", {
        "radius": 100.0, "relative-radius": True, "highlights": "recover", "lens": "mirror",
        "cat-eye": 0.5, "grain": 0.5}),
    ("bokeh:portrait", {
        "radius": 100.0, "focus-on-subject": False,
        "stored-depth": "1:iVBORw0KGgoAAAANSUhEUgAAAAIAAAABCAAAAADRSSBWAAAAC0lEQVQI"
                        "HWNk+A8AAQUBAUNZpE0AAAAASUVORK5CYII="}),
]


def check(name: str, test: Callable[..., None], *arguments: Any) -> None:
    try:
        test(*arguments)
        line = f"ok - {name}\n"
    except Exception:
        reason = "".join(f"# {row}\n" for row in traceback.format_exc().splitlines())
        line = f"not ok - {name}\n{reason}"
    with open(os.environ["RESULTS"], "a", encoding="utf-8") as results:
        results.write(line)


def lamps(x: int, y: int) -> tuple[int, int, int]:
    if x % 24 == 11 and y % 20 == 9:
        return 255, 240, 2 * x
    return (150, 60, 40) if (x // 8 + y // 8) % 2 else (20, 50, 110)


def left_half(x: int, _: int) -> tuple[int, int, int]:
    return (255, 255, 255) if x < WIDTH // 2 else (0, 0, 0)


def add_layer(image: Any, colour: Callable[[int, int], tuple[int, int, int]]) -> Any:
    layer = Gimp.Layer.new(
        image, None, WIDTH, HEIGHT, Gimp.ImageType.RGB_IMAGE, 100, Gimp.LayerMode.NORMAL)
    image.insert_layer(layer, None, 0)
    buffer = layer.get_buffer()
    buffer.set(WHOLE, "R'G'B' u8",
               bytes(c for y in range(HEIGHT) for x in range(WIDTH) for c in colour(x, y)))
    buffer.flush()
    layer.update(0, 0, WIDTH, HEIGHT)
    return layer


def new_image() -> Any:
    return Gimp.Image.new(WIDTH, HEIGHT, Gimp.ImageBaseType.RGB)


def make_filter(layer: Any, operation: str, values: Values) -> Any:
    effect = Gimp.DrawableFilter.new(layer, operation, operation)
    for name, value in values.items():
        effect.get_config().set_property(name, value)
    effect.update()
    return effect


def pixels(buffer: Any) -> bytes:
    return bytes(buffer.get(WHOLE, 1.0, ENCODING, Gegl.AbyssPolicy.NONE))


def load(path: Path) -> Any:
    return Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, Gio.File.new_for_path(str(path)))


def save(image: Any, path: Path) -> Path:
    assert Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image, Gio.File.new_for_path(str(path)))
    return path


def exported(image: Any) -> bytes:
    return pixels(load(save(image, Path.home() / "export.png")).get_layers()[0].get_buffer())


def by_gegl(layer: Any, operation: str, values: Values, depth: Any = None) -> bytes:
    """The operation's pixels, with no GIMP filter in between."""
    graph = Gegl.Node()

    def source(drawable: Any) -> Any:
        node = graph.create_child("gegl:buffer-source")
        node.set_property("buffer", drawable.get_buffer().dup())
        return node

    blur = graph.create_child(operation)
    for name, value in values.items():
        blur.set_property(name, CHOICES[name].index(value) if name in CHOICES else value)
    source(layer).link(blur)
    if depth:
        source(depth).connect_to("output", blur, "aux")
    result = Gegl.Buffer.new(ENCODING, 0, 0, WIDTH, HEIGHT)
    blur.blit_buffer(result, WHOLE, 0, Gegl.AbyssPolicy.NONE)
    return pixels(result)


def differences(first: bytes, second: bytes) -> list[int]:
    return [abs(a - b) for a, b in zip(first, second, strict=True)]


def assert_has_effect(layer: Any, operation: str, values: Values) -> None:
    (effect,) = layer.get_filters()
    assert effect.get_operation_name() == operation
    found = {name: effect.get_config().get_property(name) for name in values}
    assert found == values, found


def effect_survives_saving(operation: str, values: Values) -> None:
    image = new_image()
    layer = add_layer(image, lamps)
    plain = exported(image)
    expected = by_gegl(layer, operation, values)
    layer.append_filter(make_filter(layer, operation, values))
    blurred = exported(image)
    assert max(differences(blurred, plain)) > 50
    assert max(differences(blurred, expected)) <= 1, max(differences(blurred, expected))
    reopened = load(save(image, Path.home() / "effect.xcf"))
    assert_has_effect(reopened.get_layers()[0], operation, values)
    assert exported(reopened) == blurred


def mask_keeps_subject_sharp() -> None:
    image = new_image()
    mask = add_layer(image, left_half)
    layer = add_layer(image, lamps)
    plain = pixels(layer.get_buffer())
    expected = by_gegl(layer, "bokeh:depth-of-field", {"radius": 6.0}, mask)
    effect = make_filter(layer, "bokeh:depth-of-field", {"radius": 6.0})
    effect.set_aux_input("aux", mask)
    effect.update()
    layer.merge_filter(effect)
    blurred = pixels(layer.get_buffer())
    assert max(differences(blurred, expected)) <= 1, max(differences(blurred, expected))
    row = differences(blurred, plain)[:4 * WIDTH]
    assert max(row[:2 * WIDTH]) <= 1 and max(row[2 * WIDTH:]) > 20, row


def write_saved_file(path: Path) -> None:
    """From the top: each effect on a layer, and under it a plain layer that shows its look."""
    image = new_image()
    for operation, values in reversed(EFFECTS):
        look = add_layer(image, lamps)
        look.merge_filter(make_filter(look, operation, values))
        layer = add_layer(image, lamps)
        layer.append_filter(make_filter(layer, operation, values))
    save(image, path)


def saved_file_still_opens(index: int) -> None:
    image = load(SAVED_FILE)
    layer, look = image.get_layers()[2 * index:2 * index + 2]
    assert_has_effect(layer, *EFFECTS[index])
    for other in image.get_layers():
        other.set_visible(other == layer)
    apart = differences(exported(image), pixels(look.get_buffer()))
    assert sum(apart) / len(apart) <= LEVELS_FROM_SAVED_LOOK, sum(apart) / len(apart)


def asks_for_one_menu_entry(operation: str, label: str) -> None:
    assert Gegl.Operation.get_key(operation, "gimp:menu-path") == "<Image>/Filters/Blur"
    found = Gegl.Operation.get_key(operation, "gimp:menu-label")
    assert found.startswith(label), found
    assert not Gimp.get_pdb().procedure_exists("plug-in-bokeh-" + operation.split(":")[1])


def test_effects() -> None:
    Gegl.init(None)
    for index, (operation, values) in enumerate(EFFECTS):
        check(f"effect {index}, {operation}, is right, and survives in an XCF file",
              effect_survives_saving, operation, values)
        check(f"effect {index}, {operation}, opens from the stored XCF file",
              saved_file_still_opens, index)
    for operation, values in LATER_EFFECTS:
        check(f"{operation} with the newer properties is right, and survives in an XCF file",
              effect_survives_saving, operation, values)
    check("a mask keeps the subject sharp", mask_keeps_subject_sharp)
    for operation, label in [("bokeh:blur", "Bokeh Blur"), ("bokeh:tilt-shift", "Bokeh Tilt-Shift"),
                             ("bokeh:depth-of-field", "Bokeh Depth of Field"),
                             ("bokeh:portrait", "Bokeh Portrait")]:
        check(f"{operation} has one menu entry", asks_for_one_menu_entry, operation, label)
    if os.environ["SAVE_FOLDER"]:
        write_saved_file(Path(os.environ["SAVE_FOLDER"]) / SAVED_FILE.name)


def test_german() -> None:
    Gegl.init(None)
    check("the German catalogue loads from a user's own folder",
          asks_for_one_menu_entry, "bokeh:blur", "Bokeh-Weichzeichner")

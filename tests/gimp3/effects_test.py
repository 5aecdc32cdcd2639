"""The operations as layer effects. Runs inside GIMP 3."""

import os
from pathlib import Path

from gi.repository import Gegl, Gimp
from support import (HEIGHT, WIDTH, Values, add_layer, assert_has_effect, by_gegl, check,
                     differences, exported, lamps, left_half, load, make_filter, new_image, pixels,
                     save)

SAVED_FILE = Path(__file__).with_name("saved-effects.xcf")
# Kernels may be refined between releases. A changed meaning moves the picture far more than this.
LEVELS_FROM_SAVED_LOOK = 1.0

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


def ends_of_ranges_survive() -> None:
    values = {"feather": 0.01, "highlight-white": 0.01, "highlight-threshold": 0.99, "aspect": 0.1,
              "hole": 0.9}
    image = new_image()
    layer = add_layer(image, lamps)
    layer.append_filter(make_filter(layer, "bokeh:tilt-shift", values))
    (effect,) = load(save(image, Path.home() / "ends.xcf")).get_layers()[0].get_filters()
    for name, value in values.items():
        assert abs(effect.get_config().get_property(name) - value) < 1e-6, name


def band_holds_above_a_shadow() -> None:
    def with_effects(*effects: tuple[str, Values]) -> bytes:
        image = new_image()
        layer = add_layer(image, lamps)
        layer.add_alpha()
        for operation, values in effects:
            layer.append_filter(make_filter(layer, operation, values))
        image.flatten()
        return exported(image)

    band = ("bokeh:tilt-shift", {"radius": 3.0, "size": 0.25, "feather": 0.0625})
    apart = differences(with_effects(("gegl:dropshadow", {"y": 40.0}), band), with_effects(band))
    # Near the edges, the shadow itself is blurred in.
    assert max(max(apart[4 * (y * WIDTH + 8):4 * (y * WIDTH + WIDTH - 8)])
               for y in range(8, HEIGHT - 8)) <= 1


def depth_layer_means_the_same_in_linear_light() -> None:
    def blurred(precision: Gimp.Precision) -> bytes:
        image = new_image()
        depth = add_layer(image, lambda x, _: (2 * x,) * 3)
        layer = add_layer(image, lamps)
        image.convert_precision(precision)
        effect = make_filter(layer, "bokeh:depth-of-field",
                             {"radius": 8.0, "focus": 0.5, "highlight-gain": 0.0})
        effect.set_aux_input("aux", depth)
        layer.merge_filter(effect)
        return pixels(layer.get_buffer())

    assert max(differences(blurred(Gimp.Precision.FLOAT_LINEAR),
                           blurred(Gimp.Precision.FLOAT_NON_LINEAR))) <= 1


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
    check("the ends of the ranges survive in an XCF file", ends_of_ranges_survive)
    check("a tilt-shift's band holds above a drop shadow", band_holds_above_a_shadow)
    check("a depth layer means the same in linear light",
          depth_layer_means_the_same_in_linear_light)
    for operation, label in [("bokeh:blur", "Bokeh Blur"), ("bokeh:tilt-shift", "Bokeh Tilt-Shift"),
                             ("bokeh:depth-of-field", "Bokeh Depth of Field"),
                             ("bokeh:portrait", "Bokeh Portrait")]:
        check(f"{operation} has one menu entry", asks_for_one_menu_entry, operation, label)
    if os.environ["SAVE_FOLDER"]:
        write_saved_file(Path(os.environ["SAVE_FOLDER"]) / SAVED_FILE.name)


def studio_speaks_german() -> None:
    assert "Vorschau" in Gimp.get_pdb().lookup_procedure("plug-in-bokeh-studio").get_blurb()


def test_german() -> None:
    Gegl.init(None)
    check("the German catalogue loads from a user's own folder",
          asks_for_one_menu_entry, "bokeh:blur", "Bokeh-Weichzeichner")
    check("Bokeh Studio speaks German", studio_speaks_german)

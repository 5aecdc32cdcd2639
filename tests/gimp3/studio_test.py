"""Bokeh Studio without its dialog. Runs inside GIMP 3, with no depth model installed."""

from pathlib import Path

from gi.repository import Gegl, Gimp
from support import (HEIGHT, SUBJECT, WIDTH, add_layer, assert_sharp_subject, check, differences,
                     exported, load, make_filter, new_image, save, scene, selected_scene, studio,
                     value_in_effect)

LOOK = "radius=80 grain=0"


def blurred_scene():
    image, layer = selected_scene()
    assert studio(layer, LOOK) == ""
    Gimp.Selection.none(image)
    return image, layer


def either_side_may_be_selected():
    image, layer = selected_scene()
    plain = exported(image)
    Gimp.Selection.invert(image)
    assert studio(layer, LOOK) == ""
    assert Gimp.Selection.value(image, 0, 0) == 255 and not image.get_channels()
    assert_sharp_subject(exported(image), plain)
    assert exported(image) == exported(blurred_scene()[0])


def editing_keeps_the_map_the_opacity_and_the_order():
    image, layer = blurred_scene()
    stored = value_in_effect(layer, "stored-depth")
    (effect,) = layer.get_filters()
    effect.set_opacity(0.5)
    effect.update()
    assert studio(layer, "radius=40") == ""
    assert value_in_effect(layer, "radius") == 40 and value_in_effect(layer, "grain") == 0
    assert value_in_effect(layer, "stored-depth") == stored
    layer.append_filter(make_filter(layer, "gegl:invert-linear", {}))
    assert studio(layer, "radius=30") == ""
    upper, ours = image.duplicate().get_layers()[0].get_filters()
    assert upper.get_operation_name() == "gegl:invert-linear"
    assert ours.get_config().get_property("radius") == 30 and ours.get_opacity() == 0.5


def flips_and_rotations_keep_the_map_in_line():
    image, _ = blurred_scene()
    before = exported(image)
    image.flip(Gimp.OrientationType.VERTICAL)
    image.rotate(Gimp.RotationType.DEGREES90)
    image.flatten()
    image.rotate(Gimp.RotationType.DEGREES270)
    image.flip(Gimp.OrientationType.VERTICAL)
    apart = differences(exported(image), before)
    assert sum(apart) / len(apart) < 0.5, sum(apart) / len(apart)


def scaling_keeps_the_look():
    def there_and_back(image, merge_first):
        if merge_first:
            image.flatten()
        image.scale(4 * WIDTH, 4 * HEIGHT)
        image.flatten()
        image.scale(WIDTH, HEIGHT)
        return exported(image)

    apart = differences(there_and_back(blurred_scene()[0], False),
                        there_and_back(blurred_scene()[0], True))
    assert sum(apart) / len(apart) < 1, sum(apart) / len(apart)


def a_smaller_canvas_keeps_the_map_in_line():
    image, _ = blurred_scene()
    before = exported(image)
    image.resize(WIDTH - 20, HEIGHT, -20, 0)
    image = load(save(image, Path.home() / "cropped.xcf"))
    image.resize(WIDTH, HEIGHT, 20, 0)
    assert exported(image) == before


def another_picture_gets_none_of_the_map():
    stored = value_in_effect(blurred_scene()[1], "stored-depth")
    image = new_image()
    layer = add_layer(image, lambda x, y: (hash((x // 3, y // 2, 7)) % 200,) * 3)
    plain = exported(image)
    layer.append_filter(make_filter(layer, "bokeh:portrait", {"stored-depth": stored}))
    assert exported(image) == plain


def a_map_is_found_in_this_image_and_in_no_other():
    left, top, width, _ = SUBJECT

    def mask(x, y):
        return (255 if left <= x < left + width and y >= top else 0,) * 3

    add_layer(new_image(), mask)
    image = new_image()
    layer = add_layer(image, scene)
    plain = exported(image)
    assert "no depth model" in studio(layer, LOOK) and not layer.get_filters()
    add_layer(image, mask)
    assert studio(layer, LOOK) == ""
    assert_sharp_subject(exported(image), plain)


def what_cannot_be_done_is_refused():
    image, layer = selected_scene()
    assert "wavy" in studio(layer, "profile=wavy")
    layer.set_lock_content(True)
    assert "locked" in studio(layer)
    assert not layer.get_filters() and not image.get_channels()


def test_studio():
    Gegl.init(None)
    for test in [either_side_may_be_selected, editing_keeps_the_map_the_opacity_and_the_order,
                 flips_and_rotations_keep_the_map_in_line, scaling_keeps_the_look,
                 a_smaller_canvas_keeps_the_map_in_line, another_picture_gets_none_of_the_map,
                 a_map_is_found_in_this_image_and_in_no_other, what_cannot_be_done_is_refused]:
        check("Bokeh Studio: " + test.__name__.replace("_", " "), test)

"""What the tests in GIMP 3 share. They append TAP lines to $RESULTS."""

import os
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any

from gi.repository import Gegl, Gimp, Gio

WIDTH, HEIGHT = 96, 64
WHOLE = Gegl.Rectangle.new(0, 0, WIDTH, HEIGHT)
ENCODING = "R'G'B'A u8"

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


SUBJECT = (36, 16, 28, 48)


def scene(x: int, y: int, seed: int = 1) -> tuple[int, int, int]:
    """A red subject before blue blocks, which differ with the seed."""
    level = 40 + hash((x // 3, y // 2, seed)) % 160
    left, top, width, _ = SUBJECT
    return (level, 0, 0) if left <= x < left + width and y >= top else (0, 0, level)


def selected_scene() -> tuple[Any, Any]:
    image = new_image()
    layer = add_layer(image, scene)
    image.select_rectangle(Gimp.ChannelOps.REPLACE, *SUBJECT)
    return image, layer


def studio(layer: Any, options: str = "", mode: Any = Gimp.RunMode.NONINTERACTIVE) -> str:
    """Runs Bokeh Studio, and gives its complaint, if it has one."""
    procedure = Gimp.get_pdb().lookup_procedure("plug-in-bokeh-studio")
    config = procedure.create_config()
    config.set_property("run-mode", mode)
    config.set_property("image", layer.get_image())
    config.set_core_object_array("drawables", [layer])
    config.set_property("options", options)
    status = procedure.run(config).index(0)
    return "" if status == Gimp.PDBStatusType.SUCCESS else Gimp.get_pdb().get_last_error()


def value_in_effect(layer: Any, name: str) -> Any:
    # A copy has filters of its own, whose configs are read afresh.
    copy = layer.get_image().duplicate()
    (effect,) = copy.get_layer_by_name(layer.get_name()).get_filters()
    return effect.get_config().get_property(name)


def assert_sharp_subject(blurred: bytes, plain: bytes) -> None:
    """The subject is as it was, the backdrop is blurred, and no red has spread into it."""
    left, top, width, _ = SUBJECT
    apart = differences(blurred, plain)
    for y in range(top + 4, HEIGHT):
        row = 4 * y * WIDTH
        assert max(apart[row + 4 * (left + 4):row + 4 * (left + width - 4)]) <= 1, y
        assert max(blurred[row:row + 4 * (left - 2):4]) <= 3, y
    assert max(apart[:4 * WIDTH]) > 40

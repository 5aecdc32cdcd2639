"""A retoucher's jobs, done with the mouse in Bokeh Studio, on a laptop's screen."""

import math
import subprocess
from pathlib import Path

from gi.repository import Gegl, Gimp
from support import ENCODING, check, load, save, studio, value_in_effect
from window import Window, is_open, keep_screenshot, switch_to, use_studio, wait_until, xdotool

SCREEN = "1366x768"
# In the dialog, with a layer as the map and no depth model.
SOURCES = (960, 24)
ZONE_FAR, ZONE_NEAR, ZONE_Y = 892, 1167, 128
CAMERA = (900, 185)
F_STOPS = (1010, 210)
SIX_BLADES = (1080, 255)
SHARP, BLUR, ERASE = (846, 370), (953, 370), (1058, 370)
PRESETS, SAVE, RENAME, DELETE = (930, 477), (1116, 477), (1163, 477), (1195, 477)
RESET = (988, 661)
# With the selection as the map.
GROUND, FIT = (953, 48), (803, 70)
# On the screen: the layer's fx button and its effect. Then in that effect's dialog.
FX_BUTTON, FIRST_EFFECT = (917, 533), (870, 429)
FX_PRESETS, FX_SAVE = (190, 56), (330, 56)

# The photo is small enough to be shown at 1:1. A figure stands with a gap between arm and body,
# which its map lacks, and a second one stands nearer.
WIDTH, HEIGHT = 600, 400
BODY, ARM, GAP = (150, 100, 230, 340), (242, 120, 272, 300), (230, 140, 242, 300)
SHOULDER, SECOND = (150, 120, 272, 140), (400, 150, 500, 400)
ON_BODY, ON_ARM, IN_GAP = (190, 220), (253, 220), (236, 220)
ON_SECOND, ON_BACKDROP = (450, 280), (330, 60)


def inside(x, y, *boxes):
    return any(left <= x < right and top <= y < bottom for left, top, right, bottom in boxes)


def photo(x, y, seed=1):
    """Checks of two pixels, over blotches by which a crop can be placed."""
    level = 70 + 80 * ((x // 2 + y // 2) % 2) + hash((x // 13, y // 11, seed)) % 60
    if inside(x, y, BODY, ARM, SHOULDER):
        return level + 40, level // 2, 10
    return (10, level, 10) if inside(x, y, SECOND) else (10, level // 2, level + 40)


def depth(x, y):
    return (130 if inside(x, y, BODY, ARM, SHOULDER, GAP) else 210 * inside(x, y, SECOND),) * 3


def drawn(colour):
    return bytes(c for y in range(HEIGHT) for x in range(WIDTH) for c in colour(x, y))


PHOTO, DEPTH = drawn(photo), drawn(depth)


def new_photo(*layers):
    """An image of these layers, and its lowest."""
    image = Gimp.Image.new(WIDTH, HEIGHT, Gimp.ImageBaseType.RGB)
    for pixels in layers:
        layer = Gimp.Layer.new(image, None, WIDTH, HEIGHT, Gimp.ImageType.RGB_IMAGE, 100,
                               Gimp.LayerMode.NORMAL)
        image.insert_layer(layer, None, 0)
        buffer = layer.get_buffer()
        buffer.set(buffer.get_extent(), "R'G'B' u8", pixels)
        buffer.flush()
        layer.update(0, 0, WIDTH, HEIGHT)
    return image, image.get_layers()[-1]


def export_of(image, left=0, top=0):
    """Gives the colour at a place of the photo, whose corner may have been cropped away."""
    buffer = load(save(image, Path.home() / "export.png")).get_layers()[0].get_buffer()
    pixels = bytes(buffer.get(buffer.get_extent(), 1.0, ENCODING, Gegl.AbyssPolicy.NONE))
    width = image.get_width()
    return lambda x, y: pixels[4 * ((y - top) * width + x - left):][:3]


def contrast(colour_at, x, y):
    """Between the checks around a place. The photo's is about 40, or 80 on the second figure."""
    return sum(abs(colour_at(x, y + i)[1] - colour_at(x, y + i + 2)[1]) for i in range(-4, 4)) / 8


def shows(colour_at, sharp, soft):
    return (all(contrast(colour_at, *place) > 30 for place in sharp)
            and all(contrast(colour_at, *place) < 8 for place in soft))


class Preview:
    """The photo in a window, at 1:1. It is found as the only thing there that is not grey."""

    def __init__(self, window, crop=(WIDTH, HEIGHT, 0, 0)):
        self.window = window
        wait_until("the picture", lambda: self.find(*crop))

    def find(self, width, height, left, top):
        colour_at = self.window.look()

        def is_coloured(x, y):
            return max(colour_at(x, y)) - min(colour_at(x, y)) > 30

        # The dialog's controls have some green.
        right = 720 if is_open("^Bokeh Studio$") else self.window.width
        columns = [x for x in range(20, right) if is_coloured(x, 300)]
        rows = [y for y in range(40, 560) if is_coloured(350, y)]
        if (len(columns), len(rows)) == (width, height):
            self.corner = columns[0] - left, rows[0] - top
        return hasattr(self, "corner")

    def at(self, x, y):
        return self.corner[0] + x, self.corner[1] + y

    def look(self):
        colour_at = self.window.look()
        return lambda x, y: colour_at(*self.at(x, y))

    def wait_for(self, sharp=(), soft=()):
        wait_until(f"{sharp} sharp and {soft} soft", lambda: shows(self.look(), sharp, soft))


def answer(title, text):
    switch_to(title)
    xdotool("type", text)
    xdotool("key", "Return")
    wait_until("the question to close", lambda: not is_open(title))
    switch_to("^Bokeh Studio$")


def pick(title, path):
    switch_to(title)
    xdotool("sleep", 0.5, "key", "ctrl+l", "ctrl+a", "type", path)
    xdotool("sleep", 1, "key", "Return")
    wait_until("the file to be taken", lambda: not is_open(title))


def mend_the_gap(window):
    preview = Preview(window)
    preview.wait_for(soft=[ON_BACKDROP])
    window.click(*preview.at(190, 130))
    preview.wait_for([ON_BODY, IN_GAP], [ON_SECOND])
    window.actions = 0
    window.click(*BLUR)
    window.drag(*(preview.at(236, y) for y in range(150, 300, 20)),
                while_held=lambda: preview.wait_for([ON_BODY, ON_ARM], [IN_GAP]))
    keep_screenshot("gap")
    assert window.actions == 2


def a_gap_is_mended_in_two_actions_and_stays_editable():
    image, layer = new_photo(PHOTO, DEPTH)
    use_studio(layer, mend_the_gap)
    assert shows(export_of(image), [ON_BODY, ON_ARM], [IN_GAP, ON_BACKDROP])
    stroke = value_in_effect(layer, "strokes")
    assert stroke.startswith("1:blur,20,1,1,") and ";" not in stroke

    def edit(window):
        preview = Preview(window)
        preview.wait_for([ON_BODY], [IN_GAP])
        xdotool("key", "ctrl+z")
        preview.wait_for([IN_GAP])
        xdotool("key", "ctrl+y")
        preview.wait_for([ON_BODY], [IN_GAP])
        window.click(*SHARP)
        xdotool("key", "braceright")
        window.click(*preview.at(*ON_BACKDROP))
        window.click(*ERASE)
        window.click(*preview.at(*IN_GAP))
        preview.wait_for([ON_BACKDROP, IN_GAP], [(236, 280)])
        xdotool("key", "Escape")  # It puts the brush down, and closes nothing.

    image = load(save(image, Path.home() / "brushed.xcf"))
    layer = image.get_layers()[-1]
    use_studio(layer, edit)
    assert value_in_effect(layer, "strokes").startswith(stroke + ";sharp,40,")
    assert shows(export_of(image), [ON_BACKDROP, IN_GAP], [(236, 280)])


def space_pans_while_the_brush_is_in_hand():
    def paint(window):
        preview = Preview(window)
        window.click(*SHARP)
        window.point(*preview.at(300, 200))
        xdotool("key", "plus", "keydown", "space")
        window.point(*preview.at(200, 160))
        xdotool("keyup", "space")
        window.click(*preview.at(300, 200))

    _, layer = new_photo(PHOTO, DEPTH)
    use_studio(layer, paint)
    x, y = map(float, value_in_effect(layer, "strokes").split(",")[4:])
    assert abs(x * WIDTH - 350) < 1.5 and abs(y * HEIGHT - 220) < 1.5, (x, y)


def a_click_and_a_shift_click_keep_two_subjects_and_only_in_this_photo():
    def focus(window):
        preview = Preview(window)
        preview.wait_for(soft=[ON_BACKDROP])
        window.click(*preview.at(190, 130))
        window.click(*preview.at(*ON_SECOND), shift=True)
        preview.wait_for([ON_BODY, ON_SECOND], [ON_BACKDROP])
        keep_screenshot("two-subjects")
        assert window.actions == 2

    image, layer = new_photo(PHOTO, DEPTH)
    use_studio(layer, focus)
    assert shows(export_of(image), [ON_BODY, ON_SECOND], [ON_BACKDROP])
    assert abs(value_in_effect(layer, "focus-range") - 80 / 210) < 0.05

    _, layer = new_photo(PHOTO, DEPTH)
    use_studio(layer, Preview)
    assert value_in_effect(layer, "focus-on-subject") and not value_in_effect(layer, "focus-range")


def the_handles_set_the_zone():
    def at(disparity):
        return ZONE_FAR + disparity * (ZONE_NEAR - ZONE_FAR), ZONE_Y

    def drag(window):
        preview = Preview(window)
        window.click(*preview.at(190, 130))
        preview.wait_for([ON_BODY], [ON_BACKDROP, ON_SECOND])
        window.drag(at(130 / 210 - 0.02), at(0.3), at(-0.05))
        preview.wait_for([ON_BODY, ON_BACKDROP], [ON_SECOND])
        window.drag(at(130 / 210 + 0.02), at(0.3), at(0.22))
        preview.wait_for([ON_BACKDROP], [ON_BODY, ON_SECOND])

    _, layer = new_photo(PHOTO, DEPTH)
    use_studio(layer, drag)
    assert abs(value_in_effect(layer, "focus") - 0.1) < 0.02
    assert abs(value_in_effect(layer, "focus-range") - 0.2) < 0.03


def as_file(name, *tags):
    """The photo as a JPEG file, with tags in ExifTool's words."""
    path = Path.home() / name
    plain = save(new_photo(PHOTO)[0], Path.home() / "plain.png")
    subprocess.run(["convert", plain, "-quality", "98", path], check=True)
    subprocess.run(["exiftool", "-q", "-overwrite_original", *tags, path], check=True)
    return path


def depth_file():
    return save(new_photo(DEPTH)[0], Path.home() / "depth.png")


def the_camera_starts_from_exif_and_a_picked_file_is_the_map():
    path = depth_file()

    def shoot(window):
        Preview(window)
        window.click(*SOURCES)
        xdotool("sleep", 0.5, "key", "End", "Return")
        pick("^Choose a Phone", path)
        switch_to("^Bokeh Studio$")
        wait_until("the error to go", lambda: shows(Preview(window).look(), [], [ON_BACKDROP]))
        window.click(*CAMERA)
        window.click(*F_STOPS)
        Preview(window).wait_for(soft=[ON_BACKDROP])
        keep_screenshot("camera")

    image = load(as_file("exif.jpg", "-FocalLengthIn35mmFormat=105", "-SubjectDistance=1.5"))
    (layer,) = image.get_layers()
    use_studio(layer, shoot)
    found = [value_in_effect(layer, name)
             for name in ["blur-by", "focal-length", "subject-distance", "f-number"]]
    assert found[:3] == ["camera", 105, 1.5], found
    assert found[3] in [2.8, 3.2, 3.5, 4, 4.5, 5, 5.6, 6.3, 7.1, 8], found


def a_preset_is_saved_used_on_another_photo_renamed_and_deleted():
    folder = Path.home() / ".config/bokeh-blur/presets"

    def keep(window):
        preview = Preview(window)
        window.click(*SIX_BLADES)
        window.click(*preview.at(*ON_SECOND))
        window.click(*SAVE)
        answer("^Save a Preset$", "Mine f/2")
        keep_screenshot("preset")
        window.click(*RESET)

    def use(window):
        Preview(window)
        window.click(*PRESETS)
        xdotool("sleep", 0.5, "key", "Home", "Down", "Return", "sleep", 0.5)
        window.click(*RENAME)
        answer("^Rename the Preset$", "Hexagons")
        assert [file.name for file in folder.iterdir()] == ["Hexagons.txt"]
        window.click(*DELETE)
        wait_until("the question", lambda: xdotool("getactivewindow") != window.id)
        xdotool("sleep", 0.5, "key", "alt+d")
        wait_until("the file to go", lambda: not list(folder.iterdir()))
        switch_to("^Bokeh Studio$")

    _, layer = new_photo(PHOTO, DEPTH)
    use_studio(layer, keep)
    assert value_in_effect(layer, "lens") == "custom"
    text = (folder / "Mine f%2F2.txt").read_text()
    assert "lens=six-blades\n" in text and "focus" not in text
    _, layer = new_photo(PHOTO, DEPTH)
    use_studio(layer, use)
    assert value_in_effect(layer, "lens") == "six-blades"


def assert_same_picture(image, path):
    """The command dithers, and GIMP rounds."""
    ours, theirs = export_of(image), export_of(load(path))
    assert shows(theirs, [], [ON_BACKDROP])
    assert max(abs(a - b) for y in range(HEIGHT) for x in range(0, WIDTH, 3)
               for a, b in zip(ours(x, y), theirs(x, y))) <= 1


def in_shell(command):
    subprocess.run(f"PATH=~/.local/bin:$PATH; {command}", shell=True, check=True, cwd=Path.home())


def a_copied_command_gives_the_same_picture():
    commands = []

    def copy(window):
        mend_the_gap(window)
        window.click(*SIX_BLADES)
        xdotool("key", "alt+p", "sleep", 0.5)
        keep_screenshot("copied")
        commands.append(subprocess.check_output(["xclip", "-out", "-selection", "clipboard"],
                                                text=True))

    # Only an image that was opened in the window remembers its file.
    plain, _ = new_photo(PHOTO)
    path = save(plain, Path.home() / "it's mine.png")
    plain.clean_all()
    Gimp.Display.new(plain)
    switch_to("600x400.*GIMP$")
    xdotool("key", "ctrl+o")
    pick("^Open Image$", path)
    wait_until("the photo", lambda: is_open("mine.*imported.*GIMP$"))
    image = max(Gimp.get_images(), key=Gimp.Image.get_id)
    (layer,) = image.get_layers()
    image.insert_layer(Gimp.Layer.new_from_drawable(new_photo(DEPTH)[1], image), None, 0)
    use_studio(layer, copy)
    image.get_layers()[0].set_visible(False)
    in_shell(commands[0])
    assert_same_picture(image, Path.home() / "blurred/it's mine.png")
    image.clean_all()


def a_preset_gives_the_command_the_same_picture():
    def choose(window):
        Preview(window)
        window.click(*PRESETS)
        xdotool("sleep", 0.5, "key", "End", "Return", "sleep", 0.5)

    image = load(as_file("near.jpg", "-SubjectDistance=4.5"))
    (layer,) = image.get_layers()
    image.insert_layer(Gimp.Layer.new_from_drawable(new_photo(DEPTH)[1], image), None, 0)
    use_studio(layer, choose)
    image.get_layers()[0].set_visible(False)
    in_shell(f"bokeh portrait near.jpg -o near.png --depth {depth_file()} --preset '135 mm'")
    assert_same_picture(image, Path.home() / "near.png")


def a_loose_lasso_is_fitted_and_stands_on_the_ground():
    beside_body, at_the_feet, further_back = (147, 220), (100, 338), (100, 250)

    def fit(window):
        preview = Preview(window)
        preview.wait_for([ON_BODY, beside_body], [at_the_feet])
        window.click(*FIT)
        preview.wait_for([ON_BODY], [beside_body, at_the_feet])
        window.click(*GROUND)
        preview.wait_for([ON_BODY, at_the_feet], [beside_body, further_back])
        # The horizon starts at the chest.
        window.drag(preview.at(60, 172), preview.at(60, 120), preview.at(60, 40))
        keep_screenshot("ground")
        assert window.actions == 3

    image, layer = new_photo(PHOTO)
    for left, top, right, bottom in BODY, ARM, SHOULDER:
        image.select_rectangle(Gimp.ChannelOps.ADD, left - 4, top - 4, right - left + 8,
                               bottom - top + 8)
    use_studio(layer, fit)
    assert shows(export_of(image), [ON_BODY, at_the_feet], [beside_body, ON_BACKDROP])
    assert abs(value_in_effect(layer, "focus") - (340 - 40) / (400 - 40)) < 0.01


def mended_photo():
    image, layer = new_photo(PHOTO, DEPTH)
    assert studio(layer, "grain=0 use-focus-point=true focus-x=0.32 focus-y=0.33 "
                         "strokes=1:blur,20,1,1,0.3933,0.375,0.3933,0.725") == ""
    image.remove_layer(image.get_layers()[0])
    return image, layer


def the_map_follows_a_crop_and_is_edited_there():
    image, layer = mended_photo()
    before = export_of(image)
    image.crop(424, 283, 100, 40)
    image = load(save(image, Path.home() / "cropped.xcf"))
    places = [(x, y) for x in range(120, 504, 3) for y in range(60, 303, 3)]

    def assert_as_before():
        after = export_of(image, 100, 40)
        assert shows(after, [ON_BODY, ON_ARM], [IN_GAP, ON_SECOND, ON_BACKDROP])
        apart = sum(abs(after(*place)[1] - before(*place)[1]) for place in places) / len(places)
        assert apart < 1, apart

    assert_as_before()
    use_studio(image.get_layers()[0], lambda _: None)
    assert_as_before()


def the_canvas_keeps_its_blur_through_a_crop_and_its_undo():
    image, _ = mended_photo()
    display = Gimp.Display.new(image)
    switch_to("600x400.*GIMP$")
    xdotool("key", "Tab", "sleep", 1, "key", "1", "shift+j")  # No docks, 1:1, and centred.
    window = Window("600x400.*GIMP$")
    try:
        Preview(window).wait_for([ON_BODY], [IN_GAP, ON_BACKDROP])
        image.crop(424, 283, 100, 40)
        Gimp.displays_flush()
        Preview(window, (424, 283, 100, 40)).wait_for([ON_BODY], [IN_GAP, ON_BACKDROP])
        xdotool("key", "ctrl+z")
        Preview(window).wait_for([ON_BODY], [IN_GAP, ON_SECOND, (40, 370), (580, 20)])
        xdotool("key", "ctrl+y")
        Preview(window, (424, 283, 100, 40)).wait_for([ON_BODY, ON_ARM], [IN_GAP, ON_SECOND])
    finally:
        keep_screenshot("undone")
        xdotool("key", "Tab")
        display.delete()


def through_fx(image, user):
    display = Gimp.Display.new(image)
    try:
        switch_to("600x400.*GIMP$")
        xdotool("sleep", 1, "mousemove", *FX_BUTTON, "click", 1, "sleep", 1)
        xdotool("mousemove", *FIRST_EFFECT, "click", "--repeat", 2, "--delay", 80, 1)
        window = Window("^Bokeh Portrait$")
        xdotool("sleep", 1)
        user(window)
        switch_to("^Bokeh Portrait$")
        keep_screenshot("fx")
        xdotool("key", "alt+o")
        wait_until("the edit", lambda: not is_open("^Bokeh Portrait$"))
        return image.duplicate()
    finally:
        display.delete()


def a_preset_of_the_fx_dialog_brings_the_look_and_leaves_the_map():
    def keep(window):
        window.click(*FX_SAVE)
        switch_to("^Save Settings")
        xdotool("type", "Wide")
        xdotool("key", "Return", "sleep", 1)
        switch_to("^Bokeh Portrait$")
        xdotool("key", "alt+r", "sleep", 1)

    def use(window):
        window.click(*FX_PRESETS)
        xdotool("sleep", 0.5, "key", "End", "Return", "sleep", 1)

    _, layer = new_photo(drawn(lambda x, y: photo(y, x // 2, 5)), DEPTH)
    assert studio(layer, "radius=30 grain=0 lens=mirror focus-range=0.8") == ""
    layer.get_image().remove_layer(layer.get_image().get_layers()[0])
    stored = value_in_effect(layer, "stored-depth")
    (layer,) = through_fx(layer.get_image(), keep).get_layers()
    assert value_in_effect(layer, "lens") == "custom"
    assert value_in_effect(layer, "stored-depth") == stored
    image = through_fx(mended_photo()[0], use)
    assert value_in_effect(image.get_layers()[0], "lens") == "mirror"
    assert shows(export_of(image), [ON_BODY, ON_ARM], [ON_SECOND, ON_BACKDROP])
    assert value_in_effect(image.get_layers()[0], "strokes").startswith("1:blur")


def gimp_says_so_when_the_map_no_longer_fits():
    image, layer = mended_photo()
    buffer = layer.get_buffer()
    buffer.set(buffer.get_extent(), "R'G'B' u8", drawn(lambda x, y: photo(y, x // 2, 5)))
    buffer.flush()
    layer.update(0, 0, WIDTH, HEIGHT)
    display = Gimp.Display.new(image)
    try:
        switch_to("^GIMP Message$")
        keep_screenshot("message")
    finally:
        display.delete()
    while is_open("^GIMP Message$"):
        switch_to("^GIMP Message$")
        xdotool("key", "alt+o", "sleep", 1)


def the_map_follows_a_rotation():
    image, layer = mended_photo()
    angle = math.radians(8)
    layer.transform_rotate(angle, True, 0, 0)

    def turned(x, y):
        x, y = x - WIDTH / 2, y - HEIGHT / 2
        return (round(WIDTH / 2 + x * math.cos(angle) - y * math.sin(angle)),
                round(HEIGHT / 2 + x * math.sin(angle) + y * math.cos(angle)))

    # Rotating softens the checks, so they are compared with those of the layer itself.
    copy = image.duplicate()
    copy.get_layers()[0].get_filters()[0].delete()
    plain = export_of(copy)
    for _ in range(2):
        colour_at = export_of(image)
        found = [contrast(colour_at, *turned(*place)) / contrast(plain, *turned(*place))
                 for place in [ON_BODY, ON_ARM, IN_GAP, ON_SECOND, ON_BACKDROP]]
        assert min(found[:2]) > 0.9 and max(found[2:]) < 0.25, found
        assert studio(layer) == ""


def a_phones_depth_is_offered_after_save_as_and_a_crop():
    far = Path.home() / "far.png"
    subprocess.run(["convert", depth_file(), "-colorspace", "Gray", "-negate", far], check=True)
    path = as_file("phone.jpg", "-XMP-GDepth:Format=RangeInverse", "-XMP-GDepth:Near=1",
                   "-DateTimeOriginal=2020:02:03 04:05:06",
                   "-XMP-GDepth:Far=9", "-XMP-GDepth:Mime=image/png",
                   f"-XMP-GDepth:DepthImage<={far}")
    switch_to("GNU Image Manipulation Program")
    xdotool("key", "ctrl+o")
    pick("^Open Image$", path)
    switch_to("phone.*GIMP$")
    image = max(Gimp.get_images(), key=Gimp.Image.get_id)
    (Path.home() / "elsewhere").mkdir(exist_ok=True)
    image.get_layers()[0].set_name("Photo")
    xdotool("key", "ctrl+shift+s")
    switch_to("^Save Image$")
    xdotool("sleep", 0.5, "key", "ctrl+a", "type", Path.home() / "elsewhere/retouched.xcf")
    xdotool("sleep", 1, "key", "Return")
    wait_until("GIMP to forget the file", lambda: not image.get_imported_file())
    image.crop(500, 300, 100, 40)
    assert studio(image.get_layers()[0], "grain=0 use-focus-point=true focus-x=0.7") == ""
    assert shows(export_of(image, 100, 40), [ON_SECOND], [ON_BODY, ON_BACKDROP])
    image.clean_all()

    # A file that no history lists is found by its time, beside the XCF file.
    path = path.rename(Path.home() / "elsewhere/IMG_1.JPG")
    image = load(save(load(path), Path.home() / "elsewhere/other.xcf"))
    assert studio(image.get_layers()[0]) == ""


def test_retouching():
    Gegl.init(None)
    switch_to("GNU Image Manipulation Program")
    folder = Path(Gimp.directory()) / "bokeh"
    folder.mkdir(exist_ok=True)
    for test in [a_gap_is_mended_in_two_actions_and_stays_editable,
                 space_pans_while_the_brush_is_in_hand,
                 a_click_and_a_shift_click_keep_two_subjects_and_only_in_this_photo,
                 the_handles_set_the_zone, the_camera_starts_from_exif_and_a_picked_file_is_the_map,
                 a_preset_is_saved_used_on_another_photo_renamed_and_deleted,
                 a_preset_gives_the_command_the_same_picture,
                 a_loose_lasso_is_fitted_and_stands_on_the_ground,
                 the_map_follows_a_crop_and_is_edited_there,
                 a_preset_of_the_fx_dialog_brings_the_look_and_leaves_the_map,
                 gimp_says_so_when_the_map_no_longer_fits,
                 the_canvas_keeps_its_blur_through_a_crop_and_its_undo, the_map_follows_a_rotation,
                 a_phones_depth_is_offered_after_save_as_and_a_crop,
                 a_copied_command_gives_the_same_picture]:
        # Grain would take the checks for noise.
        (folder / "plug-in-bokeh-studio.txt").write_text("# Bokeh Blur settings\ngrain=0\n")
        check("With the mouse, " + test.__name__.replace("_", " "), test)

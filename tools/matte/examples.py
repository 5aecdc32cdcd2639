"""Makes training examples: a subject before a backdrop, and a map that misses its outline."""
import io
from typing import Any

import numpy as np
from PIL import Image, ImageDraw
from scipy import ndimage, signal

from photos import Cutout, to_encoded, to_linear

Array = Any
Random = Any  # A numpy.random.Generator.

SIDE = 80
CANVAS = 112  # An example is cut from the middle of this, so that its blur has surroundings.
SUPERSAMPLING = 3


def blurred(picture: Array, deviation: float) -> Array:
    return ndimage.gaussian_filter(picture, (deviation, deviation, 0)[:picture.ndim])


def resized(picture: Array, side: int, method: int) -> Array:
    return np.asarray(Image.fromarray(np.ascontiguousarray(picture, np.float32))
                      .resize((side, side), method))


def waves(random: Random, cells: int) -> Array:
    """Smooth noise with a deviation of about 1."""
    return resized(random.normal(size=(cells, cells)), CANVAS, Image.BICUBIC)


def cut(picture: Array, centre: Array, scale: float) -> Array:
    """A canvas from around a point, which has `scale` pixels of the picture to each of its own."""
    side = min(int(CANVAS * scale), *picture.shape[:2])
    top, left = (int(np.clip(centre[i] - side // 2, 0, picture.shape[i] - side)) for i in (0, 1))
    part = picture[top:top + side, left:left + side]
    return np.dstack([resized(part[..., c], CANVAS, Image.HAMMING) for c in range(part.shape[2])])


def recoloured(random: Random, colours: Array) -> Array:
    if random.random() < 0.25:
        colours = colours[..., random.permutation(3)]
    gains = np.exp(random.normal(0, 0.5) + random.normal(0, 0.15, 3)).astype(np.float32)
    return np.clip(colours * gains, 0, 1)


def texture(random: Random, photo: Array, tries: int) -> Array:
    """The busiest of some parts of a photo."""
    centres = random.random((tries, 2)) * (np.array(photo.shape[:2]) - 64)
    top, left = max(centres.astype(int), key=lambda at: float(
        np.sqrt(photo[at[0]:at[0] + 64:4, at[1]:at[1] + 64:4]).std()))
    part = cut(photo, (top + 32, left + 32), np.exp(random.uniform(-0.3, 1.1)))
    return np.rot90(part, random.integers(4))


def drawn_body(random: Random) -> Array:
    """A solid shape that is straight, round, jagged or full of holes."""
    size = CANVAS * SUPERSAMPLING
    if random.random() < 0.3:
        image = Image.new("F", (size, size))
        for _ in range(random.integers(1, 4)):
            corners = random.uniform(-0.4, 1.4, (random.integers(3, 6), 2)) * size
            ImageDraw.Draw(image).polygon([tuple(corner) for corner in corners], 1.0)
        return np.asarray(image.reduce(SUPERSAMPLING))
    angle = random.uniform(0, 2 * np.pi)
    rows, columns = np.mgrid[:CANVAS, :CANVAS] - CANVAS / 2
    height = (rows * np.cos(angle) + columns * np.sin(angle)) * (random.random() < 0.8)
    height = height + random.uniform(3, 20) * waves(random, random.integers(3, 7))
    height += random.choice([0, 0, 1, 3]) * waves(random, random.integers(8, 28))
    return np.clip(0.5 + height / (np.hypot(*np.gradient(height)) + 1e-3), 0, 1)


def drawn_lines(random: Random, starts: Array, headings: Array, length: float,
                widths: tuple[float, float], curl: float) -> Array:
    """Curved lines, of which those that are thinner than a subsample are fainter instead."""
    image = Image.new("F", (CANVAS * SUPERSAMPLING,) * 2)
    draw = ImageDraw.Draw(image)
    for start, heading in zip(starts, headings):
        turns = heading + np.cumsum(random.normal(random.normal(0, curl), curl / 2, 12))
        steps = length * random.uniform(0.2, 1) / 12 * np.stack([np.cos(turns), np.sin(turns)], 1)
        points = SUPERSAMPLING * (start + np.cumsum(steps, 0) - steps[0])
        width = SUPERSAMPLING * random.uniform(*widths)
        draw.line([tuple(point) for point in points], min(width, 1), max(round(width), 1))
    return np.asarray(image.reduce(SUPERSAMPLING))


def drawn_hair(random: Random, body: Array) -> Array:
    roots = np.argwhere(abs(blurred(body, 1) - 0.6) < 0.3)
    if not len(roots):
        return 0 * body
    down, across = np.gradient(blurred(body, 3))
    count = int(np.exp(random.uniform(1.5, 5.5)))
    roots = roots[random.integers(len(roots), size=count)]
    outwards = np.arctan2(-down[tuple(roots.T)], -across[tuple(roots.T)])
    headings = outwards + random.uniform(-1.4, 1.4) + random.normal(0, random.random(), count)
    return drawn_lines(random, roots[:, ::-1], headings, random.uniform(8, 45),
                       (0.15, random.uniform(0.4, 1.8)), random.choice([0.03, 0.1, 0.3]))


def drawn_subject(random: Random, photo: Array) -> tuple[Array, Array, Array]:
    """Gives the matte, the colours, and the wires and twigs among that matte."""
    colours = texture(random, photo, 1)
    if random.random() < 0.5:  # Skin, cloth and dark hair are plainer than most photos.
        plain = random.uniform(0.05, 0.9) ** 2.2 * np.exp(random.normal(0, 0.3, 3))
        colours = colours + random.uniform(0.6, 1) * (plain * colours / (colours.mean() + 0.01)
                                                      * 0.4 + 0.6 * plain - colours)
    kind = random.random()
    matte = drawn_body(random) * (kind > 0.08)
    rods = 0 * matte
    if kind < 0.25:
        count = random.integers(1, 6)
        starts = random.uniform(0, CANVAS, (count, 2))
        inwards = np.arctan2(*(CANVAS / 2 - starts).T[::-1]) + random.normal(0, 0.5, count)
        rods = drawn_lines(random, starts, inwards, 300, (0.7, random.uniform(1, 9)), 0.03)
    elif kind > 0.55:
        hair = drawn_hair(random, matte)
        # Stray hair catches the light, or is darker than the head.
        shine = np.exp(random.normal(0.2, 0.6) * hair * (1 - blurred(matte, 2)))
        colours = colours * shine[..., None]
        matte = 1 - (1 - matte) * (1 - hair)
    return np.maximum(matte, rods), np.clip(colours, 0, 1), rods


def spoiled(random: Random, matte: Array, rods: Array) -> Array:
    """The matte as a depth model, a phone or a lasso would give it."""
    kind = random.random()
    if kind < 0.07:
        return matte
    detail = 1 if kind < 0.13 else random.uniform(2, 6.5)
    solid = blurred(matte, random.uniform(0.5, 3.5)) > random.uniform(0.35, 0.6)
    if random.random() < 0.85:
        solid |= blurred(rods, detail / 3) > 0.1
    if solid.all() or not solid.any():
        return solid.astype(np.float32)
    inside = ndimage.distance_transform_edt(solid) - ndimage.distance_transform_edt(~solid)
    grown = np.clip(0.5 + inside + random.uniform(-1.2, 3.8) * min(detail / 4 + 0.2, 1), 0, 1)
    places = np.mgrid[:CANVAS, :CANVAS].astype(np.float32)
    for axis in places:
        axis += random.normal(0, 1.2) + random.uniform(0, 1.5) * waves(random, 5)
    moved = ndimage.map_coordinates(grown, places, order=1, mode="nearest")
    small = resized(moved, round(CANVAS / detail), random.choice([Image.BOX, Image.BILINEAR]))
    share = resized(small, CANVAS, random.choice([Image.BILINEAR, Image.BICUBIC]))
    # The surfaces on both sides are not level, and a saved map has noise.
    return np.clip(share + random.choice([0, 0.02, 0.05]) * waves(random, 8), 0, 1)


def photographed(random: Random, scene: Array) -> Array:
    noise = random.normal(0, random.choice([0, 0.003, 0.008, 0.016]), scene.shape)
    image = Image.fromarray(np.clip(255 * (to_encoded(scene) + noise) + 0.5, 0, 255).astype("u1"))
    if random.random() < 0.6:
        file = io.BytesIO()
        image.save(file, "JPEG", quality=int(random.integers(75, 98)))
        image = Image.open(file)
    return to_linear(np.asarray(image, np.float32) / 255)


def make_example(random: Random, photos: list[Array], cutouts: list[Cutout]) -> Array:
    """Gives 11 planes: the photo, the map's share, the true matte, the blurred backdrop, and the
    right result, which is the sharp subject before that."""
    photo = photos[random.integers(len(photos))]
    far = texture(random, photo, random.integers(1, 6))
    if random.random() < 0.45:
        cutout = cutouts[random.integers(len(cutouts))]
        centre = cutout.outline[random.integers(len(cutout.outline))] + random.normal(0, 12, 2)
        layers = cut(cutout.layers, centre, np.exp(random.uniform(-0.35, 0.9)))
        matte, near, rods = layers[..., 0], layers[..., 1:4], 0 * layers[..., 0]
        far = layers[..., 4:] if random.random() < 0.12 else far
    else:
        # Leaves stand before other leaves, so some subjects have their backdrop's own texture.
        other = photo if random.random() < 0.2 else photos[random.integers(len(photos))]
        matte, near, rods = drawn_subject(random, other)
    near, far = recoloured(random, near), recoloured(random, far)
    if random.random() < 0.15:
        near, far = (c.mean(2, keepdims=True).repeat(3, 2) for c in (near, far))
    if random.random() < 0.25:
        far = blurred(far, random.uniform(0.5, 2.5))
    softness = random.choice([0, 0.4, 0.6, 0.9, 1.5], p=[0.35, 0.25, 0.2, 0.14, 0.06])
    matte, near = blurred(matte, softness), blurred(near * matte[..., None], softness)

    disc = np.hypot(*np.mgrid[-16:17, -16:17]) < random.uniform(10, 16.5)
    soft = signal.fftconvolve(far, (disc / disc.sum())[..., None].astype(np.float32), "valid")
    middle = (slice((CANVAS - SIDE) // 2, (CANVAS + SIDE) // 2),) * 2
    share = spoiled(random, matte, rods)[middle]
    matte, near, far = matte[middle][..., None], near[middle], far[middle]
    planes = [photographed(random, near + (1 - matte) * far), share, matte, soft,
              near + (1 - matte) * soft]
    return np.dstack(planes).transpose(2, 0, 1).astype(np.float16)

"""The photos and mattes that the network learns from, in linear light.

docs/depth-method.md credits each of them. No person and none of the photos with a model's map is
among them, since those are what the network is scored on.
"""
import subprocess
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import skimage.data
from PIL import Image
from scipy import ndimage

Array = Any  # A NumPy array of floats: rows, columns and perhaps channels.

SHARED_PHOTOS = (
    "photos/christmas.jpg", "phones/vase.jpg", "phones/flowers.jpg", "maps/lake.jpg",
    "maps/desk.png", "photos/GoldenGate.exr", "hdr/Desk.exr", "hdr/Flowers.exr",
    "hdr/StageEnvLatLong.exr", "hdr/christmas_photo_studio_07.hdr",
    "hdr/st_peters_square_night.hdr",
)
SCIKIT_PHOTOS = ("brick", "camera", "chelsea", "coffee", "grass", "gravel")
LONGEST_SIDE = 2000


class Cutout(NamedTuple):
    """A real subject, parted from its backdrop."""

    layers: Array  # The matte, the subject's three colours, and the backdrop's.
    outline: Array  # The rows and columns of its mixed pixels.


def to_linear(encoded: Array) -> Array:
    return np.where(encoded < 0.04045, encoded / 12.92, ((encoded + 0.055) / 1.055) ** 2.4)


def to_encoded(linear: Array) -> Array:
    linear = np.clip(linear, 0, 1)
    return np.where(linear < 0.0031308, linear * 12.92, 1.055 * linear ** (1 / 2.4) - 0.055)


def read_photo(path: Path) -> Array:
    if path.suffix in (".exr", ".hdr"):
        with tempfile.TemporaryDirectory() as folder:
            converted = Path(folder) / "photo.png"
            subprocess.run(["gegl", path, "-o", converted], check=True, capture_output=True)
            return read_photo(converted)
    image = Image.open(path).convert("RGB")
    image.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    return to_linear(np.asarray(image, np.float32) / 255)


def read_cutout(photo_path: Path, matte_path: Path) -> Cutout:
    """Unmixes the photo after Forte and Pitié, in ever narrower windows."""
    photo = read_photo(photo_path)
    size = photo.shape[1::-1]
    matte = np.asarray(Image.open(matte_path).convert("L").resize(size), np.float32)[..., None]
    matte /= 255
    near = far = photo
    for width in (91, 31, 7):
        def mean(colours: Array, weight: Array) -> Array:
            window = (width, width, 1)
            return (ndimage.uniform_filter(colours * (weight + 1e-5), window)
                    / ndimage.uniform_filter(weight + 1e-5, window))
        near, far = mean(near, matte), mean(far, 1 - matte)
        error = (photo - matte * near - (1 - matte) * far) / (matte ** 2 + (1 - matte) ** 2)
        near, far = np.clip(near + matte * error, 0, 1), np.clip(far + (1 - matte) * error, 0, 1)
    return Cutout(np.dstack([matte, near, far]), np.argwhere(abs(matte[..., 0] - 0.5) < 0.4))


def load(shared: Path, animals: Path) -> tuple[list[Array], list[Cutout]]:
    """Gives the photos that fill shapes and make backdrops, and the real subjects."""
    pairs = [(path, path.with_suffix(".png")) for path in sorted(animals.glob("*.jpg"))]
    if not pairs:
        raise SystemExit(f"there are no photos in {animals}")
    pairs.append((shared / "maps/lemur.png", shared / "maps/lemur-matte.png"))
    samples = [np.atleast_3d(getattr(skimage.data, name)()) for name in SCIKIT_PHOTOS]
    photos = [read_photo(shared / name) for name in SHARED_PHOTOS]
    photos += [to_linear(sample.astype(np.float32) / 255) * np.ones(3, np.float32)
               for sample in samples]
    # The animals stand before blurred backdrops, which teach less, so the others count twice.
    photos = 2 * photos + [read_photo(photo) for photo, _ in pairs]
    return photos, [read_cutout(*pair) for pair in pairs]

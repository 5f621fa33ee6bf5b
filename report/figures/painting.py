"""A canvas for painted views, and their place in a chart."""

import io

import numpy as np
from PIL import Image

from ...analytic.checks import Array
from ..chart import Axis, Panel

SMOOTHING = 2
"""A view is painted so many times too large, and then reduced."""
HIDDEN = Axis(kind="hidden")
_PIXELS = (760, 420)


def fitted(points: Array) -> tuple[Array, Image.Image]:
    """From places to the right and up: their pixels, and a white image that just holds them."""
    flat = points * (1, -1)
    flat -= flat.min(axis=0)
    flat = SMOOTHING * (flat * (np.subtract(_PIXELS, 8) / flat.max(axis=0)).min() + 4)
    width, height = (flat.max(axis=0) + 4 * SMOOTHING).astype(int).tolist()
    return flat, Image.new("RGB", (width, height), "white")


def panel_of(image: Image.Image, title: str) -> Panel:
    return Panel((), HIDDEN, HIDDEN, title, 3.7 * image.height / _PIXELS[0], png(image))


def png(image: Image.Image) -> bytes:
    file = io.BytesIO()
    image.save(file, "png", compress_level=3)
    return file.getvalue()

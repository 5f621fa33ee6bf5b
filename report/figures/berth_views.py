"""The ship among its surroundings, from above and from astern."""

from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np
from PIL import Image, ImageColor, ImageDraw

from ...analytic.checks import Array
from ...calculators.palette import COLOURS, GREY
from ...geometry.surface import Surface
from ...inputs.names import slug
from ...store.folder import ResultsFolder
from ...store.layout import SURFACE
from ..document import Picture
from ..record import Row
from . import charts
from .painting import SMOOTHING, fitted, panel_of

# To the right, up, and towards the viewer.
_VIEWS = {
    "From above, with the bow to the right": np.eye(3),
    "From astern": np.array([(0, -1, 0), (0, 0, 1), (-1, 0, 0)]),
}


def berth_views(folder: Path, rows: Iterable[Row]) -> Iterator[Picture]:
    """One for each row of loads.csv, unless the folder's shapes have been removed."""
    solves = ResultsFolder(folder).stored_plan().solves
    for row in rows:
        mesh = solves[row["case"]].mesh if row["case"] in solves else None
        if not (mesh and mesh.surroundings_file):
            continue
        files = [folder / mesh.geometry.folder / SURFACE, folder / mesh.surroundings_file]
        if all(file.exists() for file in files):
            ship, surroundings = map(Surface.read, files)
            yield berth_picture(ship, surroundings, row["ship"], row["surroundings"])


def berth_picture(ship: Surface, surroundings: Surface, ship_name: str, berth: str) -> Picture:
    bodies = {COLOURS[0]: ship, GREY: surroundings}
    panels = [panel_of(_painted(bodies, frame), title) for title, frame in _VIEWS.items()]
    caption = f"{ship_name} (blue) at {berth}. What is nearer is darker."
    return charts.picture(None, f"surroundings_{slug(ship_name)}.{slug(berth)}", caption, panels)


def _painted(bodies: dict[str, Surface], frame: Array) -> Image.Image:
    """`bodies` are by their colours. The faces that look at the viewer, the farthest first."""
    seen = [body.corners[body.area_vectors @ frame[2] > 0] for body in bodies.values()]
    colours = np.repeat([*map(ImageColor.getrgb, bodies)], [*map(len, seen)], axis=0)
    corners = np.maximum(np.concatenate(seen), (-np.inf, -np.inf, 0)) @ frame.T
    nearness = corners[..., 2].mean(axis=1)
    strength = np.interp(nearness, (nearness.min(), nearness.max()), (0.25, 1))
    shades = (255 + (colours - 255) * strength[:, None]).astype(int).tolist()
    flat, image = fitted(corners[..., :2].reshape(-1, 2))
    brush, triangles = ImageDraw.Draw(image), flat.reshape(-1, 6).tolist()
    for face in np.argsort(nearness).tolist():
        brush.polygon(triangles[face], tuple(shades[face]))
    return image.reduce(SMOOTHING)

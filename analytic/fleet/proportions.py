"""What the fleet method reads from a ship. All of it is free of scale.

Particulars give six proportions. A shape adds eight: how sloped and how turned its sides are, how
full its plan is, its mean thickness, how its side area is spread along it and in height, the height
of its roofs, and its silhouette from the quarter.
"""

import math
from typing import Literal, get_args

import numpy as np

from ..windage import Windage

Description = Literal["shape", "particulars", "type"]
"""How well a ship is known: by its shape, by its particulars, or by those without the
centroids, which are then its type's. Each has a fit and an error of its own."""
DESCRIPTIONS: tuple[Description, ...] = get_args(Description)
MAIN_PROPORTIONS = 6
"""How many come from the particulars. They lead, and they alone say whether this is a ship."""


def description_of(ship: Windage) -> Description:
    if ship.measured and ship.measured.form:
        return "shape"
    return "type" if ship.from_type else "particulars"


def proportions(ship: Windage) -> dict[str, float]:
    """By a name that a message can use."""
    length, breadth, height = ship.length_m, ship.breadth_m, ship.mean_height_m
    top_heavy = 2 * ship.centroid_z_m / height
    found = {
        "mean height over length": math.log(height / length),
        "breadth over mean height": math.log(breadth / height),
        "height of the centroid": math.log(top_heavy),
        "unevenness of the side": math.sqrt(max(top_heavy - 1, 0.0)),
        "place of the centroid": ship.centroid_from_midship_m / length,
        "height of the front": math.log(ship.frontal_mean_height_m / height),
    }
    if not (form := ship.measured and ship.measured.form):
        return found
    area = ship.lateral_area_m2
    return found | {
        "slope of the sides": form.side_sloped,
        "turn of the sides": form.side_turned,
        "fullness from above": (ship.plan_area_m2 or 0.0) / length / breadth,
        "thickness over mean height": math.log(form.volume_m3 / area / height),
        "spread of the side": form.side_gyration_m / length,
        "height of the side over breadth": _side_height(ship),
        "height of the roofs": math.log(form.roof_height_m / breadth),
        "area from the quarter": math.log(form.oblique_area_m2 / area),
    }


def _side_height(ship: Windage) -> float:
    """The mean, by area, of the log of the side's local height over the breadth.

    Wind meets a low deck again after its edge. Masts count as towers of twice the breadth.
    """
    bottom, top, area = np.array(ship.lateral_outline).T
    ending_there = -np.diff(area / (top - bottom), append=0.0) * top
    return float(ending_there @ np.log(top / ship.breadth_m).clip(-2, 0.7) / area.sum())

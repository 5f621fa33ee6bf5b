"""ITTC's longitudinal force by type of ship. For the curves and their credit see `ittc_curves`."""

import numpy as np
from numpy.typing import ArrayLike

from ..angles import fold
from ..checks import choose_name, warn_outside
from ..components import Components
from ..errors import MissingInput
from ..windage import Windage
from .blendermann1994 import SHIP_TYPES
from .ittc_curves import ITTC_CURVES

CURVE_OF_SHIP_TYPE = {
    "car_carrier": "car_carrier",
    "cargo_loaded": "general_cargo",
    "cargo_containers_on_deck": "multi_purpose_containers",
    "container_ship_loaded": "container_laden",
    "ferry": "cruise_ferry",
    "lng_tanker": "lng_spherical",
    "passenger_liner": "cruise_ferry",
    "tanker_ballast": "tanker_ballast",
    "tanker_loaded": "tanker_laden",
}
"""The nearest curve to each of Blendermann's types that has one. The pairing is shipwind's."""


def coefficients(windage: Windage, angle_deg: ArrayLike) -> Components:
    """CX, linear in angle, and taken to be on the frontal area in uniform flow.

    Each curve is that of one tested ship, whose shape and inflow the transcription does not give.
    The limits on L / B that warn are shipwind's own.

    >>> tanker = Windage(330, 60, 45, 5000, 1400, -10, 12, ittc_ship="tanker_laden")
    >>> coefficients(tanker, [0, 120]).X.round(2).tolist()
    [-0.96, 0.31]
    """
    curve = ITTC_CURVES[curve_name(windage)]
    warn_outside("ittc", "L/B", windage.length_m / windage.breadth_m, 4, 10)
    return Components(X=np.interp(fold(angle_deg)[0], list(curve), list(curve.values())))


def curve_name(windage: Windage) -> str:
    """The ship's own `ittc_ship`, or else the curve of its type."""
    if windage.ittc_ship is not None:
        return choose_name("ittc_ship", windage.ittc_ship, ITTC_CURVES)
    kind = windage.ship_type
    if kind and (name := CURVE_OF_SHIP_TYPE.get(choose_name("ship type", kind, SHIP_TYPES))):
        return name
    raise MissingInput(f"needs ittc_ship, one of: {', '.join(ITTC_CURVES)}")


def credit(windage: Windage) -> str:
    """Which curve the ship gets, and whose it is."""
    return f"ittc is ITTC's curve {curve_name(windage)}, as transcribed in pyseatrials"

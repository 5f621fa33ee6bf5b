"""Blendermann's parametric wind coefficients, for uniform flow.

Source: W. Blendermann, Parameter identification of wind loads on ships, J. Wind Eng. Ind. Aerodyn.
51 (1994) 339-351, as given in Fossen's MSS toolbox; the original paper was not consulted.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..angles import fold, sine_and_cosine
from ..checks import choose, warn_outside
from ..components import Components
from ..errors import MissingInput
from ..windage import Windage


@dataclass(frozen=True)
class ShipType:
    """One row of the table."""

    cd_t: float
    """Drag in beam wind, on the lateral area."""
    cd_l_af_bow: float
    """Drag in head wind, on the frontal area."""
    cd_l_af_stern: float
    delta: float
    """Cross-force parameter."""
    kappa: float
    """Height of the side force over the height of the lateral centroid."""


# The drilling vessel's row holds the midpoints of published ranges.
SHIP_TYPES = {
    "car_carrier": ShipType(0.95, 0.55, 0.60, 0.80, 1.2),
    "cargo_loaded": ShipType(0.85, 0.65, 0.55, 0.40, 1.7),
    "cargo_containers_on_deck": ShipType(0.85, 0.55, 0.50, 0.40, 1.4),
    "container_ship_loaded": ShipType(0.90, 0.55, 0.55, 0.40, 1.4),
    "destroyer": ShipType(0.85, 0.60, 0.65, 0.65, 1.1),
    "diving_support": ShipType(0.90, 0.60, 0.80, 0.55, 1.7),
    "drilling": ShipType(1.00, 0.85, 0.925, 0.10, 1.7),
    "ferry": ShipType(0.90, 0.45, 0.50, 0.80, 1.1),
    "fishing": ShipType(0.95, 0.70, 0.70, 0.40, 1.1),
    "lng_tanker": ShipType(0.70, 0.60, 0.65, 0.50, 1.1),
    "offshore_supply": ShipType(0.90, 0.55, 0.80, 0.55, 1.2),
    "passenger_liner": ShipType(0.90, 0.40, 0.40, 0.80, 1.2),
    "research": ShipType(0.85, 0.55, 0.65, 0.60, 1.4),
    "speed_boat": ShipType(0.90, 0.55, 0.60, 0.60, 1.1),
    "tanker_loaded": ShipType(0.70, 0.90, 0.55, 0.40, 3.1),
    "tanker_ballast": ShipType(0.70, 0.75, 0.55, 0.40, 2.2),
    "tender": ShipType(0.85, 0.55, 0.55, 0.65, 1.1),
}


def parameters(windage: Windage) -> ShipType:
    """The row for the ship's type."""
    if windage.ship_type is None:
        # kappa runs from 1.1 to 3.1 over the types, so no average type would be a safe guess.
        raise MissingInput(f"needs ship_type, one of: {', '.join(SHIP_TYPES)}")
    return choose("ship type", windage.ship_type, SHIP_TYPES)


def coefficients(windage: Windage, angle_deg: ArrayLike) -> Components:
    """CX, CY, CK and CN in the default convention, at wind angle g.

        D  = 1 - (delta / 2) (1 - CDl / cd_t) sin^2(2 g),  CDl = cd_l_af A_F / A_L
        CX = -cd_l_af cos(g) / D                  CY = cd_t sin(g) / D
        CK = kappa s_H / mean height CY           CN = (s_L / L - 0.18 (g - pi / 2)) CY

    Range: ships like the named type. The limits on L / B that warn are shipwind's own.

    >>> ferry = Windage(161, 29, 36.5, 4223, 898, -6, 14.9, ship_type="ferry")
    >>> coefficients(ferry, [45, 90]).Y.round(3).tolist()
    [0.99, 0.9]
    """
    row = parameters(windage)
    warn_outside("blendermann1994", "L/B", windage.length_m / windage.breadth_m, 2.5, 12)
    off_bow, side = fold(angle_deg)
    sin, cos = sine_and_cosine(off_bow)
    cd_l_af = np.where(off_bow <= 90, row.cd_l_af_bow, row.cd_l_af_stern)
    cd_l_over_cd_t = cd_l_af * (windage.frontal_area_m2 / windage.lateral_area_m2 / row.cd_t)
    denominator = 1 - row.delta / 2 * (1 - cd_l_over_cd_t) * (2 * sin * cos) ** 2
    cy = side * row.cd_t * sin / denominator
    lever = windage.centroid_from_midship_m / windage.length_m - 0.18 * np.radians(off_bow - 90)
    return Components(
        X=-cd_l_af * cos / denominator,
        Y=cy,
        K=row.kappa * windage.centroid_z_m / windage.mean_height_m * cy,
        N=lever * cy,
    )

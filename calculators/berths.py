"""A berth's table, which holds the sea's wind on one side and the land's on the other."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..analytic.angles import fold
from ..analytic.coefficients.coefficient_table import UNIFORM_FLOW, CoefficientTable
from ..analytic.wind.profiles import Profile
from ..inputs.errors import InputError
from .wind import WindSite

SHELTER_CAUTION = "a sheltered best estimate may be too low: use the design load"
SIDES = {"off": "off the quay", "onto": "onto the quay", "along": "along the quay"}


@dataclass(frozen=True)
class BerthSite(WindSite):
    reference: Profile = UNIFORM_FLOW

    @property
    def given(self) -> bool:
        return True

    def profile(self, u10: float) -> Profile:
        return replace(self.reference, u10=u10)

    def describe(self) -> str:
        return f"the berth's own winds, on the speed in its {super().describe()}"


def site_for(
    site: WindSite, table: CoefficientTable | None, gust: str | None = None, ship_speed: float = 0.0
) -> WindSite:
    """That of a berth's table, and else the one that was asked for."""
    if table is None or table.quay is None:
        return site
    berth = f"{table.source} holds its berth's own winds"
    if site.given:
        raise InputError(f"{berth}. Remove --z0, --terrain, --exponent and --dnv.")
    if ship_speed:
        raise InputError(f"{berth}, on a ship that lies still. Remove --ship-speed.")
    if gust:
        raise InputError(
            f"{berth}, and the land's gusts more than the sea's. In place of --gust, give "
            "--gust-factor to `limits` and `rose`, or else the gust's speed as --u10."
        )
    return BerthSite(reference=table.profile)


def wind_on_quay(table: CoefficientTable | None, angle_deg: ArrayLike) -> NDArray[np.str_] | None:
    """One of `SIDES` for each angle, if the table knows where its quay is."""
    if table is None or table.quay not in ("port", "starboard"):
        return None
    off_bow, side = fold(angle_deg)
    is_off = side == (1 if table.quay == "port" else -1)
    return np.where(off_bow % 180 == 0, "along", np.where(is_off, "off", "onto"))

"""The fleet's surge in oblique wind, against four sources of measured loads. Nothing is solved.

    python benchmarks/oblique_surge.py

Prints CX on the frontal area in a tunnel's wind, as a mean over the ship types that have an ITTC
curve. The blocks alone set the lee end's bias, so all four check it. Exits 1 if the best estimate
is farther from one of them than the CFD's own load.
"""

import sys
import warnings

import numpy as np
import pandas as pd
from shipwind.analytic.constants import REFERENCE_HEIGHT
from shipwind.analytic.methods.ittc import CURVE_OF_SHIP_TYPE
from shipwind.analytic.methods.load_methods import method_curve
from shipwind.assessment.scoring.bundled_fleet import bundled_fleet

SOURCES = ["ittc", "blendermann1994", "isherwood", "fujiwara"]


def surge_coefficients() -> pd.DataFrame:
    """By ship type and angle."""
    fleet, rows = bundled_fleet(), []
    wind = fleet.study.inflows["tunnel"].wind_profile()
    pressure = wind.pressure(REFERENCE_HEIGHT, fleet.study.air.density_kgm3)
    for case in fleet.cases:
        ship, angle = fleet.ships[case.ship], np.array(case.angle_deg)
        if case.inflow != "tunnel" or ship.ship_type not in CURVE_OF_SHIP_TYPE:
            continue
        size = pressure * ship.frontal_area_m2
        own = {"cfd": case.drivers.loads["X"] / size, "best": case.best["X"] / size}
        measured = {name: float(method_curve(name, ship)(angle).given()["X"]) for name in SOURCES}
        rows.append({"type": ship.ship_type, "angle": case.angle_deg, **own, **measured})
    return pd.DataFrame(rows).groupby(["type", "angle"]).mean()


def main() -> int:
    warnings.simplefilter("ignore")  # of the methods' ranges
    table = surge_coefficients()
    print(table.groupby("angle").mean().round(2).to_string())
    quarter = table.query("0 < angle < 90")
    errors = pd.DataFrame(
        {
            own: quarter[SOURCES].sub(quarter[own], axis=0).pow(2).mean() ** 0.5
            for own in ("cfd", "best")
        }
    )
    print("\nRoot-mean-square difference on the bow quarter")
    print(errors.round(2).to_string())
    return int((errors.best > errors.cfd).any())


if __name__ == "__main__":
    sys.exit(main())

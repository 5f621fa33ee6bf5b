"""What loads.csv adds for a ship among surroundings.

Steady RANS makes wakes too long, and no measured load on a sheltered body bounds that error. So the
design load takes no credit for shelter: it is at least that of the lone ship in the same wind.
"""

import math

from ...analytic.coefficients.coefficient_table import Quay
from ...cases.uncertainty.estimates import estimate_difference
from ...store.results import Result
from ...store.table import Row
from ...workflow.definition.stored_study import ResolvedStudy
from ..model_error.drivers import Drivers
from ..verdicts.scales import LOAD_COLUMNS

WIND_ON_QUAY = {"wind_on_quay": "`off` if it comes from the quay's side, else `onto` or `along`."}
SHELTER_COLUMNS = {
    "surroundings": "Their name. Each design load is then the larger of the case's own and the "
    "lone ship's, and its allowance reaches it. N's has the lone ship's sense.",
    **WIND_ON_QUAY,
    "X_exposed_N Y_exposed_N K_exposed_Nm N_exposed_Nm": "The best estimate for the lone ship, in "
    "the same wind.",
    "reversed raised": "The loads that the surroundings turn round, and those that they make "
    "larger, by more than the numerical uncertainty.",
}


def shelter_columns(row: Row, result: Result, resolved: ResolvedStudy) -> Row:
    """Those that join the case's row, or take the place of its own."""
    around, lone = resolved.surroundings_of(result.case.inflow), result.baseline
    if not (around and lone):
        return {}
    drivers = Drivers.of(lone, resolved.of_the_baselines())
    side = wind_on_quay(around.quays[result.case.ship], result.case.angle_deg)
    columns: Row = {"surroundings": around.name, "wind_on_quay": side}
    turned, raised = [], []
    for load, column in LOAD_COLUMNS.items():
        own, exposed, error = result.load(load), lone.load(load), drivers.model_error(load)
        unit = column.partition("_")[2]
        designs = (
            row[f"{load}_design_{unit}"],
            error.design_load(exposed.value, exposed.uncertainty),
        )
        design = max(designs, key=abs)
        if load == "N" and designs[1]:
            design = math.copysign(design, designs[1])
        margin = abs(design) - abs(own.value) - own.uncertainty
        columns |= {
            f"{load}_exposed_{unit}": exposed.value + error.bias,
            f"{load}_design_{unit}": design,
            f"{load}_model_{unit}": max(row[f"{load}_model_{unit}"], margin),
        }
        is_clear = all(abs(each.value) > each.uncertainty for each in (own, exposed))
        turned += [load] * (is_clear and own.value * exposed.value < 0)
        change = estimate_difference(result.series(load), lone.series(load))
        raised += [load] * (abs(own.value) - abs(exposed.value) > change.uncertainty)
    return columns | {"reversed": " ".join(turned), "raised": " ".join(raised)}


def wind_on_quay(quay: Quay, angle_deg: float) -> str | None:
    if quay == "unknown":
        return None
    if angle_deg % 180 == 0:
        return "along"
    return "off" if (angle_deg < 180) == (quay == "port") else "onto"

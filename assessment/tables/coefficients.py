"""A study's loads as coefficient tables, which the calculators and `export` read."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from ...analytic.coefficients.coefficient_table import CoefficientTable
from ...calculators.berths import SHELTER_CAUTION
from ...calculators.coefficients.coefficient_files import format_coefficient_table, table_from_loads
from ...calculators.coefficients.coefficient_folders import coefficient_file_name
from ...store.table import Row
from ...workflow.definition.stored_study import ResolvedStudy
from .berth import berth_curves, reference_in_words


def coefficient_files(loads: Sequence[Row], resolved: ResolvedStudy) -> dict[str, str]:
    files = {}
    for rows in curves(loads, resolved):
        ship, inflow, heel = rows[0]["ship"], rows[0]["inflow"], rows[0]["heel_deg"]
        berth = rows[0].get("surroundings")
        name = coefficient_file_name(ship, berth or inflow, heel)
        if name in files or berth in resolved.study.inflows:
            name = coefficient_file_name(ship, inflow, heel)
        files[name] = format_coefficient_table(curve_table(rows, resolved))
    return files


def curves(loads: Sequence[Row], resolved: ResolvedStudy) -> list[list[Row]]:
    """The rows of each table. Under way there is none: a load is no multiple of a pressure."""
    found = defaultdict(list)
    for row in loads:
        if resolved.study.inflows[row["inflow"]].is_alone_at_rest:
            found[row["ship"], row["inflow"], row["heel_deg"]].append(row)
    return [*found.values(), *berth_curves(loads, resolved)]


def curve_table(rows: Sequence[Row], resolved: ResolvedStudy) -> CoefficientTable:
    """Of one of `curves`."""
    ship, inflow = rows[0]["ship"], rows[0]["inflow"]
    wind, around = resolved.study.inflows[inflow], resolved.surroundings_of(inflow)
    table = table_from_loads(
        pd.DataFrame(rows),
        resolved.ship(ship).at(0).windage,
        wind.wind_profile(),
        resolved.study.air.density_kgm3,
        symmetric=resolved.is_symmetric(ship, inflow),
        floor="frictionless" if wind.profile == "uniform" else "tunnel",
        quay=around.quays[ship] if around else None,
    )
    if around is None:
        return table
    notes = [f"at {around.name}; the design load takes no credit for shelter"]
    notes += filter(None, [reference_in_words(rows)])
    cautions = [SHELTER_CAUTION]
    if turned := [f"{row['angle_deg']:g}" for row in rows if row.get("reversed")]:
        cautions.append(f"the surroundings reverse a load at {' '.join(turned)} degrees")
    return replace(table, notes=(*table.notes, *notes), cautions=(*table.cautions, *cautions))

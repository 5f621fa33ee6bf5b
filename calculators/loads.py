"""Wind forces and moments by the engineering methods or a coefficient table."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path

import numpy as np

from ..analytic.angles import fold
from ..analytic.checks import between, warn_range
from ..analytic.coefficients.coefficient_table import CoefficientTable
from ..analytic.components import Loads
from ..analytic.constants import REFERENCE_HEIGHT
from ..analytic.errors import NotApplicable
from ..analytic.fleet.method import FLEET
from ..analytic.methods import ittc
from ..analytic.methods.load_methods import LOAD_METHODS, predict_loads
from ..analytic.methods.pilots import (
    PIANC,
    PilotsOptions,
    Section,
    bow_and_stern_forces,
    pilots_loads,
)
from ..analytic.wind.profiles import Profile
from ..analytic.windage import Windage
from ..inputs.errors import InputError
from ..inputs.quantities.numerals import parse_number
from ..inputs.quantities.units import parse_speed
from .answers import Answer
from .arguments import Row, at_most_one, one_or_all
from .berths import site_for
from .options.loads import LoadsOptions
from .plugins import is_ours, own_function, plain_name
from .predictors import of_a_function, with_design_loads
from .section_files import read_sections
from .sources import Source
from .under_way import Predictor, UnderWay

DEFAULT_ANGLES = (0.0, 30.0, 60.0, 90.0, 120.0, 150.0, 180.0)
_BOW_QUARTER_DEG = (35, 70)
"""Off the bow: see benchmarks/fleet_method.py."""


@dataclass(frozen=True)
class LoadsAnswer(Answer):
    u10_ms: float
    wind: str
    """Its profile and its gust, in words."""
    density_kgm3: float
    results: list[Row]
    """method, angle_deg, X_N, Y_N, K_Nm, N_Nm, Y_bow_N and Y_stern_N; None where not given.

    The fleet method, and a table with error bars, add X_design_N and the rest, which are the ones
    to use. Under way there are apparent_speed_ms and apparent_angle_deg, at 10 m, and
    still_air_resistance_N and added_resistance_N, which are positive aft.
    """
    not_applicable: list[Row]
    """method, angle_deg and reason."""
    notes: tuple[str, ...] = ()
    ship_speed_ms: float = 0.0

    def record(self) -> Row:
        return asdict(self)


def loads_of(given: LoadsOptions) -> LoadsAnswer:
    """The loads by one method, by a table, or by all methods side by side.

    One method or table must answer at every angle that is asked for. With `sections` the method is
    the pilots', and the ship may be left out.
    """
    air, kq, speed = given.air, given.kq, parse_speed("--ship-speed", given.ship_speed)
    method, coefficients, angles_deg = given.method, given.coefficients, given.angle
    shape_coefficient, sections = given.shape_coefficient, given.sections
    at_most_one(method=method, coefficients=coefficients)
    between("--kq", kq, 0, 1)
    options = _pilots_options(shape_coefficient, sections, given.allowance)
    if options != PIANC:
        at_most_one(coefficients=coefficients, shape_coefficient=shape_coefficient)
        at_most_one(coefficients=coefficients, sections=sections)
        if method is not None and plain_name(method) != "pilots":
            raise InputError("--shape-coefficient and --sections are for --method pilots.")
    asked = DEFAULT_ANGLES if angles_deg is None else angles_deg
    if options.sections:
        method, asked = "pilots", 90.0 if angles_deg is None else angles_deg
    angles = between("--angle", asked, -360, 360).ravel().tolist()

    predictors: dict[str, Predictor] = {}
    windage, table, notes = None, None, tuple[str, ...]()
    has_ship = any(each is not None for each in (given.ship, *vars(given.particulars).values()))
    if options.sections and not has_ship:
        if shape_coefficient is not None:
            raise InputError("--shape-coefficient is a ship's, and there is none. Remove it.")
        corners = np.concatenate([section.contour for section in options.sections])
        density = air.density_at(corners[:, 1].mean())
        ends = (float(corners[:, 0].max()), float(corners[:, 0].min()))
    else:
        windage, table = given.particulars.with_table(given.ship, coefficients)
        density = air.density_at(windage.centroid_z_m)
        ends = (
            windage.midship_x_m + windage.length_m / 2,
            windage.midship_x_m - windage.length_m / 2,
        )
    site = site_for(given.site, table, given.wind.gust, speed)
    wind = given.wind.profile(site)
    if windage is not None:
        mean_wind = site.profile(wind.u10 or 1.0)
        predictors, notes = _predictors(windage, mean_wind, method, table, kq, density)
    if "pilots" in predictors or windage is None:
        # This method alone lets the density vary with height.
        predictors["pilots"] = of_a_function(
            partial(pilots_loads, windage, density=air.densities, options=options, kq=kq)
        )
    at_each_angle: dict[str, Callable[[float], Row]] = {
        name: UnderWay(predict, wind, speed).loads if speed else partial(predict, wind)
        for name, predict in predictors.items()
    }
    rows, skipped = _evaluate(at_each_angle, angles, ends)
    if len(predictors) == 1 and skipped and (angles_deg is not None or not rows):
        first = skipped[0]
        source = table.source if table else first["method"]
        raise NotApplicable(f"{source} at {first['angle_deg']:g} degrees: {first['reason']}")
    if windage is not None and any(row["method"] == "ittc" for row in rows):
        notes += (ittc.credit(windage),)
    if any(map(_is_drag_on_the_bow_quarter, rows)):
        start, end = _BOW_QUARTER_DEG
        warn_range(
            f"fleet: with the apparent wind {start} to {end} degrees off the bow, its best "
            "estimate of drag may be far under the wind tunnels'. Take the design value"
        )
    if options.sections:
        on_board = ", and are added to the ship's own windage" if windage else ""
        notes += (f"the sections have {options.allowance:.0%} more for small parts{on_board}",)
    words = given.wind.describe(site)
    return LoadsAnswer(wind.speed(REFERENCE_HEIGHT), words, density, rows, skipped, notes, speed)


def _is_drag_on_the_bow_quarter(row: Row) -> bool:
    if row["method"] != FLEET or row.get("apparent_angle_deg") is None:
        return False
    return bool(_BOW_QUARTER_DEG[0] <= fold(row["apparent_angle_deg"])[0] <= _BOW_QUARTER_DEG[1])


def _predictors(
    windage: Windage,
    mean_wind: Profile,
    method: str | None,
    table: CoefficientTable | None,
    kq: float,
    density: float,
) -> tuple[dict[str, Predictor], tuple[str, ...]]:
    """By name: that of the table, of one method, or of all methods. And any notes on them."""
    if table is not None:
        if table.heel_deg:
            warn_range(f"the table is for a heel of {table.heel_deg:g} degrees")
        source = Source(windage, "table", table)
        return {"table": with_design_loads(source, mean_wind, kq, density)}, source.notes
    if method is not None and not is_ours(method):
        own = own_function(method, LOAD_METHODS)
        return {own.name: of_a_function(partial(own.loads, windage, density=density))}, ()
    predictors = {
        name: of_a_function(partial(predict_loads, name, windage, kq=kq, density=density))
        for name in one_or_all("--method", method, LOAD_METHODS)
    }
    # Where it does not apply, the plain predictor stays, and gives the reason.
    with suppress(NotApplicable):
        if FLEET in predictors:
            source = Source(windage, FLEET)
            predictors[FLEET] = with_design_loads(source, mean_wind, kq, density)
            return predictors, source.notes
    return predictors, ()


def _pilots_options(
    coefficient: float | str | None,
    sections: str | Path | Sequence[Section] | None,
    allowance: float | None,
) -> PilotsOptions:
    if allowance is not None and sections is None:
        raise InputError(
            "--allowance is for the small parts of --sections. Add them, or remove it."
        )
    if isinstance(coefficient, str) and (number := parse_number(coefficient)) is not None:
        coefficient = number
    return PilotsOptions(
        PIANC.shape_coefficient if coefficient is None else coefficient,
        read_sections(sections) if isinstance(sections, str | Path) else tuple(sections or ()),
        PIANC.allowance if allowance is None else allowance,
    )


def _evaluate(
    predictors: dict[str, Callable[[float], Row]], angles: list[float], ends: tuple[float, float]
) -> tuple[list[Row], list[Row]]:
    """The answers, and the refusals with their reasons."""
    rows: list[Row] = []
    skipped: list[Row] = []
    for angle in angles:
        for name, predict in predictors.items():
            case = {"method": name, "angle_deg": angle}
            try:
                result = predict(angle)
            except NotApplicable as refusal:
                skipped.append(case | {"reason": refusal.reason})
            else:
                loads = {key: result[key] for key in asdict(Loads())}
                rows.append(case | loads | _at_the_ends(Loads(**loads), *ends) | result)
    return rows, skipped


def _at_the_ends(result: Loads, bow_x: float, stern_x: float) -> dict[str, float | None]:
    if result.Y_N is None or result.N_Nm is None:
        return {"Y_bow_N": None, "Y_stern_N": None}
    bow, stern = bow_and_stern_forces(result.Y_N, result.N_Nm, bow_x, stern_x)
    return {"Y_bow_N": float(bow) + 0.0, "Y_stern_N": float(stern) + 0.0}

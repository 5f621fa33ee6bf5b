"""Wind forces and moments by the engineering methods or a coefficient table."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path

from ...analytic.checks import between, warn_range
from ...analytic.coefficient_loads import curve_loads
from ...analytic.coefficient_table import CoefficientTable
from ...analytic.components import Loads
from ...analytic.constants import REFERENCE_HEIGHT
from ...analytic.errors import NotApplicable
from ...analytic.load_methods import LOAD_METHODS, predict_loads
from ...analytic.pilots import bow_and_stern_forces
from ...analytic.profiles import Profile
from ...analytic.reference_pressure import DEFAULT_KQ
from ...analytic.windage import Windage
from .arguments import Row, at_most_one, one_or_all
from .ships import ShipLike, TableLike, ship_and_table
from .wind import STANDARD_AIR, AirState, warn_if_wind_is_uniform

DEFAULT_ANGLES = (0.0, 30.0, 60.0, 90.0, 120.0, 150.0, 180.0)
Predictor = Callable[[float], Loads]
"""The loads at a wind angle. Raises `NotApplicable` at one that it does not cover."""


@dataclass(frozen=True)
class LoadsAnswer:
    u10_ms: float
    density_kgm3: float
    results: list[Row]
    """method, angle_deg, X_N, Y_N, K_Nm, N_Nm, Y_bow_N and Y_stern_N; None where not given."""
    not_applicable: list[Row]
    """method, angle_deg and reason."""
    notes: tuple[str, ...] = ()

    def record(self) -> Row:
        return asdict(self)


def calculate_loads(
    ship: "ShipLike | None",
    wind: Profile,
    angles_deg: float | Sequence[float] | None = None,
    *,
    method: str | None = None,
    coefficients: TableLike | None = None,
    kq: float = DEFAULT_KQ,
    air: AirState = STANDARD_AIR,
    uniform_is_meant: bool = False,
) -> LoadsAnswer:
    """The loads by one method, by a table, or by all methods side by side.

    One method or table must answer at every angle that is asked for. A table that was found in a
    profile warns in uniform wind, unless `uniform_is_meant`.
    """
    at_most_one(method=method, coefficients=coefficients)
    between("--kq", kq, 0, 1)
    asked = DEFAULT_ANGLES if angles_deg is None else angles_deg
    angles = between("--angle", asked, -360, 360).ravel().tolist()
    windage, table = ship_and_table(ship, coefficients)
    density = air.density_at(windage.centroid_z_m)
    if table is not None:
        warn_if_wind_is_uniform(table.profile, wind, uniform_is_meant)
    predictors = load_predictors(windage, wind, method=method, table=table, kq=kq, density=density)
    rows, skipped = _evaluate(predictors, angles, windage)
    if len(predictors) == 1 and skipped and (angles_deg is not None or not rows):
        first = skipped[0]
        source = coefficients if isinstance(coefficients, str | Path) else first["method"]
        raise NotApplicable(f"{source} at {first['angle_deg']:g} degrees: {first['reason']}")
    notes = table.notes if table else ()
    return LoadsAnswer(wind.speed(REFERENCE_HEIGHT), density, rows, skipped, notes)


def load_predictors(
    windage: Windage,
    wind: Profile,
    *,
    method: str | None = None,
    table: CoefficientTable | None = None,
    kq: float = DEFAULT_KQ,
    density: float,
) -> dict[str, Predictor]:
    """By name: that of the table, of one method, or of all methods."""
    if table is None:
        return {
            name: partial(predict_loads, name, windage, wind, kq=kq, density=density)
            for name in one_or_all("--method", method, LOAD_METHODS)
        }
    if table.heel_deg:
        warn_range(f"the table is for a heel of {table.heel_deg:g} degrees")
    on_ship = partial(curve_loads, table.curve(windage, kq), windage, wind, kq=kq, density=density)
    return {"table": lambda angle_deg: Loads.of(on_ship(angle_deg))}


def _evaluate(
    predictors: dict[str, Predictor], angles: list[float], windage: Windage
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
                rows.append(case | asdict(result) | _at_the_ends(result, windage))
    return rows, skipped


def _at_the_ends(result: Loads, windage: Windage) -> dict[str, float | None]:
    if result.Y_N is None or result.N_Nm is None:
        return {"Y_bow_N": None, "Y_stern_N": None}
    middle, half = windage.midship_x_m, windage.length_m / 2
    bow, stern = bow_and_stern_forces(result.Y_N, result.N_Nm, middle + half, middle - half)
    return {"Y_bow_N": float(bow) + 0.0, "Y_stern_N": float(stern) + 0.0}

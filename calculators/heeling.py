"""Heeling moments and levers, the heel that they cause, and the codes' verdicts."""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from ..analytic.checks import between
from ..analytic.constants import REFERENCE_HEIGHT
from ..analytic.errors import NotApplicable, RangeWarning
from ..analytic.stability import heeling_methods, imo
from ..analytic.stability.gz_curve import GzCurve
from ..analytic.stability.heeling_methods import HEELING_METHODS
from ..analytic.stability.hsc_criterion import hsc_heel_criterion
from ..analytic.stability.loading_condition import LoadingCondition
from ..analytic.stability.stability_checks import check_displacement, check_gz_against_ship
from ..analytic.stability.weather_criterion import weather_criterion
from ..analytic.windage import Windage
from ..inputs.errors import InputError, InputWarning
from .answers import Answer
from .arguments import Row, at_most_one, one_or_all
from .berths import site_for
from .gz_files import read_gz_curve
from .heeling_rows import HeelingRows
from .options.heeling import HeelingOptions, WeatherOptions


@dataclass(frozen=True)
class HeelingAnswer(Answer):
    u10_ms: float
    wind: str
    """Its profile and its gust, in words."""
    density_kgm3: float
    heel_deg: float
    beam_over_height: float
    results: list[Row]
    """method, K_Nm, C_hm, lever_m and gust_lever_m; with a GZ curve, the heels too.

    Those are abeam. The keys that start with worst_ are at the worst heading. A table with error
    bars also has the row table_design, which is the one to use.
    """
    not_applicable: list[Row]
    weather_criterion: Row | None
    hsc_criterion: Row | None = None
    notes: tuple[str, ...] = ()

    def record(self) -> Row:
        return asdict(self)


def heeling_of(given: HeelingOptions) -> HeelingAnswer:
    """By one method or all, and by a table beside them.

    With `gz`, the static heels, and the HSC Code's verdict on them where hsc2000 is among the
    methods. With a loading condition too, the IMO weather criterion, in place of that unless
    hsc2000 is named.
    """
    method, heel_deg, gz, condition = given.method, given.heel, given.gz, _condition(given)
    wolfson_gust_seconds = given.wolfson_gust_seconds
    at_most_one(heel=heel_deg or None, gz=gz)
    between("--heel", heel_deg, -90, 90)
    windage, table = given.particulars.with_table(given.ship, given.coefficients)
    site = site_for(given.site, table, given.wind.gust)
    wind = given.wind.profile(site, default_u10=imo.IMPLIED_SPEED)
    if gz is not None and "centroid_z_m" in windage.from_type:
        raise InputError(
            "a heel or a verdict cannot rest on an assumed centroid. Add --centroid-z."
        )
    names = one_or_all("--method", method, HEELING_METHODS)
    if wolfson_gust_seconds is not None and not any(name.startswith("wolfson") for name in names):
        raise InputError("--wolfson-gust-seconds is for wolfson1 and wolfson2. Remove it.")
    if windage.draught_m and windage.displacement_t:
        check_displacement(windage)
    with _noting_doubts() as doubts:
        curve = read_gz_curve(gz, windage) if isinstance(gz, str | Path) else gz
        if isinstance(gz, GzCurve):
            check_gz_against_ship(gz, windage)
    if curve is not None and None in (windage.draught_m, windage.displacement_t):
        raise NotApplicable(f"--gz needs the ship's {_for_levers(windage)}")
    density = given.air.density_at(windage.centroid_z_m)
    case = HeelingRows(windage, wind, heel_deg, given.kq, density, curve, wolfson_gust_seconds)
    speed, weather, hsc = wind.speed(REFERENCE_HEIGHT), None, None
    if condition is not None:
        weather = _assess_weather(windage, condition, curve, given.weather.imo_pressure, doubts)

    rows, skipped = [], []
    for name in names:
        try:
            rows.append(case.by_method(name))
        except NotApplicable as refusal:
            if method is not None:
                raise NotApplicable(f"{name}: {refusal.reason}") from None
            skipped.append({"method": name, "reason": refusal.reason})
    is_judged = any(row["method"] == "hsc2000" for row in rows) and (condition is None or method)
    if curve is not None and is_judged:
        hsc = _assess_hsc(windage, curve, speed, doubts)
    if table is not None:
        rows += case.by_table(table.for_wind(site.profile(wind.u10 or 1.0), windage, case.kq))
    if not case.has_levers:
        skipped.append({"method": "levers", "reason": f"need the ship's {_for_levers(windage)}"})
    ratio = heeling_methods.beam_over_height(windage)
    notes = table.notes if table else ()
    words = given.wind.describe(site)
    return HeelingAnswer(speed, words, density, heel_deg, ratio, rows, skipped, weather, hsc, notes)


def _for_levers(windage: Windage) -> str:
    if windage.draught_m is None:
        return "draught and displacement: add --draught and --displacement"
    return f"displacement at a draught of {windage.draught_m:g} m: add --displacement"


def _condition(given: HeelingOptions) -> LoadingCondition | None:
    """None if the weather criterion was not asked for."""
    typed = given.weather
    if given.condition is not None:
        # The pressure is no part of the ship's condition, and may go with one that is given whole.
        if replace(typed, imo_pressure=imo.PRESSURE) != WeatherOptions():
            raise InputError("condition and gm, kg and the like exclude each other. Give one.")
        return given.condition
    if typed == WeatherOptions():
        return None
    if typed.gm is None or typed.kg is None:
        raise InputError("the weather criterion needs --gz, --gm and --kg. Give all three.")
    return LoadingCondition(
        typed.gm,
        typed.kg,
        typed.waterline_length,
        typed.block_coefficient,
        typed.bilge_keel_area,
        typed.sharp_bilges,
        typed.flooding_angle,
        typed.deck_edge_angle,
    )


@contextmanager
def _noting_doubts() -> Iterator[list[str]]:
    """Gathers the block's warnings, whatever the filters. Unless it fails, they are then issued."""
    doubts: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        for kind in (RangeWarning, InputWarning):
            warnings.simplefilter("always", kind)
        yield doubts
    for warning in caught:
        doubts.append(str(warning.message))
        warnings.warn(warning.message, stacklevel=3)


def _assess_weather(
    windage: Windage,
    condition: LoadingCondition,
    gz: GzCurve | None,
    pressure: float,
    doubts: Sequence[str] = (),
) -> Row:
    """The weather criterion's figures and verdict. `doubts` are those that the GZ file raised."""
    if gz is None:
        raise InputError("the weather criterion needs --gz, --gm and --kg. Give all three.")
    with _noting_doubts() as own:
        result = weather_criterion(windage, condition, gz, pressure)
    verdicts = {key: getattr(result, key) for key in ("heel_passes", "area_passes", "passes")}
    return {"pressure_pa": pressure} | _flat(asdict(result), [*doubts, *own]) | verdicts


def _assess_hsc(windage: Windage, gz: GzCurve, speed: float, doubts: Sequence[str] = ()) -> Row:
    """The same for the HSC Code's angle of heel."""
    with _noting_doubts() as own:
        result = hsc_heel_criterion(windage, gz, speed)
    return _flat(asdict(result), [*doubts, *own]) | {"passes": result.passes}


def _flat(result: Row, doubts: list[str]) -> Row:
    flat: Row = {}
    for key, value in result.items():
        flat |= value if isinstance(value, dict) else {key: value}
    return flat | {"doubts": list(dict.fromkeys(doubts))}

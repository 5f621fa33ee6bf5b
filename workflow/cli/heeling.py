"""`shipwind heeling`: heeling moments and levers in beam wind, and the heel that they cause."""

from pathlib import Path
from typing import Annotated, Any

import typer

from ...analytic import imo
from ...analytic.heeling_methods import HEELING_METHODS
from ...analytic.reference_pressure import DEFAULT_KQ
from ..calculators.heeling import calculate_heeling
from .option_groups import with_option_groups
from .output import Column, OutputOptions, not_applicable_lines, text_table
from .ship_options import ShipArgument, ShipOptions
from .weather_options import WeatherOptions, weather_lines
from .wind_options import AirOptions, KqOption, SiteOptions, WindOptions, describe_wind

_COLUMNS = (
    Column("method", "method"),
    Column("K_Nm", "K", "kN m", 1e3),
    Column("C_hm", "C_hm"),
    Column("lever_m", "lever", "m"),
    Column("gust_lever_m", "gust lever", "m"),
    Column("steady_heel_deg", "heel", "deg"),
    Column("gust_heel_deg", "gust heel", "deg"),
)
_LEGEND = (
    "K is about the waterline on the centreline, and C_hm is K / (q at 10 m x side area x\n"
    "centroid height). Levers are about half draught, and heels are static. The codes and\n"
    "Wolfson's formulas take only the speed at 10 m, whatever the profile and the air."
)


@with_option_groups
def heeling(
    ship: ShipArgument = None,
    *,
    method: Annotated[
        str | None, typer.Option(help=f"{', '.join(HEELING_METHODS)}; all if left out.")
    ] = None,
    coefficients: Annotated[
        Path | None, typer.Option(help="A coefficient table, to set beside the methods.")
    ] = None,
    heel: Annotated[float, typer.Option(help="Degrees away from the wind.")] = 0.0,
    gz: Annotated[Path | None, typer.Option(help="A GZ curve: heel_deg and gz_m.")] = None,
    wind: WindOptions,
    site: SiteOptions,
    kq: KqOption = DEFAULT_KQ,
    air: AirOptions,
    weather: WeatherOptions,
    particulars: ShipOptions,
    output: OutputOptions,
) -> None:
    """Heeling moments and levers in beam wind (26 m/s if not given), and the weather criterion."""
    profile = wind.profile(site, default_u10=imo.IMPLIED_SPEED)
    windage, table = particulars.with_table(ship, coefficients)
    answer = calculate_heeling(
        windage,
        profile,
        method=method,
        coefficients=table,
        heel_deg=heel,
        gz=gz,
        condition=weather.condition(),
        imo_pressure=weather.imo_pressure,
        kq=kq,
        air=air,
        uniform_is_meant=site.given,
    )
    criterion = answer.weather_criterion
    flat_criterion = {f"imo_{key}": value for key, value in (criterion or {}).items()}
    output.show(
        answer.record(),
        [row | flat_criterion for row in answer.results],
        [
            f"{answer.u10_ms:.4g} m/s at 10 m; {describe_wind(profile)}; heel {heel:g} degrees; "
            f"B/H {answer.beam_over_height:.3g}",
            text_table([_spelling_out_capsizes(row) for row in answer.results], _COLUMNS),
            not_applicable_lines(answer.not_applicable),
            weather_lines(criterion) if criterion else "",
            _LEGEND,
        ],
    )


def _spelling_out_capsizes(row: dict[str, Any]) -> dict[str, Any]:
    return {
        key: "capsizes" if key.endswith("_heel_deg") and value is None else value
        for key, value in row.items()
    }

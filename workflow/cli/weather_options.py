"""The IMO weather criterion, as `shipwind heeling` takes and shows it."""

from dataclasses import dataclass
from typing import Annotated, Any

import typer

from ...analytic import imo
from ...analytic.gz_curve import GzCurve
from ...analytic.weather_criterion import LoadingCondition
from ...analytic.windage import Windage
from ...inputs.errors import InputError
from ..calculators.heeling import assess_weather

_LINES = {
    "pressure_pa": ("wind pressure", "Pa"),
    "steady_lever_m": ("steady lever lw1", "m"),
    "gust_lever_m": ("gust lever lw2", "m"),
    "steady_heel_deg": ("steady heel", "deg"),
    "heel_limit_deg": ("its limit", "deg"),
    "roll_period_s": ("roll period", "s"),
    "roll_angle_deg": ("roll to windward", "deg"),
    "end_angle_deg": ("end of area b", "deg"),
    "area_a_mrad": ("area a", "m rad"),
    "area_b_mrad": ("area b", "m rad"),
}


def _option(text: str, *flags: str) -> Any:
    return typer.Option(*flags, help=text, rich_help_panel="IMO weather criterion")


@dataclass(frozen=True)
class WeatherOptions:
    gm: Annotated[float | None, _option("GM corrected for free surfaces, m.")] = None
    kg: Annotated[float | None, _option("Centre of gravity above the keel, m.")] = None
    waterline_length: Annotated[float | None, _option("m; L_pp if left out.")] = None
    block_coefficient: Annotated[float | None, _option("From the displacement if left out.")] = None
    bilge_keel_area: Annotated[float, _option("Of all bilge and bar keels, m2.")] = 0.0
    sharp_bilges: Annotated[bool, _option("The hull has hard chines.", "--sharp-bilges")] = False
    flooding_angle: Annotated[float | None, _option("Heel at which openings flood, deg.")] = None
    deck_edge_angle: Annotated[float | None, _option("Heel at which the deck dips, deg.")] = None
    imo_pressure: Annotated[float, _option("Pa, whatever --u10 is.")] = imo.PRESSURE

    def assess(self, windage: Windage, gz: GzCurve | None) -> dict[str, Any] | None:
        """The criterion's figures and verdict, or None if it was not asked for."""
        condition = self.condition()
        return condition and assess_weather(windage, condition, gz, self.imo_pressure)

    def condition(self) -> LoadingCondition | None:
        """None if the criterion was not asked for."""
        if self == WeatherOptions():
            return None
        if self.gm is None or self.kg is None:
            raise InputError("the weather criterion needs --gz, --gm and --kg. Give all three.")
        return LoadingCondition(
            self.gm,
            self.kg,
            self.waterline_length,
            self.block_coefficient,
            self.bilge_keel_area,
            self.sharp_bilges,
            self.flooding_angle,
            self.deck_edge_angle,
        )


def weather_lines(result: dict[str, Any]) -> str:
    """What `assess` gave, for reading."""
    failures = [
        text
        for key, text in (("heel_passes", "steady heel"), ("area_passes", "area b against area a"))
        if not result[key]
    ]
    verdict = f"FAILS on {' and '.join(failures)}" if failures else "passes"
    lines = [
        f"  {label:<18}"
        + ("GZ is too low" if result[key] is None else f"{result[key]:>9.4g} {unit}")
        for key, (label, unit) in _LINES.items()
    ]
    return "\n".join([f"IMO weather criterion: {verdict}", *lines])

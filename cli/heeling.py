"""`shipwind heeling`: heeling moments and levers, and the heel that they cause."""

from dataclasses import replace
from typing import Any

from ..calculators.heeling import heeling_of
from ..calculators.options.heeling import HeelingOptions
from .option_groups import with_option_groups
from .output import Column, OutputOptions, not_applicable_lines, note_lines, text_table

_COLUMNS = (
    Column("method", "method"),
    Column("K_Nm", "K", "kN m", 1e3),
    Column("C_hm", "C_hm"),
    Column("lever_m", "lever", "m"),
    Column("gust_lever_m", "gust lever", "m"),
    Column("steady_heel_deg", "heel", "deg"),
    Column("gust_heel_deg", "gust heel", "deg"),
)
_WORST_COLUMNS = (
    Column("method", "method"),
    Column("worst_angle_deg", "wind from", "deg"),
    *(replace(column, key=f"worst_{column.key}") for column in _COLUMNS[1:]),
)
_LEGEND = (
    "K is about the waterline on the centreline, and C_hm is K / (q at 10 m x side area x\n"
    "centroid height). Levers are about half draught, and heels are static. The codes and\n"
    "Wolfson's formulas take only the speed at 10 m, whatever the profile and the air."
)


_IMO_LINES = {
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
_HSC_LINES = {
    "speed_ms": ("wind speed", "m/s"),
    "steady_lever_m": ("steady lever HL1", "m"),
    "gust_lever_m": ("gust lever HL2", "m"),
    "gust_heel_deg": ("heel under HL2", "deg"),
    "heel_limit_deg": ("its limit", "deg"),
}
_SIDE_LINES = {
    "lateral_area_m2": ("side area A", "m2"),
    "arm_m": ("its arm Z", "m"),
    "displacement_t": ("displacement", "t"),
}


@with_option_groups
def heeling(options: HeelingOptions, output: OutputOptions) -> None:
    """Heeling abeam and at the worst heading (26 m/s if not given), and the codes' verdicts.

    Of a study's table, use the row table_design: table is its best estimate.
    Only blendermann and tables have a worst heading. Levers need a draught and
    a displacement. --gz gives the static heels and the HSC Code's verdict. With
    --gm and --kg it runs the IMO weather criterion instead, which passes no
    ship without --flooding-angle. A failure still exits 0: read
    `passes` in the JSON's `weather_criterion` or `hsc_criterion`.

    The draught is the moulded one, and --kg is above its base line.
    --moulded-draught, --moulded-breadth and --waterline-length replace the
    measured values. --draught refloats the ship, and needs its --displacement.
    If an input is missing or in doubt and could turn a pass into a failure,
    the command exits 2 and asks for it.
    """
    answer = heeling_of(options)
    imo_verdict, hsc_verdict = answer.weather_criterion, answer.hsc_criterion
    verdicts = {
        f"{code}_{key}": value
        for code, verdict in (("imo", imo_verdict), ("hsc", hsc_verdict))
        for key, value in (verdict or {}).items()
    }
    readable = [_spelling_out_capsizes(row) for row in answer.results]
    worst = text_table([row for row in readable if row["worst_K_Nm"] is not None], _WORST_COLUMNS)
    output.show(
        answer.record(),
        [row | verdicts for row in answer.results],
        [
            f"{answer.u10_ms:.4g} m/s at 10 m; {answer.wind}; "
            f"heel {options.heel:g} degrees; B/H {answer.beam_over_height:.3g}",
            f"In beam wind:\n{text_table(readable, _COLUMNS)}",
            worst and f"At the worst heading:\n{worst}",
            not_applicable_lines(answer.not_applicable),
            _weather_lines(imo_verdict) if imo_verdict else "",
            _hsc_lines(hsc_verdict) if hsc_verdict else "",
            note_lines(answer.notes),
            _LEGEND,
        ],
    )


def _weather_lines(result: dict[str, Any]) -> str:
    failures = [
        text
        for key, text in (("heel_passes", "steady heel"), ("area_passes", "area b against area a"))
        if not result[key]
    ]
    verdict = f"FAILS on {' and '.join(failures)}" if failures else "passes"
    breadth = f"m, {result['breadth_source']}"
    if result["passes"] and result["least_breadth_m"] < 0.99 * result["moulded_breadth_m"]:
        breadth += f"; it passes down to {result['least_breadth_m']:.4g} m"
    hull = _draught_line(result) | {
        "moulded_breadth_m": ("moulded breadth", breadth),
        "waterline_length_m": ("waterline length", _origin(result, "length")),
        "block_coefficient": ("block coefficient", ""),
    }
    return _block("IMO weather criterion", verdict, result, _IMO_LINES | _SIDE_LINES | hull)


def _hsc_lines(result: dict[str, Any]) -> str:
    verdict = "passes" if result["passes"] else "FAILS"
    title = "HSC Code, the angle of heel in wind only"
    return _block(title, verdict, result, _HSC_LINES | _SIDE_LINES | _draught_line(result))


def _draught_line(result: dict[str, Any]) -> dict[str, tuple[str, str]]:
    return {"draught_m": ("moulded draught", _origin(result, "draught"))}


def _origin(result: dict[str, Any], dimension: str) -> str:
    least, greatest = (result[f"{end}_{dimension}_m"] or 0 for end in ("least", "greatest"))
    is_tried = result["passes"] and least < 0.99 * greatest
    tried = f"; it passes from {least:.4g} to {greatest:.4g} m" * is_tried
    return f"m, {result[f'{dimension}_source']}{tried}"


def _block(
    title: str, verdict: str, result: dict[str, Any], labels: dict[str, tuple[str, str]]
) -> str:
    figures = [
        f"  {label:<18}"
        + ("GZ is too low" if result[key] is None else f"{_figure(result[key]):>9} {unit}".rstrip())
        for key, (label, unit) in labels.items()
    ]
    doubts = [f"  ! {doubt.removeprefix('imo: ')}" for doubt in result["doubts"]]
    return "\n".join([f"{title}: {verdict}{', with doubts' * bool(doubts)}", *doubts, *figures])


def _figure(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def _spelling_out_capsizes(row: dict[str, Any]) -> dict[str, Any]:
    def capsizes(key: str) -> bool:
        return bool(row["worst_capsizes" if key.startswith("worst_") else "capsizes"])

    return {
        key: "capsizes" if key.endswith("_heel_deg") and value is None and capsizes(key) else value
        for key, value in row.items()
    }

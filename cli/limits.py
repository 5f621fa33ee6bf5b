"""`shipwind limits`: the wind that tugs or thrusters can hold, or the pull that a wind needs."""

import math
import textwrap
from dataclasses import replace

from ..analytic.constants import KNOT, TONNE_FORCE
from ..calculators.arguments import Row
from ..calculators.operability.capability import LimitsAnswer, knots
from ..calculators.options.operability import LimitsOptions
from .option_groups import with_option_groups
from .output import Column, OutputOptions, PlotOption, note_lines, save_plot, text_table

_COLUMNS = (
    Column("angle_deg", "angle", "deg"),
    Column("wind_on_quay", "quay"),
    Column("limit_low_u10_ms", "design limit", "kn", KNOT),
    Column("limit_low_reading_ms", "reading", "kn", KNOT),
    Column("limit_u10_ms", "limit", "kn", KNOT),
    Column("limit_u10_ms", "limit", "m/s"),
    Column("limit_reading_ms", "reading", "kn", KNOT),
    Column("governed_by", "set by"),
    Column("X_at_limit_N", "X there", "tf", TONNE_FORCE),
    *(
        Column(f"{end}_pull{level}_N", f"{word}{end}", "tf", TONNE_FORCE)
        for level, word in (("_high", "design "), ("", ""))
        for end in ("bow", "stern", "surge")
    ),
    Column("utilisation_high", "design use", "%", 0.01),
    Column("utilisation", "pull used", "%", 0.01),
)
_STEP_DEG = 15
_HIGHEST_SHOWN_KN = 200
_LEGEND = (
    "Wind from ahead at 0 degrees, from port at 90. Speeds are means at 10 m; a dash is over "
    f"{_HIGHEST_SHOWN_KN} kn. X and surge are negative where the wind resists, and positive where "
    "it drives the ship ahead; a design surge may act either way."
)


@with_option_groups
def limits(options: LimitsOptions, output: OutputOptions, plot: PlotOption = None) -> None:
    """The wind that tugs or thrusters can hold at each angle; with --u10, the pull needed.

    A limit is the lowest mean wind at 10 m whose Y and N, in a static balance,
    take all of a pull. X is only shown, unless --surge-pull holds it.
    --ship-speed adds the ship's own wind, but no force on hull or rudder.
    --sensor-height also gives the limit at that anemometer. The fleet method, and
    a table with error bars, give a design limit, which is the one to use, and
    their best estimate. A berth's table holds its own winds, and adds `by_side`:
    the lowest limits and largest pulls in wind `off` the quay and `onto` it.
    """
    # Imported late, to keep --help quick.
    from ..calculators.operability.limits import limits_of
    from ..calculators.operability.second_opinion import second_opinion

    answer = limits_of(options)
    if plot:
        save_plot(answer.plot(), plot)
    rows = answer.results if options.angle else _some_rows(answer)
    is_text = not (output.as_json or output.as_csv)
    output.show(
        answer.record(),
        answer.results,
        [
            "\n".join(_summary(answer) + (second_opinion(options, answer) if is_text else [])),
            text_table([_within_reason(_signed(row)) for row in rows], _columns(answer)),
            note_lines(answer.notes),
            textwrap.fill(f"{answer.small_print} {_LEGEND}", 100),
        ],
    )


def _columns(answer: LimitsAnswer) -> list[Column]:
    best = "limit" if answer.limit_low_u10_ms is None else "best estimate"
    return [replace(each, heading=best) if each.heading == "limit" else each for each in _COLUMNS]


def _summary(answer: LimitsAnswer) -> list[str]:
    lines = [answer.headline, *answer.on_each_side]
    if answer.limit_u10_ms is None:
        return lines
    if (design := answer.limit_low_u10_ms) is not None:
        lines.append(f"Use the design limit, which is {design:.1f} m/s.")
    else:
        lines.append(
            f"That is {answer.limit_u10_ms:.1f} m/s, and is set by the {answer.governed_by} pull."
        )
        if answer.beam_limit_u10_ms and (answer.limit_angle_deg or 0) % 180 != 90:
            lines[-1] += f" Beam wind alone would give {knots(answer.beam_limit_u10_ms)}."
    if reading := answer.limit_reading_ms if design is None else answer.limit_low_reading_ms:
        lines.append(f"Where the wind is measured, it reads {knots(reading)}.")
    if (needed := answer.needed) and answer.u10_ms is not None:
        used = needed.get("utilisation_high") or needed["utilisation"]
        lines.append(
            f"{knots(answer.u10_ms)} takes up to {100 * used:.0f} % of the pull: "
            f"{answer.needed_pulls}."
        )
    return lines


def _signed(row: Row) -> Row:
    """The surge pulls, with the sign of the force that they hold."""
    keys = [key for key in row if key.startswith("surge_pull")]
    return row | {key: math.copysign(row[key], row["X_N"]) for key in keys}


def _some_rows(answer: LimitsAnswer) -> list[Row]:
    """Round angles and the worst ones, from one side only if the other is its mirror image."""
    by_angle = {row["angle_deg"]: row for row in answer.results}
    worst = [answer.limit_angle_deg, answer.limit_low_angle_deg]
    worst += [value for key, value in (answer.needed or {}).items() if key.endswith("_deg")]
    rows = [row for angle, row in by_angle.items() if angle % _STEP_DEG == 0 or angle in worst]
    if len(by_angle) <= 360 / _STEP_DEG:
        rows = answer.results
    if all(_are_alike(row, by_angle.get(-row["angle_deg"] % 360, {})) for row in rows):
        return [row for row in rows if row["angle_deg"] <= 180]
    return rows


def _within_reason(row: Row) -> Row:
    """In head wind, a trace of side force gives a limit that no wind reaches."""
    beyond = [
        key
        for key, value in row.items()
        if key.startswith("limit_") and value and value > _HIGHEST_SHOWN_KN * KNOT
    ]
    if "limit_u10_ms" in beyond:
        beyond += ["governed_by", "X_at_limit_N"]
    return row | dict.fromkeys(beyond)


def _are_alike(row: Row, mirrored: Row) -> bool:
    return all(
        math.isclose(row[key] or 0.0, mirrored.get(key) or 0.0, rel_tol=1e-6, abs_tol=1e-6)
        for key in ("limit_u10_ms", "bow_pull_N", "stern_pull_N")
        if key in row
    )

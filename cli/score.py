"""`shipwind score`: a method's scorecard, with no solve."""

import math
import textwrap
from operator import itemgetter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .option_groups import with_option_groups
from .output import Column, OutputOptions, PlotOption, Row, save_plot, text_table

if TYPE_CHECKING:
    from ..report.scores import ScoreAnswer

_SHARES = {
    "coverage": ("covers", ".0%"),
    "bias_best": ("bias", "+z.0%"),
    "scatter_best": ("scatter", ".0%"),
    "lowest_best": ("lowest", "+z.0%"),
    "highest_best": ("highest", "+z.0%"),
}
_COLUMNS = (
    *(Column(key, key) for key in ("load", "inflow", "method", "ships")),
    *(Column(key, heading) for key, (heading, _) in _SHARES.items()),
    Column("factor", "factor"),
)
_LEGEND = (
    "A deviation is the method over the CFD's best estimate, less one, and negative is unsafe. The "
    "factor lifts the method to the best estimate in 95 % of a further ship's cases. For a design "
    "load, multiply it by the 'design load over best estimate' of the manual's page on validation. "
    "A method covers the cases that it answers within its range. Loads under half their peak are "
    "not scored."
)


@with_option_groups
def score(
    methods: Annotated[
        list[str] | None,
        typer.Argument(help="Names, coefficient tables or .py files. Default: all of shipwind's."),
    ] = None,
    against: Annotated[
        Path | None, typer.Option(help="A results folder. Default: the bundled fleet.")
    ] = None,
    *,
    output: OutputOptions,
    plot: PlotOption = None,
) -> None:
    """Score a method against solved cases, in seconds and without OpenFOAM.

    A .py file has the function loads(ship, wind, angle_deg, density), and is
    run. Only upright cases are scored. In the JSON, `results` holds the rows of
    a study's scorecard.csv. `ranking`, `worst`, `by_type` and `by_angle` are of
    the natural winds, if there are any. An infinite factor is null there.
    """
    from ..report.scores import score as scored  # slow to import

    answer = scored(methods, against)
    if plot:
        save_plot(answer.plot(), plot)
    rows = answer.results
    finite = [{key: None if v == math.inf else v for key, v in row.items()} for row in rows]
    inflows = list(dict.fromkeys(row["inflow"] for row in rows))
    shown = sorted(rows, key=lambda row: ("YXKN".index(row["load"]), inflows.index(row["inflow"])))
    is_alone = len({row["method"] for row in rows}) == 1
    refitted = (
        " On each ship that it has learned from, fleet was fitted again without that ship and its "
        "sisters."
    ) * any(row["left_out_of_fit"] for row in rows)
    output.show(
        answer.record() | {"results": finite},
        rows,
        [
            f"Against the best estimates of {answer.against}:",
            text_table([_worded(row) for row in shown], _COLUMNS),
            _where_it_is_worst(answer) if is_alone else _ranking(answer),
            "\n".join(f"{name}: {wind}" for name, wind in answer.winds.items()),
            textwrap.fill(_LEGEND + refitted, 100),
        ],
    )


def _worded(row: Row) -> Row:
    shares = {
        key: None if row[key] is None else format(row[key], form).rjust(max(len(heading), 5))
        for key, (heading, form) in _SHARES.items()
    }
    if (factor := row["safety_factor_best"]) is not None:
        shares["factor"] = f"{math.ceil(100 * factor) / 100:.2f}" if factor < 10 else "over 10"
    return {**row, **shares}


def _ranking(answer: "ScoreAnswer") -> str:
    lines = [f"  {load}: {', '.join(names) or 'none'}" for load, names in answer.ranking.items()]
    return "\n".join(["Closest first, of those that cover most cases:", *lines])


def _where_it_is_worst(answer: "ScoreAnswer") -> str:
    lines = ["Where it is worst:"]
    for load in answer.ranking:
        case, *_ = (row for row in answer.worst if row["load"] == load)
        lines.append(
            f"  {load}: {case['deviation_best']:+.0%} on {case['ship']} in {case['inflow']} wind, "
            f"from {case['angle_deg']:g} degrees"
        )
        for rows, key in ((answer.by_type, "ship_type"), (answer.by_angle, "angle_deg")):
            own = [row for row in rows if row["load"] == load and row[key] is not None]
            if len(own) > 1:
                low, high = (_group(end(own, key=itemgetter("bias_best"))) for end in (min, max))
                lines.append(f"     on average, from {low} to {high}")
    return "\n".join(lines)


def _group(row: Row) -> str:
    where = f"on {row['ship_type']}" if "ship_type" in row else f"at {row['angle_deg']:g} degrees"
    return f"{row['bias_best']:+z.0%} {where}"

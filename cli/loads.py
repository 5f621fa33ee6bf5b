"""`shipwind loads`: wind forces and moments by the engineering methods or a coefficient table."""

from dataclasses import replace

from ..analytic.constants import KNOT, TONNE_FORCE
from ..calculators.arguments import Row
from ..calculators.loads import LoadsAnswer, loads_of
from ..calculators.options.loads import LoadsOptions
from .option_groups import with_option_groups
from .output import Column, OutputOptions, not_applicable_lines, note_lines, text_table

_ANGLE, _METHOD = Column("angle_deg", "angle", "deg"), Column("method", "method")
_LOADS = (
    Column("X_N", "X", "kN", 1e3),
    Column("Y_N", "Y", "kN", 1e3),
    Column("K_Nm", "K", "kN m", 1e3),
    Column("N_Nm", "N", "kN m", 1e3),
    Column("Y_N", "Y", "tf", TONNE_FORCE),
)
_ADDED = Column("added_resistance_N", "added resistance", "kN", 1e3)
_ENDS = tuple(
    Column(f"Y_{end}_N", end, unit, per)
    for end in ("bow", "stern")
    for unit, per in (("kN", 1e3), ("tf", TONNE_FORCE))
)
_DESIGN = (
    _ANGLE,
    *(replace(column, key=column.key.replace("_", "_design_")) for column in _LOADS),
    replace(_ADDED, key="added_resistance_design_N"),
)
_APPARENT = (
    replace(_ANGLE, heading="true angle"),
    Column("apparent_angle_deg", "apparent angle", "deg"),
    Column("apparent_speed_ms", "at 10 m", "m/s"),
    Column("apparent_speed_ms", "", "kn", KNOT),
)
_LEGEND = (
    "Wind from ahead at 0 degrees, from port at 90. X forward, Y to starboard, K starboard down\n"
    "about the waterline, N bow to starboard. "
)
_AT_REST = "Bow and stern: Y split between the ship's ends."
_UNDER_WAY = (
    "The angle is the true wind's. The added resistance is net\nof that in still air, and is "
    "positive where the wind holds the ship back. Unless warned, take its\nbest estimate "
    "for power and fuel, and ittc's for a speed trial."
)


@with_option_groups
def loads(options: LoadsOptions, output: OutputOptions) -> None:
    """Wind forces and moments: the loads to use, and the published methods beside them.

    Design for the fleet method's design load, which the true mean load stays
    under with 95 % probability. Its best estimate is too low half the time.
    Bow and stern are the two side forces at the ship's ends that equal Y and N,
    without any margin. A method that lacks an input is listed with what it
    needs; if it was asked for by name, the command exits 2. The JSON has
    `results` and `not_applicable`. At one angle, the result to use is also at
    its top.
    """
    answer = loads_of(options)
    rows, record = answer.results, answer.record()
    to_use = [row for row in rows if any("_design_" in key for key in row)]
    alone = to_use or (rows if not answer.not_applicable else [])
    keys = dict.fromkeys(key for row in rows for key in row)
    output.show(
        alone[0] | record if len(alone) == 1 else record,
        [keys | row for row in rows] or [dict.fromkeys(c.key for c in (_ANGLE, _METHOD, *_LOADS))],
        [
            *_tables(answer, to_use),
            not_applicable_lines(answer.not_applicable),
            note_lines(answer.notes),
            _LEGEND + (_UNDER_WAY if answer.ship_speed_ms else _AT_REST),
        ],
    )


def _tables(answer: LoadsAnswer, to_use: list[Row]) -> list[str]:
    speed, rows = answer.ship_speed_ms, answer.results
    columns = (_ANGLE, _METHOD, *_LOADS, *([_ADDED] if speed else _ENDS))
    others = text_table([row for row in rows if row not in to_use], columns)
    blocks = [
        f"{answer.u10_ms:.4g} m/s at 10 m; {answer.wind}; air {answer.density_kgm3:.4g} kg/m3"
        + f"; {speed / KNOT:.3g} kn ahead" * bool(speed)
    ]
    if to_use:
        design = text_table(to_use, _DESIGN)
        blocks.append(f"Design for (a load near its zero may act either way):\n{design}")
        blocks.append(f"Best estimate:\n{text_table(to_use, columns)}")
    if speed and rows:
        blocks.append(_under_way(to_use or rows))
    heading = "For comparison, the published methods, which have no margin:\n"
    return [*blocks, heading + others if to_use and others else others]


def _under_way(rows: list[Row]) -> str:
    by_angle = {row["angle_deg"]: row for row in rows}
    text = f"Apparent wind:\n{text_table(list(by_angle.values()), _APPARENT)}"
    if (still := rows[0]["still_air_resistance_N"]) is None:
        return text
    return f"{text}\nIn still air, the resistance by {rows[0]['method']} is {still / 1e3:,.4g} kN."

"""The ship at a berth, and under way."""

from collections.abc import Sequence

from ...analytic.constants import KNOT
from ...assessment.tables.berth import berth_curves, reference_in_words
from ...assessment.verdicts.scales import CURVE_COLUMNS, LOAD_COLUMNS
from ...calculators.palette import COLOURS
from ...inputs.names import slug
from ..chart import Axis, Panel, Series
from ..conclusions.loads_to_use import goes_round
from ..document import Block, Listing, Picture, Section, Text
from ..figures import charts
from ..figures.berth_views import berth_views
from ..listings import case_columns, divisor_of, listing, load_column, quantity, words
from ..record import Record, Row, grouped, having
from ..wording import LOADS, load_unit, sentence_case, short
from .loads import design_columns

_MOST_BERTHS_DRAWN = 3
_BERTH = (
    "The surroundings shape the flow and carry no load. Steady CFD makes their wake too long, so "
    "each design load is at least the lone ship's in the same wind. Wind off the quay loads the "
    "lines, and wind onto it the fenders."
)


def berth_section(record: Record) -> Section:
    if not (rows := record.tables["berth"]):
        return Section("berth", "", [])
    curves = berth_curves(record.tables["loads"], record.resolved)
    speeds = dict.fromkeys(filter(None, map(reference_in_words, curves)))
    blocks: list[Block] = [Text(" ".join([_BERTH, *(f"{sentence_case(t)}." for t in speeds)]))]
    scenes = grouped(having(record.tables["loads"], "surroundings"), "ship", "surroundings")
    blocks += berth_views(record.folder, [own[0] for own in scenes.values()][:_MOST_BERTHS_DRAWN])
    polars = [curve for curve in curves if len(curve) > 2][:_MOST_BERTHS_DRAWN]
    blocks += [_berth_chart(record, curve) for curve in polars]
    columns = [
        *case_columns(record, ["ship"]),
        *[words("Berth", "surroundings")] * (len(grouped(rows, "surroundings")) > 1),
        *case_columns(record, ["angle_deg", "heel_deg", "inflow"]),
        words("Quay", "wind_on_quay"),
        *design_columns(record),
        words("Reversed", "reversed"),
        words("Raised", "raised"),
    ]
    caption = (
        "The loads at the berth. Any that the surroundings reverse, or raise above the lone "
        "ship's, are named."
    )
    blocks.append(listing("berth", caption, columns, rows, source="berth"))
    return Section("berth", "Loads at the berth", blocks)


def _berth_chart(record: Record, rows: Sequence[Row]) -> Picture:
    divisor, panels = divisor_of(record), []
    angles, line = [row["angle_deg"] for row in rows], "-" * goes_round(record, rows)
    for load, column in LOAD_COLUMNS.items():
        alone = [row[column.replace("_", "_exposed_")] / divisor for row in rows]
        series = [
            charts.level(0),
            Series(angles, alone, "Lone ship", COLOURS[0], line, "s", size=2.5),
        ]
        series += charts.estimates(rows, angles, column, divisor=divisor)
        up = Axis(f"{load} ({load_unit(load, divisor)})")
        panels.append(Panel(series, charts.ANGLE, up, sentence_case(LOADS[load])))
    ship, inflow, heel = (rows[0][key] for key in CURVE_COLUMNS)
    caption = (
        f"The loads on {ship} at {rows[0]['surroundings']}, and the lone ship's best estimate."
    )
    return charts.picture(
        record, f"berth_{slug(ship)}.{slug(inflow)}.h{heel:.15g}", caption, panels
    )


def under_way_section(record: Record) -> Section:
    rows, blocks = having(record.tables["loads"], "ship_speed_ms"), list[Block]()
    curves = [each for each in grouped(rows, *CURVE_COLUMNS).values() if len(each) > 2]
    blocks += [_resistance_chart(record, curves[: len(COLOURS)])] if curves else []
    blocks += [_resistance_table(record, rows)] if rows else []
    return Section("under-way", "Added resistance under way", blocks)


def _resistance_chart(record: Record, curves: Sequence[Sequence[Row]]) -> Picture:
    divisor, series = divisor_of(record), [charts.level(0)]
    for index, curve in enumerate(curves):
        rows = sorted(curve, key=lambda row: row["angle_deg"])
        series += charts.measured(
            rows,
            [row["angle_deg"] for row in rows],
            ("added_resistance_best_N", "added_resistance_uncertainty_N"),
            short(record.label(rows[0], CURVE_COLUMNS)),
            divisor=divisor,
            **charts.look(index, line="-" * goes_round(record, rows)),
        )
    up = Axis(f"Added resistance ({load_unit('X', divisor)})")
    panel = Panel(series, Axis("True wind angle (°)", kind="angle"), up, height=2.0)
    caption = "The best estimate of the added resistance, with its numerical uncertainty."
    return charts.picture(record, "added_resistance", caption, [panel])


def _resistance_table(record: Record, rows: Sequence[Row]) -> Listing:
    divisor = divisor_of(record)
    force, added = load_unit("X", divisor), "added_resistance"
    columns = [
        *case_columns(record),
        quantity("Ship's speed", "ship_speed_ms", "kn", divisor=KNOT, decimals=1),
        quantity("Apparent wind", "apparent_speed_ms", "m/s", decimals=1),
        quantity("From", "apparent_angle_deg", "deg", decimals=0),
        load_column("Added, best estimate", f"{added}_best_N", divisor, force),
        load_column("Added, design", f"{added}_design_N", divisor, force),
        quantity(
            "Added, CFD", f"{added}_N", force, uncertainty=f"{added}_uncertainty_N", divisor=divisor
        ),
        load_column("Still air, CFD", "still_air_resistance_N", divisor, force),
    ]
    caption = (
        "The force aft, less that in still air: negative is a help. The angle is the true wind's, "
        "and the apparent wind is that at 10\xa0m."
    )
    return listing("under_way", caption, columns, rows, source="loads")

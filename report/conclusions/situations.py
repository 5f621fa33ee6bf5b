"""What a berth, the ship's own speed, or another ship's shape does to the loads."""

from ...analytic.constants import KNOT
from ...calculators.berths import SIDES
from ..listings import divisor_of
from ..record import Record, Row, grouped, having
from ..wording import PLAIN_LOADS, listed, load_unit, roughly, whole_percent
from .findings import in_the_winds_that_count
from .loads_to_use import leading_wind, main_load

_MOST_UNLIKE_SHIPS = 4


def shelter(record: Record) -> str:
    """The largest side force over the lone ship's largest, on each side of the quay."""
    rows = [row for row in having(leading_wind(record), "Y_exposed_N") if row["angle_deg"] % 180]
    told = []
    for (side,), group in grouped(rows, "wind_on_quay").items():
        row = max(group, key=lambda row: abs(row["Y_exposed_N"]))
        largest = max(each["Y_best_N"] / row["Y_exposed_N"] for each in group)
        share = whole_percent(largest, signed=False)
        wind = SIDES[side] if side else f"from {row['angle_deg']:g}°"
        told.append(f"{share} in wind {wind}")
    start = "As a share of the lone ship's, the largest best estimate of side force at the berth is"
    return f"{start} {listed(told)}." if told else ""


def added_resistance(record: Record) -> str:
    if not (rows := having(record.tables["loads"], "added_resistance_best_N")):
        return ""
    row, divisor = max(rows, key=lambda row: row["added_resistance_best_N"]), divisor_of(record)
    size = f"{roughly(row['added_resistance_best_N'] / divisor)}\xa0{load_unit('X', divisor)}"
    return (
        f"At {row['ship_speed_ms'] / KNOT:.3g}\xa0kn, the largest added resistance is {size}, by "
        f"the best estimate and net of still air ({record.label(row)})."
    )


def differences(record: Record) -> list[Row]:
    """Of many ships, only those of one length: variants of one ship."""
    rows = in_the_winds_that_count(record, record.tables["differences"])
    if len(record.resolved.ships) <= _MOST_UNLIKE_SHIPS:
        return rows
    return [] if len(_lengths(record)) > 1 else rows


def difference(record: Record) -> str:
    """The largest in the main load, between variants of one ship."""
    load = main_load(record)
    rows = [row for row in having(differences(record), "share") if row["load"] == load]
    if not rows or len(_lengths(record)) > 1:
        return ""
    if not (clear := [row for row in rows if row["is_clear"]]):
        return f"The CFD cannot tell these ships apart by their {PLAIN_LOADS[load]}."
    row = max(clear, key=lambda row: abs(row["difference"]))
    return (
        f"The {PLAIN_LOADS[load]} differs most at {row['angle_deg']:g}°, where that on "
        f"{row['ship']} is {whole_percent(abs(row['share']), signed=False)} "
        f"{'larger' if row['share'] > 0 else 'smaller'} than on {row['against']}."
    )


def _lengths(record: Record) -> set[str]:
    return {f"{ship.at(0).windage.length_m:.3g}" for ship in record.resolved.ships}

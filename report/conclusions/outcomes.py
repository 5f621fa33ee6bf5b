"""What a study was run for, as a sentence each. One that it did not ask about is empty."""

from statistics import fmean

from ...assessment.tables.validation import type_findings
from ...assessment.verdicts.cfd_verdict import TOO_HIGH, TOO_LOW
from ...calculators.operability.capability import force_text, knots
from ...inputs.quantities.units import FORCE
from ..record import Record, having
from ..wording import PLAIN_LOADS, counted, listed, span, whole_percent
from .findings import PRESSURE, against, footnotes, gust_findings, marks, pressure_findings
from .fleet import is_fleet, rank_in_the_fleet
from .loads_to_use import main_load
from .polars import polar_limits
from .situations import added_resistance, difference, shelter
from .standings import Standing, method_standings, standings


def outcomes(record: Record) -> list[str]:
    """What the study asked for in so many words or, failing that, what its winds can show."""
    asked = [*against_measurements(record), _gusts(record), _limit(record), *_own_methods(record)]
    asked += [shelter(record), added_resistance(record), difference(record)]
    if (told := list(filter(None, asked))) or is_fleet(record):
        return told
    return list(filter(None, [pressure_sentence(record) or _closest(record)]))


def _standing(record: Record, each: Standing) -> str:
    used = marks(each.cases)
    told = f"It is off {against(record)} by {each.deviations}, in {each.coverage} cases{used}."
    return " ".join([told, *footnotes(used)])


def _closest(record: Record) -> str:
    load = main_load(record)
    best = next((each for each in method_standings(record) if each.load == load), None)
    if best is None or not any(row.get("error_bounded", True) for row in best.cases):
        return ""
    return f"For the {PLAIN_LOADS[load]}, {best.title} comes closest. {_standing(record, best)}"


def _own_methods(record: Record) -> list[str]:
    own, load = {method.name for method in record.resolved.own_methods}, main_load(record)
    if not own or is_fleet(record):
        return [text for name in sorted(own) if (text := rank_in_the_fleet(record, name, load))]
    ranked = [each for each in method_standings(record) if each.load == load]
    return [
        f"For the {PLAIN_LOADS[load]}, {each.title} ranks {rank} of {len(ranked)}. "
        + _standing(record, each)
        for rank, each in enumerate(ranked, 1)
        if each.cases[0]["method"] in own
    ]


def pressure_sentence(record: Record) -> str:
    """What Blendermann's reference pressure makes of a tunnel's coefficients."""
    if not (found := standings(having(pressure_findings(record), "ratio_cfd_tunnel"))):
        return ""
    sizes = listed([f"{each.deviations} in {PLAIN_LOADS[each.load]}" for each in found])
    winds = list(dict.fromkeys(row["inflow"] for each in found for row in each.cases))
    has_others = sum(wind.is_natural for wind in record.study.inflows.values()) > 1
    where = f" in {listed([f'“{name}”' for name in winds])}" * has_others
    sentence = f"With a wind tunnel's coefficients, {PRESSURE}{where} is off the CFD by {sizes}."
    for verdict in (TOO_LOW, TOO_HIGH):
        if loads := [PLAIN_LOADS[each.load] for each in found if each.verdict == verdict]:
            sentence += f" It can be {verdict} in {listed(loads)}."
    return sentence


def _gusts(record: Record) -> str:
    if not (rows := gust_findings(record)):
        return ""
    told = [
        f"{count} {verdict}"
        for verdict in (TOO_LOW, TOO_HIGH)
        if (count := sum(row["finding"] == verdict for row in rows))
    ]
    return (
        f"Of {counted(len(rows), 'gust factor')}, the CFD shows "
        f"{listed(told or ['none to be too low or too high'])}; they differ from its own by "
        f"{span(row['deviation'] for row in rows)}."
    )


def _limit(record: Record) -> str:
    polars = polar_limits(record)[0]
    if not polars or (pulls := record.study.limits) is None:
        return ""
    natural = [each for each in polars if record.is_natural(each.case)]
    polar = min(
        natural or polars, key=lambda each: each.cfd.limit_low_u10_ms or each.cfd.limit_u10_ms or 0
    )
    cfd = polar.cfd
    bow, stern = (force_text(FORCE.parse(pull)) for pull in (pulls.bow_pull, pulls.stern_pull))
    ends = f"{bow} at each end" if bow == stern else f"{bow} at the bow and {stern} at the stern"
    ends += f" and a margin of {100 * pulls.margin:g}\xa0%" * bool(pulls.margin)
    best = knots(cfd.limit_u10_ms or 0.0)
    if not cfd.limit_low_u10_ms:
        place = record.label(polar.case | {"angle_deg": cfd.limit_angle_deg})
        return f"With {ends}, the wind limit is {best} ({place})."
    place = record.label(polar.case | {"angle_deg": cfd.limit_low_angle_deg})
    return (
        f"With {ends}, the design limit is {knots(cfd.limit_low_u10_ms)} ({place}). By "
        f"{against(record)} it is {best}."
    )


def against_measurements(record: Record) -> list[str]:
    table = record.tables["validation"]
    rows = [r for r in having(table, "held") if not (r["further_check"] or "ship_type" in r)]
    if not rows:
        return type_findings(table)
    mean = whole_percent(fmean(abs(row["deviation"]) for row in rows), signed=False)
    return [
        *type_findings(table),
        f"Against {counted(len(rows), 'measured load')} in this study, on bodies of known shape, "
        f"the CFD is off by {mean} on average; its uncertainty and allowance cover "
        f"{sum(row['held'] for row in rows):,}.",
    ]

"""tables/scorecard.csv: each method against the CFD over all the ships of a study."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from statistics import fmean
from typing import Self

from ...analytic.windage import Windage
from ...store.schema import Schema
from ...store.table import CASE_COLUMNS, Row, Table
from ...workflow.definition.stored_study import ResolvedStudy
from ..verdicts.scales import LOAD_COLUMNS, SMALL_SHARE, Scales, curve_of, peaks_of, windages_of
from .scores import scores

PRESSURES = {"blendermann-pressure": "", "fleet-pressure": "_fleet"}
"""By the name under which a reference pressure is scored: how its columns in comparison.csv end."""
_LEAST_COVERAGE = 0.75  # of the widest
_AGAINST_THE_BEST = (
    *("bias", "bias_low", "bias_high", "scatter", "worst", "safety_factor", "lowest", "highest"),
)

SCORECARD = Schema(
    "scorecard",
    "Each method against this CFD, over the ships",
    "Each method over all the ships: a row for each load and inflow.",
    {
        "method": "As in methods.csv and heeling.csv, or a reference pressure of comparison.csv.",
        "load": "X, Y, K or N.",
        "floor": "Of a reference pressure: the floor that `bias` to `highest` are for. Lower no "
        "load from a tunnel's coefficients on a `frictionless` row.",
        "inflow": "The study's name for the wind.",
        "ships": "The number of independent samples.",
        "cases": "The number of deviations (predicted / CFD - 1) that were scored.",
        "bias": "The mean of each ship's mean deviation.",
        "bias_low": "The lower end of its 95 % interval. Empty for one ship.",
        "bias_high": "The upper end of that interval.",
        "scatter": "The standard deviation of a case.",
        "worst": "The deviation that is largest in size.",
        "safety_factor": "Lifts the method to this CFD in 95 % of a further, similar ship's cases. "
        "Empty for one ship; inf if 5 % or more have the wrong sign.",
        "lowest": "The lowest deviation: the least safe case.",
        "highest": "The highest deviation.",
        "worst_ship": "The ship of the worst case.",
        "worst_angle_deg": "The wind angle of the worst case.",
        "angles_deg": "The angles off the bow that were scored.",
        "left_out": "Deviations of unsettled cases, of ships among the obstacles, and of loads "
        "under half their curve's peak.",
        "warned": "The number of scored cases with a range warning.",
        "coverage": "The share of this load's cases, over all ships and angles, that the method "
        "answers within its range. Only a method that covers three quarters of what the widest "
        "does is ranked.",
        "rms_best": "Its root-mean-square deviation from the best estimate on those cases, by "
        "which it is ranked.",
        "left_out_of_fit": "The number of scored cases on ships that the method `fleet` has "
        "learned from. It was fitted again without each of them and its sisters.",
        "cfd_uncertainty": "The CFD's mean numerical uncertainty, as a fraction. The ships may "
        "share that error, so it is not in the interval.",
        " ".join(
            f"{name}_best" for name in _AGAINST_THE_BEST
        ): "The same against the best estimate, which are the ones to use. For a reference "
        "pressure they are with a tunnel's coefficients, and the others with those of a floor "
        "without friction.",
    },
    first=("method", "load", "inflow", "ships", "cases", *_AGAINST_THE_BEST, "floor"),
    text=("worst_ship", "angles_deg"),
)


@dataclass(frozen=True)
class Deviation:
    case: Row
    method: str
    load: str
    size: float | None
    best: float | None
    """Against the best estimate, or on a tunnel's floor."""
    cfd: float
    """The load in this inflow."""
    uncertainty: float | None
    """As a fraction."""


@dataclass(frozen=True)
class Scoring:
    deviations: list[Deviation]
    peaks: Scales
    sheltered: set[tuple[object, ...]]
    inflows: list[str]
    loads: dict[tuple[object, ...], Row]
    """By case."""
    judged: set[tuple[tuple[object, ...], str]]
    """Each upright case and load that is large enough to be judged."""

    @classmethod
    def of(
        cls,
        tables: Mapping[str, Sequence[Row]],
        ships: Mapping[str, Windage],
        inflows: list[str],
        judged: Iterable[tuple[Row, str]] = (),
    ) -> Self:
        """`judged` adds cases and loads that none of these methods may have answered."""
        loads, deviations = tables["loads"], list(_deviations(tables))
        pairs = [*judged, *((each.case, each.load) for each in deviations)]
        return cls(
            deviations,
            peaks_of(loads, ships),
            {curve_of(row) for row in loads if row.get("among_obstacles")},
            inflows,
            {_case_of(row): row for row in loads},
            {(_case_of(c), load) for c, load in pairs if c["converged"] and not c["heel_deg"]},
        )

    def kept(self) -> list[Deviation]:
        return [each for each in self.deviations if self._is_kept(each)]

    def table(self) -> Table:
        groups = defaultdict(list)
        for each in self.deviations:
            groups[each.method, each.load, each.case["inflow"]].append(each)
        wanted = Counter(
            (load, row["inflow"])
            for case, load in self.judged
            if self._counts(row := self.loads[case], load, row[LOAD_COLUMNS[load]])
        )
        rows: list[Row] = []
        for (method, load, inflow), group in groups.items():
            if kept := list(filter(self._is_kept, group)):
                row = {"method": method, "load": load, "inflow": inflow} | _scored(kept)
                row["left_out"] = len(group) - len(kept)
                if method in PRESSURES:
                    is_frictionless = any(each.size is not None for each in kept)
                    row["floor"] = "frictionless" if is_frictionless else "tunnel"
                rows.append(row | _within_its_range(kept, wanted[load, inflow]))
        methods, loads = list(dict.fromkeys(method for method, _, _ in groups)), list(LOAD_COLUMNS)
        rows.sort(
            key=lambda row: (
                methods.index(row["method"]),
                loads.index(row["load"]),
                self.inflows.index(row["inflow"]),
            )
        )
        return SCORECARD.table(rows)

    def _is_kept(self, each: Deviation) -> bool:
        return each.case["converged"] and self._counts(each.case, each.load, each.cfd)

    def _counts(self, case: Row, load: str, cfd: float) -> bool:
        """Near its zero crossing, a load's relative error says nothing of the method."""
        curve = curve_of(case)
        return curve not in self.sheltered and abs(cfd) >= SMALL_SHARE * self.peaks[curve][load]


def scorecard_table(tables: Mapping[str, Sequence[Row]], resolved: ResolvedStudy) -> Table:
    """From the rows of loads, comparison, methods and heeling, as made or as read back."""
    return Scoring.of(tables, windages_of(resolved), list(resolved.study.inflows)).table()


def _case_of(row: Row) -> tuple[object, ...]:
    return tuple(row[key] for key in CASE_COLUMNS)


def _within_its_range(deviations: Sequence[Deviation], wanted: int) -> Row:
    inside = [e for e in deviations if not e.case.get("note") and not e.case["heel_deg"]]
    squares = [each.best**2 for each in inside if each.best is not None]
    return {
        "coverage": len({_case_of(each.case) for each in inside}) / wanted if wanted else None,
        "rms_best": math.sqrt(fmean(squares)) if squares else None,
        "left_out_of_fit": sum(bool(each.case.get("left_out_of_fit")) for each in deviations),
    }


def _deviations(tables: Mapping[str, Sequence[Row]]) -> Iterator[Deviation]:
    for method, ending in PRESSURES.items():
        for row in tables.get("comparison", ()):
            # A tunnel's ratio that was only estimated is not scored.
            floor = "_tunnel" if row.get("ratio_cfd_tunnel") else ""
            sizes = (
                row.get(f"deviation{ending}"),
                row.get(f"deviation_tunnel{ending}") if floor else None,
            )
            if sizes != (None, None):
                share = row[f"ratio_uncertainty{floor}"] / abs(row[f"ratio_cfd{floor}"])
                yield Deviation(row, method, row["load"], *sizes, row["cfd_profile"], share)
    for row in _judged(tables["methods"]):
        share = (known := row["cfd_uncertainty"]) and known / abs(row["cfd"])
        yield Deviation(row, row["method"], row["load"], *_sizes(row), row["cfd"], share)
    # A user's method is in both tables, and methods.csv has more angles.
    scored = {row["method"] for row in tables["methods"]}
    for row in _judged(tables.get("heeling", ())):
        if row["method"] not in scored:
            share = row["K_uncertainty_Nm"] / abs(row["K_cfd_Nm"])
            yield Deviation(row, row["method"], "K", *_sizes(row), row["K_cfd_Nm"], share)


def _judged(rows: Sequence[Row]) -> Iterator[Row]:
    return (row for row in rows if row.get("deviation") is not None)


def _sizes(row: Row) -> tuple[float, float | None]:
    return row["deviation"], row.get("deviation_best")


def _scored(deviations: Sequence[Deviation]) -> Row:
    of_the_cfd = _statistics([(each.case, each.size) for each in deviations])
    of_the_best = _statistics([(each.case, each.best) for each in deviations])
    shares = [each.uncertainty for each in deviations if each.uncertainty is not None]
    angles = {min(each.case["angle_deg"], 360 - each.case["angle_deg"]) for each in deviations}
    return {
        "ships": len({each.case["ship"] for each in deviations}),
        "cases": len(deviations),
        **of_the_best,
        **dict.fromkeys(_AGAINST_THE_BEST),
        **of_the_cfd,
        "angles_deg": " ".join(f"{angle:g}" for angle in sorted(angles)),
        "warned": sum(bool(each.case.get("note")) for each in deviations),
        "cfd_uncertainty": fmean(shares) if shares else None,
        **{f"{name}_best": of_the_best.get(name) for name in _AGAINST_THE_BEST},
    }


def _statistics(deviations: Sequence[tuple[Row, float | None]]) -> Row:
    known = [(case, size) for case, size in deviations if size is not None]
    if not known:
        return {}
    by_ship = defaultdict(list)
    for case, size in known:
        by_ship[case["ship"]].append(size)
    case, worst = max(known, key=lambda each: abs(each[1]))
    return asdict(scores(list(by_ship.values()))) | {
        "worst": worst,
        "lowest": min(size for _, size in known),
        "highest": max(size for _, size in known),
        "worst_ship": case["ship"],
        "worst_angle_deg": case["angle_deg"],
    }


def rank_key(error: float, coverage: float, widest: float) -> tuple[bool, float]:
    """Sorts methods by their error within their range, but those that cover few cases go last."""
    is_narrow = coverage < _LEAST_COVERAGE * widest
    return is_narrow, -coverage if is_narrow else error


def ranked(rows: Sequence[Row]) -> list[str]:
    """From the rows of one load: the methods that cover most cases, the closest first."""
    by_method = defaultdict(list)
    for row in rows:
        if row.get("rms_best") is not None and row["method"] not in PRESSURES:
            by_method[row["method"]].append((row["rms_best"] ** 2, row["coverage"]))
    found = {
        name: (fmean(squares, shares), sum(shares))
        for name, own in by_method.items()
        for squares, shares in [zip(*own, strict=True)]
    }
    widest = max((coverage for _, coverage in found.values()), default=0.0)
    keys = {name: rank_key(*each, widest) for name, each in found.items()}
    return [name for name in sorted(keys, key=keys.__getitem__) if not keys[name][0]]

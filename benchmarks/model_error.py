"""Do the design load and `safe_probability` hold? Leaves out each block and ship type in turn.

    python benchmarks/model_error.py [TABLE.csv]

The table is one that `shipwind refit` wrote; by default the bundled one. Nothing is solved.
Exits 1 if a level holds fewer of the measured loads than it claims, by more than SLACK, or if the
design load covers under DESIGN_COVERAGE of the measured Y or K.
"""

import math
import sys
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from pathlib import Path
from statistics import fmean, median

from shipwind.assessment.model_error.distribution import ALLOWANCE_COVERAGE, ModelError
from shipwind.assessment.model_error.fits import fit, select
from shipwind.workflow.definition.cfd_errors import CfdError, bundled_errors, read_errors
from shipwind.workflow.definition.measurements import BODY

LEVELS = (0.5, 0.8, 0.95)
SLACK = 0.1
DESIGN_COVERAGE = 0.9


def left_out(rows: Sequence[CfdError]) -> Iterator[tuple[CfdError, ModelError]]:
    for row in rows:
        alike = select(rows, row.turbulence_model, row.load)
        others = fit([other for other in alike if other.body != row.body])
        yield row, others.on_another_body(row.reference, *row.drivers)


def is_held(row: CfdError, error: ModelError, bar: float) -> bool:
    difference = row.measured - row.cfd
    return abs(difference) <= error.allowance().towards(difference) + bar


def check(rows: Sequence[CfdError]) -> bool:
    tried = list(left_out(rows))
    # A prediction with a higher probability than this is larger than the measured load.
    ranks = [
        error.safe_probability(row.measured, row.cfd, row.cfd_uncertainty) for row, error in tried
    ]

    def tell(name: str, held: Sequence[bool]) -> float:
        print(f"  {name:<46}{fmean(held):5.0%}")
        return fmean(held)

    print("  Measured loads that are")
    misses = [
        level - tell(f"under a prediction that is {level:.0%} safe", [r <= level for r in ranks])
        for level in LEVELS
    ]
    for level in LEVELS:
        tell(f"in the middle {level:.0%}", [abs(rank - 0.5) <= level / 2 for rank in ranks])
    alone = [is_held(row, error, 0.0) for row, error in tried]
    misses.append(ALLOWANCE_COVERAGE - tell("within the allowance alone", alone))
    tell(
        "within it and the numerical uncertainty",
        [is_held(r, e, r.cfd_uncertainty) for r, e in tried],
    )
    steps = [abs(row.last_step / row.reference) for row in rows]
    print(
        f"  The last grid moved them by a median {median(steps):.1%}, and {max(steps):.1%} at most."
    )
    print(f"  The root-mean-square error is {math.sqrt(fmean(row.share**2 for row in rows)):.1%}.")
    covered = {load: design_coverage([t for t in tried if t[0].load == load]) for load in "XYKN"}
    return max(misses) <= SLACK and min(covered["Y"], covered["K"]) >= DESIGN_COVERAGE


def design_coverage(tried: Sequence[tuple[CfdError, ModelError]]) -> float:
    designs = [error.design_load(row.cfd, row.cfd_uncertainty) for row, error in tried]
    pairs = list(zip(tried, designs, strict=True))
    missed = [row.body for (row, _), design in pairs if abs(row.measured) > abs(design)]
    margin = median(design / (row.cfd + error.bias) for (row, error), design in pairs)
    print(
        f"  {tried[0][0].load}: the design load covers {len(tried) - len(missed)} of {len(tried)}, "
        f"and is a median {margin:.2f} times the best estimate.",
        *(["It misses", ", ".join(missed)] if missed else []),
    )
    return 1 - len(missed) / len(tried)


def ratio_share(rows: Sequence[CfdError]) -> float:
    """How much of a load's error is left in its ratio to the same load at the next angle."""
    curves = groupby(sorted(rows, key=lambda row: (_curve(row), row.angle_deg)), _curve)
    steps = [(a.share, b.share) for _, curve in curves for a, b in pairwise(curve)]
    changes, sizes = [(a - b) ** 2 for a, b in steps], [(a * a + b * b) / 2 for a, b in steps]
    return math.sqrt(fmean(changes) / fmean(sizes)) if steps else math.nan


def _curve(row: CfdError) -> tuple[str, str, str, float]:
    return row.turbulence_model, row.body, row.load, row.heel_deg


def main() -> int:
    rows = read_errors(Path(sys.argv[1])) if sys.argv[1:] else bundled_errors()
    passed = True
    for model in dict.fromkeys(row.turbulence_model for row in rows):
        own = [row for row in rows if row.turbulence_model == model]
        qualities = " and ".join(dict.fromkeys(row.quality for row in own))
        print(f"{model}, {qualities} quality: {len(own)} loads")
        passed &= check(own)
        bodies = [row for row in own if row.evidence == BODY]
        print(f"  On the bodies, a ratio of neighbouring angles keeps {ratio_share(bodies):.2f}.\n")
    return int(not passed)


if __name__ == "__main__":
    sys.exit(main())

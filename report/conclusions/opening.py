"""The outcome of a study, with which the report opens and a run ends."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ...assessment.model_error.fits import how_right
from ...assessment.tables.cautions import SMOKE, Caution
from ...assessment.verdicts.scales import curve_of
from ...cases.specs import DEFAULT_MODEL
from ...workflow.definition.cfd_errors import RESOLVED_MODEL
from ..document import Block, Listing, Remark, Text
from ..record import Record, having
from ..wording import counted
from .fleet import is_fleet, methods_to_use
from .loads_to_use import loads_to_use, other_angles
from .outcomes import against_measurements, outcomes

_MOST_SHIPS_WITH_LOADS = 9
"""Nobody sizes a mooring on the largest of more."""
_MOST_DOUBTS = 5
_MEANS = "These are mean loads: gusts and a code's safety factor come on top."
_DRAFT = "A draft's mesh is coarse: confirm the loads at standard quality before you sign."


@dataclass(frozen=True)
class Opening:
    blocks: Sequence[Block]
    """The loads or the methods to use."""
    findings: Sequence[str] = ()
    limits: Sequence[str] = ()
    """Of those numbers, apart from the study's warnings."""

    @property
    def in_full(self) -> list[Block]:
        return [*self.blocks, *map(Text, self.findings), Text(" ".join(self.limits))]

    @property
    def sentences(self) -> list[str]:
        """All of it but the table of other ships and winds."""
        told = []
        for block in self.blocks:
            if isinstance(block, Listing) and block.sentences:
                told += [f"{block.caption.rstrip('.')}:", *block.sentences]
            elif isinstance(block, Text | Remark):
                told.append(block.text)
        return [*told, *self.findings, *self.limits]


def opening(record: Record) -> Opening:
    if not record.tables["loads"]:
        return Opening([Text("No case has a result, so no method can be judged.")])
    if is_validation(record):
        return Opening([], against_measurements(record), list(filter(None, [trust(record)])))
    blocks, limits = methods_to_use(record) if is_fleet(record) else [], []
    if not blocks or len(record.resolved.ships) <= _MOST_SHIPS_WITH_LOADS:
        blocks += loads_to_use(record)[: 1 if blocks else None]
        limits += [_MEANS, other_angles(record), _DRAFT * (record.study.quality == "draft")]
    return Opening(blocks, outcomes(record), list(filter(None, [*limits, trust(record)])))


def doubts(record: Record) -> list[str]:
    """The warnings that cast doubt on a number, for a reader who will not run the study again."""
    found = [each for each in record.cautions if each.message != SMOKE and not each.is_allowed_for]
    told = list(dict.fromkeys(map(_without_its_mend, found)))
    more = f"The appendix has {counted(len(told) - _MOST_DOUBTS, 'further warning')}."
    return told if len(told) <= _MOST_DOUBTS + 1 else [*told[:_MOST_DOUBTS], more]


def _without_its_mend(caution: Caution) -> str:
    """That names the keys of a file. In a doubt about the input, it follows the first sentence."""
    fault = re.split(r"\. (?=[A-Z])" if caution.kind == "input" else "; |, see ", caution.message)[
        0
    ]
    return (
        fault.rstrip(".") + f" ({counted(len(caution.cases), 'case')})" * bool(caution.cases) + "."
    )


def is_validation(record: Record) -> bool:
    """Several bodies, each measured in every wind: nobody sizes anything on those."""
    tables = record.tables
    measured = set(map(curve_of, [*tables["validation"], *tables["wind_point_errors"]]))
    solved = set(map(curve_of, tables["loads"]))
    return len(record.resolved.ships) > 1 and solved <= measured and not record.study.methods


def trust(record: Record) -> str:
    """A study with both turbulence models is told of the default one, by name."""
    if not record.has_best_estimates:
        return ""
    models = {record.study.setup_of(inflow)[0] for inflow in record.study.inflows}
    told = [how_right(record.resolved, DEFAULT_MODEL if len(models) > 1 else min(models))]
    told += [f"That is with {DEFAULT_MODEL}"] * (len(models) > 1)
    if having(record.tables["loads"], "record_s"):
        told.append(how_right(record.resolved, RESOLVED_MODEL))
    return " ".join(f"{sentence}." for sentence in told)

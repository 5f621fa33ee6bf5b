"""Gathers the CFD's errors from results folders that have measured loads."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from ...cases.quality import QUALITIES
from ...inputs.errors import InputError, warn_input
from ...store.folder import ResultsFolder
from ...workflow.definition.cfd_errors import CfdError
from ...workflow.definition.measurements import COEFFICIENTS, coefficient_size
from ...workflow.definition.stored_study import ResolvedStudy
from ...workflow.planning.plan import case_label
from .pairs import Pair, loads_at_the_taps, measured_pairs


def pairs_in(folder: Path) -> tuple[list[Pair], ResolvedStudy]:
    """Those that can shape the fit. A warning names the cases that cannot."""
    resolved, results, missing = ResultsFolder(folder).results()
    pairs = [
        pair
        for pair in measured_pairs(results, resolved, folder)
        if not pair.source.entry.further_check
    ]
    if not pairs:
        raise InputError(
            f"{folder}: has no solved case with a measured load. Give its study measured_loads "
            "that are no further_check, and run it."
        )
    left_out = {
        "have no result": list(missing),
        "did not settle": [p.result.case for p in pairs if not p.result.converged],
    }
    for reason, cases in left_out.items():
        if labels := "; ".join(dict.fromkeys(case_label(case.keys()) for case in cases)):
            warn_input(f"{folder}: left out, as they {reason}: {labels}")
    return [pair for pair in pairs if pair.result.converged], resolved


def error_row(pair: Pair, resolved: ResolvedStudy, folder: Path) -> CfdError:
    source, result, load = pair.source, pair.result, pair.load
    ship = resolved.ship(source.ship).at(0).windage
    size = source.pressure_pa * coefficient_size(COEFFICIENTS[load], ship)
    # A sum at taps moves more with the grid than the whole surface's load does.
    coarser = replace(result, grids=result.grids[:-1] or result.grids)
    before = loads_at_the_taps(source, coarser, folder).get(load, coarser.load(load).value)

    def coefficient(value: float) -> float:
        return float(f"{value / size:.4g}")

    return CfdError(
        turbulence_model=pair.drivers.model,
        body=source.ship_type or source.ship,
        angle_deg=float(result.case.angle_deg % 360),
        heel_deg=source.heel_deg,
        load=load,
        quality=result.finest.quality,
        measured=coefficient(pair.measured),
        cfd=coefficient(pair.cfd),
        cfd_uncertainty=coefficient(pair.numerical),
        last_step=coefficient(pair.cfd - before),
        reference=coefficient(pair.drivers.signed_reference(load)),
        roof=coefficient(pair.drivers.roof_Nm if load == "K" else 0.0),
        evidence=source.evidence,
        ship=source.ship,
        lee_end=coefficient(pair.drivers.lee_end_N if load == "X" else 0.0),
    )


def merged(rows: Iterable[CfdError]) -> list[CfdError]:
    """A measurement counts once, with its finest solve; of two as fine, the later."""
    kept: dict[Sequence[object], CfdError] = {}
    for row in sorted(rows, key=_fineness):
        body = row.body, row.ship or row.body
        kept[row.turbulence_model, *body, row.load, row.heel_deg, row.angle_deg, row.measured] = row
    return [kept[key] for key in sorted(kept, key=tuple)]


def _fineness(row: CfdError) -> int:
    return [*QUALITIES, row.quality].index(row.quality)

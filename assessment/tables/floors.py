"""The two baselines of a reference pressure: a tunnel's floor, and one without friction.

Published coefficients come from tunnels, whose floor lowers the loads. A pressure that is too high
for frictionless coefficients may be too low for those, so no verdict on the real ship rests on the
frictionless floor alone.
"""

from dataclasses import replace

from ...analytic.wind.fleet_rule import TUNNEL_OVER_FRICTIONLESS, tunnel_over_frictionless
from ...cases.uncertainty.estimates import estimate_ratio
from ...store.results import Result
from ...store.table import Row
from ...workflow.definition.stored_study import ResolvedStudy
from ...workflow.definition.study import Study
from ..model_error.distribution import BAR_IN_DEVIATIONS, Allowance
from ..model_error.drivers import Drivers, ratio_allowance
from ..model_error.evidence import FLOOR_DOUBT
from ..model_error.fits import error_of_a_ratio
from ..verdicts.answers import Judge
from ..verdicts.cfd_verdict import UNDECIDED
from ..verdicts.verdict import UNDER


def partners(study: Study, inflow: str, solved: tuple[str, ...], profile: str) -> list[str]:
    """The uniform or tunnel winds that a profile is set beside: alike, and as fast if possible."""
    wind = study.inflows[inflow]
    if not (wind.is_natural and wind.is_alone_at_rest):
        return []
    alike = [
        name
        for name in solved
        if study.inflows[name].profile == profile
        and study.inflows[name].is_alone_at_rest
        and study.setup_of(name) == study.setup_of(inflow)
        and study.fidelity_of(name) == study.fidelity_of(inflow)
    ]
    as_fast = [
        name for name in alike if study.inflows[name].stated_speed_ms == wind.stated_speed_ms
    ]
    return as_fast or alike


def ratio_judge(load: str, base: Result, profile: Result, resolved: ResolvedStudy) -> Judge:
    """Of the load in a profile, over that in a uniform or a tunnel wind."""
    ratio = estimate_ratio(profile.series(load), base.series(load))
    cases = [(each.load(load).value, Drivers.of(each, resolved)) for each in (base, profile)]
    is_a_tunnel = resolved.study.inflows[base.case.inflow].profile == "tunnel"
    error = error_of_a_ratio(
        ratio.value,
        *((value, drivers.model_error(load)) for value, drivers in cases),
        doubt=FLOOR_DOUBT.get(load, 0.0) * is_a_tunnel,
    )
    allowance = ratio_allowance(
        ratio.value, *((value, drivers.allowance(load)) for value, drivers in cases)
    )
    if is_a_tunnel:
        size = max(allowance.size, error.allowance().size)
        allowance = Allowance(size, size)
    return Judge(
        ratio,
        (base, profile),
        resolved.study.tolerance,
        allowance,
        error,
        among_obstacles=cases[1][1].is_among_obstacles,
    )


def as_if_in_a_tunnel(frictionless: Judge, load: str, angle_deg: float) -> Judge:
    """By the fleet's ratio of the two floors. It can show a pressure too low, and no more."""
    mean = float(tunnel_over_frictionless(load, angle_deg))
    _, scatter = TUNNEL_OVER_FRICTIONLESS[load]
    cfd, error, allowance = frictionless.cfd, frictionless.model_error, frictionless.allowance
    spread = BAR_IN_DEVIATIONS * scatter / mean * abs(cfd.value)
    return replace(
        frictionless,
        cfd=replace(cfd, value=cfd.value / mean, grid=((cfd.grid or 0.0) + spread) / mean),
        allowance=Allowance(allowance.below / mean, allowance.above / mean),
        model_error=replace(error, scale=error.scale / mean),
        only_too_low=True,
    )


def on_either_floor(*answers: Row) -> Row:
    """The answers for the real ship that hold wherever the coefficients came from."""
    verdicts = {row["verdict"] for row in answers}
    agreed = min(verdicts) if len(verdicts) == 1 else UNDECIDED
    return {
        "verdict": UNDER if UNDER in verdicts else agreed,
        "safe_probability": min(row["safe_probability"] for row in answers),
    }

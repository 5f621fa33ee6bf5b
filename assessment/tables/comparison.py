"""Reference pressures against CFD: the ULCS paper's Table 9, for any study and on both floors."""

from collections.abc import Callable
from functools import partial
from itertools import zip_longest

from ...analytic.attempt import attempt
from ...analytic.wind.fleet_rule import FLOORS, Floor, fleet_pressures
from ...analytic.wind.outline_pressure import height_integrated_pressure
from ...analytic.wind.reference_pressure import ReferencePressures, implied_kq, reference_pressures
from ...store.results import Result
from ...store.schema import Schema
from ...store.table import CASE_COLUMNS, Row, Table
from ...workflow.definition.stored_study import ResolvedStudy
from ..model_error.drivers import Drivers
from ..verdicts.answers import Judge, unjudged
from ..verdicts.judging import NOT_APPLICABLE, TOO_SMALL, is_significant, scale_objection
from .floors import as_if_in_a_tunnel, on_either_floor, partners, ratio_judge
from .published import beside_the_paper
from .releases import release_column

_LOADS = {"X": "N", "Y": "N", "K": "Nm", "N": "Nm"}
_LEVEL = 1e-9
_FIRST = ("load", "cfd_uniform", "cfd_profile", "blendermann", "ratio_cfd", "ratio_blendermann")

_OTHERS = ("10m", "mean_height", "frontal_mean_height", "height_integrated", "fleet")


def _each(name: str, words: tuple[str, ...]) -> str:
    return " ".join(map(name.format, words))


COMPARISON = Schema(
    "comparison",
    "Blendermann's reference pressure against CFD",
    "Reference pressures against the CFD, as in the ULCS paper's Table 9: a row for each load of "
    "each case in a profile that was also solved in tunnel or uniform wind.",
    {
        "tunnel_inflow uniform_inflow": "The winds that the profile is compared with: that of a "
        "tunnel, and that over a floor without friction.",
        "cfd_tunnel cfd_uniform cfd_profile": "The CFD's load in those winds, and in the profile.",
        "cfd_tunnel_uncertainty cfd_uniform_uncertainty cfd_profile_uncertainty": "Their numerical "
        "uncertainties.",
        "cfd_tunnel_model cfd_uniform_model cfd_profile_model": "Their allowances.",
        "ratio_cfd_tunnel ratio_uncertainty_tunnel": "`cfd_profile` over `cfd_tunnel`, and its "
        "uncertainty.",
        "deviation_tunnel deviation_tunnel_low deviation_tunnel_high verdict_cfd_tunnel": "His "
        "pressure with a tunnel's coefficients: **use these for published coefficients**. Their "
        "namesakes are for a floor without friction. Without a tunnel wind they are estimated from "
        "the fleet, and are only `too low` or `undecided`. `verdict` and `safe_probability` hold "
        "on both floors.",
        "kq_implied_tunnel kq_implied_uncertainty_tunnel": "As `kq_implied`, for a tunnel.",
        "blendermann": "`cfd_uniform`, times his reference pressure over the uniform wind's "
        "pressure.",
        "ratio_cfd ratio_blendermann": "`cfd_profile` and `blendermann`, over `cfd_uniform`. The "
        "verdicts compare these two.",
        "ratio_uncertainty ratio_iterative ratio_grid": "`ratio_cfd`'s uncertainty, and its parts.",
        "ratio_model": "Its allowance.",
        "kq q_blendermann_pa": "Blendermann's weight, and the reference pressure that it gives.",
        "q_effective_pa": "The reference pressure that would have given `cfd_profile`.",
        "kq_implied kq_implied_uncertainty kq_implied_model": "The weight that would have given "
        "it, even outside 0 to 1, with its uncertainty and allowance.",
        _each(
            "q_{0}_pa", _OTHERS
        ): "Another reference pressure: that at 10 m, at the mean height of the side "
        "or of the front, the pilots' integral over the height, or the fleet rule's for a tunnel.",
        _each(
            "deviation_{0}", _OTHERS
        ): "Its deviation from the CFD, on the floor without friction.",
        _each("verdict_cfd_{0}", _OTHERS): "Its verdict against this CFD, on that floor.",
        _each(
            "deviation_tunnel_{0} verdict_cfd_tunnel_{0}", _OTHERS
        ): "The same on a tunnel's floor.",
        _each("verdict_{0}", _OTHERS): "Its verdict against the real ship.",
        "note_fleet": "Where the case is outside the fleet rule's range, or why it does not apply.",
        _each(
            "paper_{0}", _FIRST[1:]
        ): "Table 9 of the ULCS paper, in the rows that repeat its cases.",
        _each("{0}_vs_paper", _FIRST[1:]): "Our value over the paper's, less one.",
    },
    first=(*CASE_COLUMNS, *_FIRST),
    text=("uniform_inflow", "tunnel_inflow"),
    caveats=(
        "For a wind tunnel's coefficients, read the columns that name the tunnel. Their namesakes "
        "are for a floor without friction, which no tunnel has: lower no load on those.",
    ),
)


def comparison_table(results: list[Result], resolved: ResolvedStudy) -> Table:
    by_case = {tuple(result.keys().values()): result for result in results}
    rows = []
    for (ship, inflow, angle, heel), profile in by_case.items():
        winds = partial(partners, resolved.study, inflow, resolved.ship(ship).inflows)
        uniforms, tunnels = (
            [by_case[key] for name in winds(kind) if (key := (ship, name, angle, heel)) in by_case]
            for kind in ("uniform", "tunnel")
        )
        for uniform, tunnel in zip_longest(uniforms, tunnels):
            bases = uniform or next(iter(uniforms), None), tunnel or next(iter(tunnels), None)
            rows += [_row(load, *bases, profile, resolved) for load in _LOADS]
    return COMPARISON.table(rows)


def _row(
    load: str,
    uniform: Result | None,
    tunnel: Result | None,
    profile: Result,
    resolved: ResolvedStudy,
) -> Row:
    study, case = resolved.study, profile.case
    row = _loads(load, uniform, tunnel, profile, resolved)
    windage = resolved.ship(case.ship).at(case.heel_deg).windage
    wind, density = study.inflows[case.inflow].wind_profile(), study.air.density_kgm3
    kq = study.kq_at(case.angle_deg)
    pressures, row["note"] = attempt(
        partial(reference_pressures, wind, windage.mean_height_m, kq, density)
    )
    if pressures is None:
        return row | unjudged(NOT_APPLICABLE, "verdict_cfd_tunnel")

    def stream(base: Result) -> float:
        return density * study.inflows[base.case.inflow].stated_speed_ms ** 2 / 2

    first, his = uniform or tunnel, getattr(pressures, load)
    assert first
    row["ratio_blendermann"] = his / stream(first)
    if uniform:
        row["blendermann"] = row["ratio_blendermann"] * row["cfd_uniform"]
    if not all(is_significant(base, load) for base in (uniform, tunnel) if base):
        return row | unjudged(TOO_SMALL, "verdict_cfd_tunnel")

    judges: dict[Floor, tuple[Judge, float]] = {}
    if uniform:
        judge = ratio_judge(load, uniform, profile, resolved)
        judges["frictionless"] = judge, stream(uniform)
        judges["tunnel"] = as_if_in_a_tunnel(judge, load, case.angle_deg), stream(uniform)
        row |= _frictionless_ratio(judge, stream(uniform), pressures)
    if tunnel:
        judge = ratio_judge(load, tunnel, profile, resolved)
        judges["tunnel"] = judge, stream(tunnel)
        row |= _tunnel_ratio(judge, stream(tunnel), pressures)

    def answers(pressure: Callable[[Floor], float]) -> tuple[Row, Row, Row]:
        """On the frictionless floor if that was solved, on a tunnel's, and for the real ship."""
        found = {floor: by.answers(pressure(floor) / q) for floor, (by, q) in judges.items()}
        return found.get("frictionless", {}), found["tunnel"], on_either_floor(*found.values())

    frictionless, in_a_tunnel, in_truth = answers(lambda _: his)
    row |= frictionless | in_truth | {"kq": kq, "q_blendermann_pa": his}
    row |= {
        "deviation_tunnel": in_a_tunnel["deviation"],
        "deviation_tunnel_low": in_a_tunnel["deviation_low"],
        "deviation_tunnel_high": in_a_tunnel["deviation_high"],
        "verdict_cfd_tunnel": in_a_tunnel["verdict_cfd"],
        "error_bounded": in_a_tunnel["error_bounded"],
        "tolerance": study.tolerance,
    }
    others, row["note_fleet"] = _other_pressures(load, profile, pressures, resolved)
    for name, by_floor in others.items():
        frictionless, in_a_tunnel, in_truth = answers(by_floor.__getitem__)
        row |= {
            f"q_{name}_pa": by_floor["tunnel"],
            f"deviation_{name}": frictionless.get("deviation"),
            f"verdict_cfd_{name}": frictionless.get("verdict_cfd"),
            f"deviation_tunnel_{name}": in_a_tunnel["deviation"],
            f"verdict_cfd_tunnel_{name}": in_a_tunnel["verdict_cfd"],
            f"verdict_{name}": in_truth["verdict"],
        }
    return row | (beside_the_paper(row, uniform, profile) if uniform else {})


def _loads(
    load: str,
    uniform: Result | None,
    tunnel: Result | None,
    profile: Result,
    resolved: ResolvedStudy,
) -> Row:
    solved = {"uniform": uniform, "tunnel": tunnel, "profile": profile}
    results = [result for result in solved.values() if result]
    row = profile.keys() | profile.flags() | {"load": load, "unit": _LOADS[load]}
    row["converged"] = all(result.converged for result in results)
    if any(result.flags()["numerics"] == "safe" for result in results):
        row["numerics"] = "safe"
    for wind, result in solved.items():
        if result is None:
            continue
        drivers, found = Drivers.of(result, resolved), result.load(load)
        if result is profile:
            row |= drivers.columns()
        else:
            row[f"{wind}_inflow"] = result.case.inflow
        row |= {
            f"cfd_{wind}": found.value,
            f"cfd_{wind}_uncertainty": found.uncertainty,
            f"cfd_{wind}_model": drivers.allowance(load).size,
        }
    return row | release_column(*results)


def _frictionless_ratio(judge: Judge, stream_pa: float, pressures: ReferencePressures) -> Row:
    ratio = judge.cfd
    row = {
        "ratio_cfd": ratio.value,
        "ratio_uncertainty": ratio.uncertainty,
        "ratio_iterative": ratio.iterative,
        "ratio_grid": ratio.grid,
        "ratio_model": judge.allowance.size,
        "q_effective_pa": ratio.value * stream_pa,
    }
    names = ("kq_implied", "kq_implied_uncertainty", "kq_implied_model")
    return row | dict(zip(names, _implied_kq(judge, stream_pa, pressures), strict=False))


def _tunnel_ratio(judge: Judge, stream_pa: float, pressures: ReferencePressures) -> Row:
    row = {"ratio_cfd_tunnel": judge.cfd.value, "ratio_uncertainty_tunnel": judge.cfd.uncertainty}
    names = ("kq_implied_tunnel", "kq_implied_uncertainty_tunnel")
    return row | dict(zip(names, _implied_kq(judge, stream_pa, pressures), strict=False))


def _implied_kq(judge: Judge, stream_pa: float, pressures: ReferencePressures) -> tuple[float, ...]:
    """With its uncertainty and allowance. In a level table, no weight makes a difference."""
    average, at_the_top = pressures.q_average_pa, pressures.q_mean_height_pa
    if (spread := (at_the_top - average) / stream_pa) <= _LEVEL:
        return ()
    implied = implied_kq(judge.cfd.value * stream_pa, average, at_the_top)
    return implied, judge.cfd.uncertainty / spread, judge.allowance.size / spread


def _other_pressures(
    load: str, profile: Result, his: ReferencePressures, resolved: ResolvedStudy
) -> tuple[dict[str, dict[Floor, float]], str | None]:
    """Each by the floor of the coefficients that it is for; and the fleet rule's note."""
    study, case = resolved.study, profile.case
    windage = resolved.ship(case.ship).at(case.heel_deg).windage
    wind, density = study.inflows[case.inflow].wind_profile(), study.air.density_kgm3
    outline = windage.frontal_outline if load == "X" else windage.lateral_outline
    assert outline is not None
    plain = {"10m": wind.pressure(10.0, density), "mean_height": his.q_mean_height_pa}
    if load == "X":
        plain["frontal_mean_height"] = wind.pressure(windage.frontal_mean_height_m, density)
    plain["height_integrated"] = height_integrated_pressure(outline, wind, density)
    others = {name: dict.fromkeys(FLOORS, pressure) for name, pressure in plain.items()}
    by_the_fleet, note = attempt(
        lambda: {floor: fleet_pressures(wind, windage, density, floor)[load] for floor in FLOORS}
    )
    others |= {"fleet": by_the_fleet} if by_the_fleet else {}
    return {name: q for name, q in others.items() if not scale_objection(name, profile)}, note

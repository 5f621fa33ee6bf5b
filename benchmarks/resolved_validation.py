"""The resolved fidelity against the tunnel's bodies: mean loads, and fluctuating pressures.

    python benchmarks/resolved_validation.py FOLDER [--quality Q] [--eaves 4 8] [--angles 60 90]
        [--taps FILE] [--steady]

The blocks were measured every 15 degrees. With --steady, nothing is solved in time.

FILE is a copy of Tokyo Polytechnic University's tap statistics, which are not part of shipwind,
with the columns eave_m, angle_deg, x_m, y_m, z_m and cp_std. Cp is on q at the mean roof height.
"""

import argparse
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import yaml
from shipwind.assessment.model_error.pairs import measured_pairs, summed_at_the_taps
from shipwind.cases.measuring.loads import surface_of
from shipwind.cases.quality import QUALITIES
from shipwind.running.launch import RunOptions, run_study
from shipwind.running.planning import plan_run
from shipwind.store.results import collect_results
from shipwind.workflow.definition.measurements import ResolvedMeasurements
from shipwind.workflow.definition.study import find_study
from shipwind.workflow.planning.plan import Plan

MEAN_ROOF_ABOVE_THE_EAVE_M = 0.7
NIL_BY_SYMMETRY = {0: "YKN", 90: "XN"}


def write_study(folder: Path, eaves: list[int], angles: list[float], *, steady: bool) -> Path:
    """The validation's own wind and measurements, for one period of the gusts."""
    source = find_study("validation")
    bundled, ships = yaml.safe_load(source.read_text()), [f"gable-{eave}m" for eave in eaves]
    own = ("ships", "angles", "turbulence_model")
    wind = {key: value for key, value in bundled["inflows"]["tokyo"].items() if key not in own}
    study = {
        "ships": ships,
        "inflows": {"tokyo": wind},
        "angles": angles,
        **({} if steady else {"fidelity": "resolved", "averaging": {"uncertainty": 1}}),
        "measured_loads": [
            entry | {key: str(source.parent / entry[key]) for key in ("file", "taps")}
            for entry in bundled["measured_loads"]
            if entry["ship"] in ships
        ],
    }
    folder.mkdir(parents=True, exist_ok=True)
    (path := folder / "study.yaml").write_text(yaml.safe_dump(study))
    return path


def at_the_taps(source: ResolvedMeasurements, case: Path, load: str) -> float:
    return summed_at_the_taps(source, surface_of(case))[load]


def print_loads(plan: Plan, out: Path) -> None:
    """Only solves at 0, 60 and 90 degrees shaped the best estimate and the design load."""
    rows = [
        {
            "body": pair.source.ship,
            "angle": pair.result.case.angle_deg,
            "model": pair.drivers.model,
            "load": pair.load,
            **{
                grid.quality: at_the_taps(pair.source, out / grid.folder, pair.load) / pair.measured
                - 1
                for grid in pair.result.grids
            },
            "bar": pair.numerical / abs(pair.measured),
            "best": pair.best / pair.measured - 1,
            "design": pair.design / pair.measured - 1,
        }
        for pair in measured_pairs(collect_results(plan, out)[0], plan.resolved, out)
        if pair.load not in NIL_BY_SYMMETRY.get(pair.result.case.angle_deg % 180, "")
    ]
    table = pd.DataFrame(rows).astype({"angle": str}).sort_values(["model", "load"], kind="stable")
    print("\nErrors against the tunnel")
    print(table.to_string(index=False, float_format="{:+.0%}".format))


def print_fluctuations(plan: Plan, out: Path, file: Path) -> None:
    print("\nStandard deviation of Cp at the taps, solved gusts only: CFD against measured")
    everything = pd.read_csv(file)
    for result in collect_results(plan, out)[0]:
        spec, eave = result.case.solve.spec, int(result.case.ship[len("gable-") : -1])
        taps = everything.query(f"eave_m == {eave} and angle_deg == {result.case.angle_deg}")
        speed = spec.inflow.speed(np.array(eave + MEAN_ROOF_ABOVE_THE_EAVE_M))
        for grid in result.grids if spec.unsteady else ():
            surface = surface_of(out / grid.folder)
            faces = surface.find_closest_cell(taps[["x_m", "y_m", "z_m"]].to_numpy())
            found = surface.cell_data["Cp_std"][faces] * (spec.inflow.stated_speed_ms / speed) ** 2
            print(
                f"{result.case.ship:11}{result.case.angle_deg:<6g}{grid.quality:9}"
                f"mean {found.mean() / taps.cp_std.mean() - 1:+.0%}"
                f", rms {np.sqrt(((found / taps.cp_std - 1) ** 2).mean()):.0%}"
                f", correlation {np.corrcoef(found, taps.cp_std)[0, 1]:.2f}"
            )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--quality", choices=QUALITIES, default="standard")
    parser.add_argument("--eaves", type=int, nargs="+", choices=(4, 8, 12, 16), default=[4, 8])
    parser.add_argument("--angles", type=float, nargs="+", default=[90])
    parser.add_argument("--taps", type=Path)
    parser.add_argument("--steady", action="store_true")
    parser.add_argument("--cores", type=int, default=2)
    options = parser.parse_args()
    out = options.folder / "results"
    study = write_study(options.folder, options.eaves, options.angles, steady=options.steady)
    plan = plan_run(study, out, options.quality)
    status = run_study(plan, out, RunOptions(options.cores))
    print_loads(plan, out)
    if options.taps:
        print_fluctuations(plan, out, options.taps)
    return status


if __name__ == "__main__":
    sys.exit(main())

"""The allowance, and measured loads, on real solves."""

from dataclasses import replace

import pytest
from shipwind.analytic.windage import Windage
from shipwind.assessment.model_error.distribution import Allowance
from shipwind.assessment.model_error.drivers import Drivers, lee_end_force, ratio_allowance
from shipwind.assessment.tables.validation import validation_tables
from shipwind.assessment.verdicts.verdict import verdict
from shipwind.calculators.coefficients.coefficient_files import read_coefficient_table
from shipwind.report.conclusions.opening import opening
from shipwind.report.record import Record
from shipwind.store.folder import ResultsFolder
from shipwind.workflow.definition.measurements import MeasuredLoads, ResolvedMeasurements

LOADS = dict.fromkeys("XYZKMN", 100.0)
DRIVERS = Drivers("k-omega-sst", LOADS, LOADS, roof_Nm=2000.0)


def test_the_heeling_moment_may_lack_more_to_leeward():
    turned = replace(DRIVERS, roof_Nm=-2000.0, loads=LOADS | {"K": -100.0})
    port, starboard = DRIVERS.allowance("K"), turned.allowance("K")
    assert port.above > port.below >= 0
    assert (starboard.below, starboard.above) == (port.above, port.below)
    assert replace(DRIVERS, outside=("smoother wind",)).allowance("K").above > port.above


@pytest.mark.parametrize(
    ("outside", "expected"),
    [
        ((), "over-predicts"),
        (("not a block",), "over-predicts"),
        (("heel",), "undecided"),
        (("wider for its height",), "undecided"),
    ],
)
def test_no_heeling_moment_is_too_high_where_nothing_bounds_it(outside, expected):
    allowance = replace(DRIVERS, roof_Nm=500.0, outside=outside).allowance("K")
    assert verdict(1000, 100, 5, 0.05, allowance) == expected
    assert verdict(30, 100, 5, 0.05, allowance) == "under-predicts"


@pytest.mark.parametrize(
    ("angle", "on_a_ship", "on_a_box"),
    [(0, 0, 0), (60, -75, -75), (90, 0, 0), (120, 0, 75), (180, 0, 0), (300, -75, -75)],
)
def test_only_a_blunt_lee_end_lacks_suction(angle, on_a_ship, on_a_box):
    ship = Windage(100, 20, 10, 1000, 200, 0, 5, plan_area_m2=1800)
    assert lee_end_force(ship, 1.0, angle) == pytest.approx(on_a_ship)
    assert lee_end_force(replace(ship, plan_area_m2=2000), 1.0, angle) == pytest.approx(on_a_box)


def test_part_of_it_cancels_in_a_ratio():
    size = ratio_allowance(1.2, (100, Allowance(10, 10)), (120, Allowance(12, 12))).size
    assert 0 < size < 0.1 * 1.2


@pytest.mark.openfoam
def test_it_reaches_the_tables_the_verdicts_and_the_coefficients(solved_study):
    record = Record.read(solved_study)
    loads = {row["angle_deg"]: row for row in record.tables["loads"] if row["inflow"] == "log"}
    assert loads[0]["Y_model_N"] == 0 < loads[0]["X_model_N"]
    assert loads[90]["K_model_Nm"] == loads[270]["K_model_Nm"] > loads[90]["K_model_windward_Nm"]
    assert "outside_validation" not in loads[90]
    judged = [row for row in record.tables["heeling"] if "allowance" in row]
    assert len(judged) > 8
    for row in judged:
        error = abs(row["K_method_Nm"] - row["K_cfd_Nm"])
        slack = row["K_uncertainty_Nm"] + row["allowance"] + 0.05 * abs(row["K_cfd_Nm"])
        assert row["verdict"].endswith("predicts") == (error > slack)
    assert all(row["ratio_model"] > 0 for row in record.tables["comparison"] if "ratio_cfd" in row)
    table = read_coefficient_table(next(solved_study.glob("coefficients/*.log.*")))
    share = table.design.Y[1] / table.coefficients.Y[1]
    assert share == pytest.approx(loads[90]["Y_design_N"] / loads[90]["Y_best_N"])
    assert "no ship has both its own geometry and measured loads" in opening(record).sentences[-1]


@pytest.mark.openfoam
def test_a_measured_load_is_held_or_not(solved_study):
    resolved = ResultsFolder(solved_study).stored_study()
    results = ResultsFolder(solved_study).results()[1]
    side = next(r for r in results if (r.case.inflow, r.case.angle_deg) == ("log", 90)).load("Y")
    measured = ResolvedMeasurements(
        entry=MeasuredLoads(file="made-up.csv"),
        ship=resolved.ships[0].name,
        inflows=("log",),
        heel_deg=0,
        pressure_pa=88.2,
        values={"Y": {0: 1.0, 90: side.value / 1.05, 270: -2 * side.value}},
    )
    resolved = resolved.model_copy(update={"measured_loads": (measured,)})
    loads, errors = validation_tables(results, resolved, solved_study)
    head, port, starboard = loads.rows
    assert "deviation" not in head
    assert port["cfd"] == pytest.approx(side.value / 88.2 / 552)
    assert (port["deviation"], port["held"]) == (pytest.approx(0.05), True)
    assert (starboard["deviation"], starboard["held"]) == (pytest.approx(-0.5), False)
    assert errors.rows[0]["mean_absolute_deviation"] == pytest.approx(0.275)

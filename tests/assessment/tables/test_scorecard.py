"""The scorecard's arithmetic on made-up deviations, its coverage, and its page."""

import math
import runpy
from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx
from shipwind.assessment.tables.scorecard import SCORECARD, scorecard_table
from shipwind.assessment.tables.scores import scores
from shipwind.report.document import Listing, Picture
from shipwind.report.record import Record, read_rows
from shipwind.report.sections.scorecard import scorecard_section
from shipwind.workflow.definition.reading import resolve_study

SIMULATION = runpy.run_path(str(Path(__file__).parents[3] / "benchmarks/scorecard_coverage.py"))
BOX = "name: '{}'\nparts:\n  - box: {{x: [-50, 50], y: [-8, 8], z: [-4, 10]}}\n"
STUDY = "ships: [1.yaml, 2.yaml, 3.yaml]\ninflows: {u: {profile: uniform, u10: 10}}\nangles: [90]"
T_95, T_975 = 2.919986, 4.302653  # Student's, for two degrees of freedom


@pytest.fixture(scope="module")
def resolved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("three")
    for name in "123":
        (folder / f"{name}.yaml").write_text(BOX.format(name))
    (folder / "study.yaml").write_text(STUDY)
    return resolve_study(folder / "study.yaml")


def tables_of(*cases):
    """Each case is a ship, an angle, the CFD's side force, a deviation, and whether it settled."""
    tables = {"loads": [], "methods": [], "comparison": [], "heeling": []}
    for ship, angle, force, deviation, converged in cases:
        case = {"ship": ship, "inflow": "u", "angle_deg": angle, "heel_deg": 0}
        tables["loads"].append(case | {"X_N": 0, "Y_N": force, "K_Nm": force, "N_Nm": 0})
        case |= {"converged": converged, "load": "Y", "deviation": deviation}
        tables["methods"].append(case | {"method": "ours", "cfd": force, "cfd_uncertainty": 5})
        ratio = {"cfd_profile": force, "ratio_cfd": 1, "ratio_uncertainty": 0.01}
        tables["comparison"].append(case | ratio | {"deviation_fleet": deviation / 2})
        moment = {"K_cfd_Nm": force, "K_uncertainty_Nm": 1}
        tables["heeling"] += [case | moment | {"method": method} for method in ("imo", "ours")]
    return tables


FLEET = tables_of(
    ("1", 60, 100, 0.0, True),
    ("1", 270, -100, 0.2, True),
    ("1", 10, 20, 5.0, True),
    ("2", 90, 100, -0.3, True),
    ("2", 60, 100, 9.0, False),
    ("3", 90, 100, 0.2, True),
)


def test_each_ship_counts_once_and_small_or_unsettled_loads_not_at_all(resolved):
    rows = {(row["method"], row["load"]): row for row in scorecard_table(FLEET, resolved).rows}
    assert list(rows) == [
        ("blendermann-pressure", "Y"),
        ("fleet-pressure", "Y"),
        ("ours", "Y"),
        ("imo", "K"),
    ]
    ours, half = rows["ours", "Y"], T_975 * math.sqrt((0.01 + 0.09 + 0.04) / 2 / 3)
    assert (ours["ships"], ours["cases"], ours["left_out"]) == (3, 4, 2)
    assert [ours[key] for key in ("bias_low", "bias", "bias_high")] == approx([-half, 0, half])
    assert ours["scatter"] == approx(math.sqrt(0.07 + 0.01 / 3))
    assert (ours["worst"], ours["worst_ship"], ours["highest"]) == (-0.3, "2", 0.2)
    assert (ours["angles_deg"], ours["cfd_uncertainty"]) == ("60 90", approx(0.05))
    assert rows["fleet-pressure", "Y"]["worst"] == -0.15


def test_the_factor_is_students_prediction_limit():
    found = scores([[math.expm1(log)] for log in (-0.2, -0.1, 0.0)])
    assert found.safety_factor == approx(math.exp(0.1 + T_95 * 0.1 * math.sqrt(4 / 3)))


def test_the_factor_is_never_less_than_the_cases_ask_for():
    assert scores([[-0.5] + [0.0] * 9] * 30).safety_factor == approx(2)


def test_no_factor_mends_a_sign_that_is_often_wrong():
    assert scores([[-1.2, 0.0], [0.1, 0.0]]).safety_factor == math.inf
    assert scores([[-1.2]] + [[-0.2]] * 30).safety_factor == approx(1.25)


def test_one_ship_gives_no_interval_however_many_cases():
    found = scores([[0.1, 0.2, 0.3]])
    assert (found.bias, found.scatter) == approx((0.2, 0.1))
    assert (found.bias_low, found.bias_high, found.safety_factor) == (None, None, None)
    assert scores([[0.1]]).scatter is None


@pytest.mark.parametrize(
    ("kind", "ships"),
    [("ships differ", 4), ("angles differ", 26), ("one angle is far too low", 10)],
)
def test_the_interval_and_the_factor_cover_what_they_claim(kind, ships):
    interval, factor = SIMULATION["coverage"](kind, ships, 600)
    # Three standard errors of 600 trials.
    assert interval == approx(0.95, abs=0.027)
    assert factor == approx(0.95, abs=0.02)


def test_the_page_shows_the_table_and_says_what_it_is_against(resolved, tmp_path):
    tables = FLEET | {
        name: [row | {"deviation_best": row["deviation"]} for row in FLEET[name]]
        for name in ("methods", "heeling")
    }
    (tmp_path / "s.csv").write_text(scorecard_table(tables, resolved).csv())
    record = Record(
        tmp_path, {}, resolved, tables | {"scorecard": read_rows(SCORECARD, tmp_path / "s.csv")}
    )
    blocks = {type(block): block for block in reversed(scorecard_section(record).blocks)}
    assert "against the best estimate" in blocks[Picture].caption
    side_force = blocks[Picture].chart.panels[0]
    assert side_force.y.names[0] == "Ours‡"
    assert side_force.series[-1].x[0] == approx(0)
    cells = [cell.text.replace("\xa0", " ") for cell in blocks[Listing].lines[0].cells]
    assert cells[:2] + cells[3:4] + cells[5:6] == ["Ours‡", "3", "+0 %", "27 %"]
    assert scorecard_section(replace(record, tables=tables | {"scorecard": []})).blocks == []


@pytest.mark.openfoam
def test_a_study_of_one_ship_has_a_scorecard_without_intervals(shipwind, solved_study):
    rows = shipwind.table(solved_study, "scorecard")
    assert ",".join(rows[0]).startswith(
        "method,load,inflow,ships,cases,bias,bias_low,bias_high,scatter,worst,safety_factor"
    )
    assert {(row["ships"], row["bias_low"], row["safety_factor"]) for row in rows} == {
        ("1", "", "")
    }
    (scored,) = (r for r in rows if (r["method"], r["load"]) == ("blendermann-pressure", "Y"))
    abeam = next(
        row
        for row in shipwind.table(solved_study, "comparison")
        if (row["angle_deg"], row["load"]) == ("90", "Y")
    )
    assert float(scored["bias"]) == approx(float(abeam["deviation"]))
    assert scored["floor"] == "frictionless"
    assert "floor without friction" in (solved_study / "tables/comparison.md").read_text()
    assert "Scorecard over the ships" not in (solved_study / "report.html").read_text()

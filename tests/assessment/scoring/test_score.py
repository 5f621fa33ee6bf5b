"""`score` against the bundled fleet and a real study, and the files that the fleet comes in."""

import json
from dataclasses import replace

import pytest
import shipwind as sw
from pytest import approx
from shipwind.analytic.fleet.evidence import bundled_evidence
from shipwind.assessment.scoring.bundled_fleet import bundled_fleet, extended
from shipwind.assessment.scoring.learning import learn
from shipwind.assessment.scoring.score import score_methods
from shipwind.assessment.tables.scorecard import PRESSURES, ranked
from shipwind.cli import app
from typer.testing import CliRunner

FORMULA = """\
import math
def loads(ship, wind, angle_deg, density):
    q = wind.pressure(ship.mean_height_m, density)
    return {"Y_N": 0.9 * q * ship.lateral_area_m2 * math.sin(math.radians(angle_deg))}
"""
TABLE = "# convention: shipwind\n# profile: uniform\nangle_deg,CY\n70,0.9\n90,0.9\n"


@pytest.fixture(scope="module")
def few():
    fleet = bundled_fleet()
    names = [ship.name for ship in bundled_evidence().ships[::8]]
    return replace(fleet, cases=[c for c in fleet.cases if c.ship in names and c.inflow == "sea"])


def test_a_file_is_scored_on_the_bundled_fleet(tmp_path):
    (file := tmp_path / "ours.py").write_text(FORMULA)
    done = CliRunner().invoke(
        app, ["score", str(file), "--plot", str(tmp_path / "s.svg"), "--json"]
    )
    found = json.loads(done.stdout)
    (at_sea,) = (row for row in found["results"] if row["inflow"] == "sea")
    assert (at_sea["method"], at_sea["ships"]) == (
        "ours",
        len({c.ship for c in bundled_fleet().cases}),
    )
    assert at_sea["coverage"] == 1 < at_sea["safety_factor_best"]
    assert abs(found["worst"][0]["deviation_best"]) >= abs(at_sea["worst_best"])
    assert "Ours" in (tmp_path / "s.svg").read_text()


def test_a_method_that_gives_the_best_estimate_has_no_error(few):
    best = {(few.ships[c.ship].lateral_area_m2, c.angle_deg): c.best["K"] for c in few.cases}

    def oracle(ship, wind, angle_deg, density):
        return {"K_Nm": best[ship.lateral_area_m2, angle_deg]}

    (row,) = score_methods([oracle], few).scorecard
    assert (row["rms_best"], row["safety_factor_best"]) == (0, 1)
    assert row["bias"] > 0.02


def test_a_method_for_few_angles_is_not_ranked(few, tmp_path):
    (tmp_path / "abeam.csv").write_text(TABLE)
    rows = score_methods(
        ["modu", "pilots", tmp_path / "abeam.csv", "blendermann1994"], few
    ).scorecard
    side = {row["method"]: row for row in rows if row["load"] == "Y"}
    side["pilots"]["rms_best"] = 0.0
    assert side["abeam"]["coverage"] == side["pilots"]["coverage"] < 0.4
    assert side["modu"]["cases"] > side["pilots"]["cases"]
    assert ranked(list(side.values())) == ["blendermann1994"]


def test_the_fleet_method_is_scored_on_ships_left_out_of_its_fit(few):
    assert all(r["left_out_of_fit"] == r["cases"] for r in score_methods(["fleet"], few).scorecard)


@pytest.mark.parametrize(
    ("name", "text", "told"),
    [
        ("ours.py", "x = 1", r"ours\.py: the method has no function loads\(ship"),
        ("ours.py", "def loads(*a):\n    return 1 / 0", "ZeroDivisionError in line 2"),
        ("ours.py", "def loads(:", "cannot be imported .SyntaxError"),
        ("ours.py", "def loads(*a): pass", "no load of the bundled fleet can be scored"),
        ("ours.py", None, r"ours\.py"),
        ("fleet.py", FORMULA, "has the name of one of shipwind's own"),
        ("modu.csv", TABLE, "one of shipwind's own"),
    ],
)
def test_a_faulty_method_is_named_with_its_fault(few, tmp_path, name, text, told):
    if text:
        (tmp_path / name).write_text(text)
    with pytest.raises(sw.InputError, match=told):
        score_methods([tmp_path / name], few)


@pytest.mark.openfoam
@pytest.mark.filterwarnings("ignore")
def test_it_equals_the_scorecard_of_a_real_study(solved_study):
    stored = sw.open_results(solved_study).table("scorecard")
    expected = stored[~stored.method.isin(PRESSURES)].set_index(["method", "load", "inflow"])
    found = sw.score(against=solved_study).table().set_index(["method", "load", "inflow"])
    assert sorted(found.index) == sorted(expected.index)
    for column in ("cases", "bias", "bias_best", "worst_best", "coverage", "cfd_uncertainty"):
        assert found[column].to_dict() == approx(expected[column].to_dict())


def test_the_bundled_cases_are_those_of_the_study():
    fleet = bundled_fleet()
    study = fleet.study
    assert {(case.ship, case.inflow, case.angle_deg) for case in fleet.cases} == {
        (ship, name, angle)
        for name, wind in study.inflows.items()
        for ship in wind.ships or study.ships
        for angle in study.angles_of(name)
    }
    stored, drawn = fleet.ships["fleet-ferry-210"], sw.ship_windage("fleet-ferry-210")
    assert stored.measured.strip_centres_m == approx(drawn.measured.strip_centres_m, abs=1e-4)


def test_the_method_is_fitted_to_todays_best_estimates():
    """If not, run benchmarks/fleet_refit.py."""
    fleet = bundled_fleet()
    stored, again = bundled_evidence(), learn(fleet)
    assert again.gains == approx(stored.gains, rel=1e-3)
    for ours, theirs in zip(again.ships, stored.ships, strict=True):
        assert ours.proportions["shape"] == approx(theirs.proportions["shape"], abs=1e-3)
        assert ours.references["type"]["sea"] == approx(theirs.references["type"]["sea"], rel=1e-3)
        for load in "XYKN":
            assert ours.best["sea"][load] == approx(theirs.best["sea"][load], rel=1e-3)
            assert ours.margin["sea"][load] == approx(theirs.margin["sea"][load], rel=1e-3)


def test_a_redrawn_ship_loses_its_old_cases_and_another_wind_is_refused(few):
    fleet, case = bundled_fleet(), few.cases[0]
    ship = fleet.ships[case.ship]
    more = replace(few, ships={case.ship: replace(ship, beam_m=1.1 * ship.beam_m)}, cases=[case])
    assert [each for each in extended(fleet, more).cases if each.ship == case.ship] == [case]
    winds = {"sea": fleet.study.inflows["coast"]}
    with pytest.raises(sw.InputError, match="no wind like 'sea'"):
        extended(fleet, replace(more, study=fleet.study.model_copy(update={"inflows": winds})))

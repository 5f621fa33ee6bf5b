"""The bundled measured errors, a user's own, and the answers that rest on them."""

import json
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from shipwind.assessment.model_error.drivers import Drivers
from shipwind.assessment.model_error.fits import fit, fitted, select
from shipwind.assessment.model_error.refitting import merged
from shipwind.assessment.tables import publish_tables
from shipwind.cli.outcome import brief_lines
from shipwind.inputs.errors import InputError
from shipwind.report.record import Record, having
from shipwind.store.folder import ResultsFolder
from shipwind.workflow.definition.cfd_errors import BUNDLED, bundled_errors, read_errors
from shipwind.workflow.definition.measurements import BODY
from shipwind.workflow.definition.reading import resolve_study
from shipwind.workflow.planning.planner import plan_study

LOADS = dict.fromkeys("XYZKMN", 100.0)
DRIVERS = Drivers("realizable-k-epsilon", LOADS, LOADS, 1000.0)


def safe(load, predicted, outside=()):
    return replace(DRIVERS, outside=outside).model_error(load).safe_probability(predicted, 100, 3)


@pytest.mark.parametrize("check", ["model_error.py", "oblique_surge.py"])
def test_it_holds_on_measured_loads_that_did_not_set_it(check):
    benchmark = Path(__file__).parents[3] / "benchmarks" / check
    done = subprocess.run([sys.executable, benchmark], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_the_look_alikes_stand_against_their_types_as_the_manual_says():
    errors, model = bundled_errors(), "realizable-k-epsilon"
    side, heeling = (
        [row for row in select(errors, model, load) if row.evidence != BODY and row.angle_deg == 90]
        for load in "YK"
    )
    (roof,) = fitted(errors, model, "K").biases
    assert (roof,) == pytest.approx(
        fit([r for r in select(errors, model, "K") if r.evidence == BODY]).biases
    )
    assert (len(side), len({row.body for row in side})) == (24, 17)
    assert sum(abs(row.cfd / row.measured - 1) <= 0.1 for row in side) >= 20
    assert sum(abs((row.cfd + roof * row.roof) / row.measured - 1) <= 0.2 for row in heeling) >= 19


def test_the_best_estimate_of_each_block_that_is_left_out_is_within_a_quarter():
    for load in "XY":
        rows = select(bundled_errors(), "realizable-k-epsilon", load)
        for row in (each for each in rows if each.evidence == BODY):
            others = fit([each for each in rows if each.body != row.body])
            best = row.cfd + others.on_another_body(row.reference, *row.drivers).bias
            assert best == pytest.approx(row.measured, rel=0.25)


def test_in_time_no_force_on_a_block_is_a_quarter_off():
    rows = [row for load in "XY" for row in select(bundled_errors(), "les-wale", load)]
    assert [(row.turbulence_model, row.quality) for row in rows] == [("les-wale", "standard")] * 16
    assert [row.cfd for row in rows] == pytest.approx([row.measured for row in rows], rel=0.25)


def test_a_table_without_solves_in_time_gives_them_the_errors_of_sst():
    steady = [row for row in bundled_errors() if row.turbulence_model != "les-wale"]
    assert select(steady, "les-wale", "X") == select(steady, "k-omega-sst", "X") != []


@pytest.mark.parametrize("load", "XYKN")
@pytest.mark.parametrize("model", ["k-omega-sst", "les-wale"])
def test_a_model_that_was_set_against_blocks_alone_is_no_surer_of_a_ship(model, load):
    def width(model):
        error = replace(DRIVERS, model=model, outside=("not a block",)).model_error(load)
        allowance = replace(error, shifts=(0.0,)).allowance()
        return allowance.above / (100 + error.bias)

    assert width(model) >= 0.99 * width("realizable-k-epsilon")


def test_a_table_without_ship_types_is_read(tmp_path):
    lines = BUNDLED.read_text().splitlines()
    kept = [line.rsplit(",", 3)[0] for line in lines if "ship type" not in line]
    (file := tmp_path / "errors.csv").write_text("\n".join(kept))
    assert {row.evidence for row in read_errors(file)} == {BODY}


@pytest.mark.parametrize("load", "XYKN")
def test_beyond_the_measurements_the_bias_never_speaks_for_a_method(load):
    assert safe(load, 100, ("not a block",)) <= min(0.5, safe(load, 100))


@pytest.mark.parametrize("outside", ["heel", "wider for its height"])
def test_an_unbounded_heeling_moment_is_never_likely_to_be_safe(outside):
    assert safe("K", 1000, (outside,)) <= 0.5 < 0.99 < safe("K", 1000)
    assert safe("Y", 1000, (outside,)) > 0.99


def test_the_fitted_allowance_turns_with_the_wind():
    port = replace(DRIVERS, outside=("not a block",))
    starboard = replace(port, roof_Nm=-1000.0, loads=LOADS | {"Y": -100.0, "K": -100.0})
    for load in "YK":
        one, other = port.allowance(load), starboard.allowance(load)
        assert (one.below, one.above) == pytest.approx((other.above, other.below))
    assert port.allowance("K").above > port.allowance("K").below


def test_a_measurement_counts_once_with_its_finest_solve():
    fine = bundled_errors()[0]._replace(quality="fine")
    assert merged([fine, fine._replace(quality="draft", cfd=9.0)]) == [fine]


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        (",Y,", ",W,", r"errors.csv, line \d+: load is 'W'. Give one of X, Y"),
        (",N,", ",Y,", "a fit needs 3 bodies, and N with .* has 0"),
    ],
)
def test_an_edited_table_is_checked(tmp_path, old, new, complaint):
    (file := tmp_path / "errors.csv").write_text(BUNDLED.read_text().replace(old, new))
    with pytest.raises(InputError, match=complaint):
        read_errors(file)


def test_refit_overwrites_only_its_own_files(shipwind, tmp_path):
    (file := tmp_path / "tunnel.csv").write_text("angle_deg,CY\n90,1\n")
    assert "did not write it" in shipwind("refit", "--out", file, status=2).stderr
    assert file.read_text() == "angle_deg,CY\n90,1\n"


@pytest.mark.openfoam
def test_every_judged_row_has_both_answers(solved_study):
    tables = Record.read(solved_study).tables
    for name in ("comparison", "methods", "heeling"):
        judged = having(tables[name], "deviation")
        assert judged
        for row in judged:
            assert row["deviation_low"] <= row["deviation"] <= row["deviation_high"]
            assert 0 <= row["safe_probability"] < 1
            assert ("to_decide_cfd" in row) == (row["verdict_cfd"] == "undecided")
            assert ("to_decide" in row) == (row["verdict"] == "undecided")
        assert all(
            row["verdict_cfd"] == row["verdict"] for row in tables[name] if row not in judged
        )
    abeam = [r for r in having(tables["heeling"], "deviation") if r["inflow"] == "log"]
    port, starboard = (
        [
            r["safe_probability"]
            for r in sorted(abeam, key=lambda r: r["deviation"])
            if r["angle_deg"] == a
        ]
        for a in (90, 270)
    )
    assert port == sorted(port) == pytest.approx(starboard)
    assert port[-1] > port[0] + 0.2


@pytest.mark.openfoam
def test_a_users_own_measurement_joins_the_fit(shipwind, solved_study, tmp_path):
    home = shutil.copytree(solved_study.parent, tmp_path / "home")
    out, study, before = home / solved_study.name, home / "study.yaml", Record.read(solved_study)

    def side_force(record, table):
        rows = (r for r in record.tables[table] if (r["inflow"], r["angle_deg"]) == ("log", 90))
        return next(
            row for row in rows if row.get("load", "Y") == "Y" and row.get("method", "") != "ittc"
        )

    def add(key, value):
        study.write_text(study.read_text() + f"{key}: {json.dumps(value)}\n")
        ResultsFolder(out).store(plan_study(resolve_study(study)))

    assert "no solved case with a measured load" in shipwind("refit", out, status=2).stderr
    (home / "tunnel.csv").write_text(
        f"angle_deg,Y_N\n90,{2 * side_force(before, 'loads')['Y_N']}\n"
    )
    add("measured_loads", [{"file": "tunnel.csv", "inflow": "log"}])
    assert "smoke quality" in shipwind("refit", out, "--out", home / "errors.csv").stderr
    add("cfd_errors", "errors.csv")
    (own,) = set(ResultsFolder(out).stored_study().cfd_errors) - set(bundled_errors())
    assert (own.load, own.share) == ("Y", pytest.approx(1, abs=0.002))
    publish_tables(ResultsFolder(out))
    assert "Against 1 measured load in this study" in " ".join(brief_lines(out))
    old, new = (side_force(record, "methods") for record in (before, Record.read(out)))
    assert (new["cfd"], new["verdict_cfd"]) == (old["cfd"], old["verdict_cfd"])
    assert new["cfd_model"] > 1.5 * old["cfd_model"]
    old, new = (side_force(record, "comparison") for record in (before, Record.read(out)))
    assert new["ratio_model"] > 1.5 * old["ratio_model"]
    assert abs(new["safe_probability"] - 0.5) < abs(old["safe_probability"] - 0.5)

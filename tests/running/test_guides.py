"""The tutorial and the how-to guides, command for command. `test_installed` follows the ULCS's."""

import pytest
from shipwind.workflow.definition.study import load_study

pytestmark = pytest.mark.openfoam


@pytest.mark.long
def test_the_tutorial(follow, tmp_path):
    printed = follow("docs/tutorial.md", tmp_path)
    assert all(words in printed for words in ("best estimate", "Design for", "Verdict"))
    assert (tmp_path / "ship.png").exists()
    assert (tmp_path / "results/study/report.html").exists()


@pytest.mark.long
def test_validating_a_method(shipwind, follow, tmp_path):
    printed = follow("docs/how-to/validate-my-method.md", tmp_path)
    assert printed.count("Against the best estimates of") == 2
    rows = shipwind.table(tmp_path / "results/check", "methods")
    ours = [row for row in rows if (row["method"], row["load"]) == ("ours", "Y")]
    assert [0 < float(row["safe_probability"]) < 1 for row in ours] == [True, True]


@pytest.mark.long
def test_finding_a_ships_loads_and_then_sizing_its_tugs(follow, tmp_path):
    follow("docs/how-to/loads-on-my-ship.md", tmp_path)
    assert "# convention: ocimf" in (tmp_path / "my-ship.csv").read_text()
    printed = follow("docs/how-to/size-tugs.md", tmp_path)
    assert "Needed in 30.0 kn: design for " in printed
    assert "h a year" in printed
    assert printed.count("Design limit: ") == 2


def test_a_ship_at_a_berth(shipwind, follow, tmp_path):
    printed = follow("docs/how-to/ship-at-a-berth.md", tmp_path)
    assert "no credit for shelter" in " ".join(printed.split())
    assert all(f"{side} the quay" in printed.lower() for side in ("off", "onto"))
    out = tmp_path / "results/beam"
    assert [path.name for path in out.glob("coefficients/*")] == ["ferry.berth.heel0.csv"]
    assert (out / "figures/surroundings_ferry.berth.svg").exists()
    assert "<figcaption>From above" in (out / "report.html").read_text(encoding="utf-8")
    off, onto = shipwind.table(out, "berth")
    assert (off["inflow"], off["wind_on_quay"], onto["wind_on_quay"]) == ("land", "off", "onto")
    best, exposed, design = (float(off[f"Y_{kind}_N"]) for kind in ("best", "exposed", "design"))
    assert 0 < 1.2 * best < exposed < design / 1.2
    assert all(float(row["N_design_Nm"]) * float(row["N_exposed_Nm"]) > 0 for row in (off, onto))
    assert float(onto["Y_best_N"]) == pytest.approx(float(onto["Y_exposed_N"]), rel=0.15)
    parts = [float(row["Y_N"]) for row in shipwind.table(out, "parts") if row["inflow"] == "land"]
    assert sum(parts) == pytest.approx(float(shipwind.table(out, "loads")[0]["Y_N"]))
    assert all(0 < float(row["speed_ratio"]) < 0.7 for row in shipwind.table(out, "wind_points"))
    assert {row["verdict"] for row in shipwind.table(out, "methods")} == {"not applicable"}
    assert len(load_study(tmp_path / "study.yaml").angles) == 24


@pytest.mark.long
def test_a_ship_under_way(shipwind, follow, tmp_path):
    follow("docs/how-to/ship-under-way.md", tmp_path)
    out = tmp_path / "results/trial"
    bow, astern = shipwind.table(out, "loads")
    assert float(bow["apparent_speed_ms"]) == pytest.approx(42 * 1852 / 3600)
    assert float(bow["apparent_angle_deg"]) == pytest.approx(38.2, abs=0.05)
    still = float(bow["still_air_resistance_N"])
    assert 0.4 < still / (0.6125 * 9.26**2 * 420) < 0.9
    assert float(bow["added_resistance_N"]) == pytest.approx(-float(bow["X_N"]) - still)
    assert float(astern["added_resistance_best_N"]) < -still
    for row in (bow, astern):
        margin = float(row["added_resistance_design_N"]) - float(row["added_resistance_best_N"])
        own = abs(float(row["X_design_N"]) - float(row["X_best_N"]))
        across = 1 if row is astern else 0.6  # the sine of the bow's apparent angle
        assert across * own < margin < own + still
    (drift,) = shipwind.table(out, "drift")
    assert abs(float(drift["u_drift"])) < 0.02
    assert 0 < abs(float(drift["angle_drift_deg"])) < 1
    sides = [row for row in shipwind.table(out, "methods") if row["load"] == "Y"]
    his = next(row for row in sides if row["method"] == "blendermann1994")
    assert abs(float(his["deviation"])) < 0.25
    assert not list(out.glob("coefficients/*"))


@pytest.mark.slurm
@pytest.mark.usefixtures("two_nodes")
def test_running_on_a_cluster(follow, tmp_path):
    assert "4 done" in follow("docs/how-to/run-on-my-cluster.md", tmp_path)

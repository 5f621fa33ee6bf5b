"""`loads` on a ship that steams ahead."""

import warnings

import pytest
import shipwind as sw
from pytest import approx
from shipwind.analytic.constants import KNOT
from shipwind.analytic.windage import Windage

pytestmark = pytest.mark.filterwarnings("ignore")
SHIP = Windage(200, 32, 45, 6000, 1100, -2, 16, ship_type="car_carrier")
LOADS = ("X_N", "Y_N", "K_Nm", "N_Nm")


def rows(**options):
    return {row["method"]: row for row in sw.loads(SHIP, **options).results}


def test_in_no_wind_every_method_has_uniform_head_wind_and_adds_nothing():
    steaming = rows(u10=0, angle=70, ship_speed="18kn", terrain="harbour")
    at_rest = rows(u10="18kn", angle=0, terrain="uniform")
    assert {"fleet", "ittc", "pilots", "modu"} <= steaming.keys() == at_rest.keys()
    for method, row in steaming.items():
        assert row["X_N"] == approx(at_rest[method]["X_N"]) == -row["still_air_resistance_N"]
        assert row["added_resistance_N"] == row.get("added_resistance_design_N", 0) == 0
        assert (row["apparent_speed_ms"], row["apparent_angle_deg"]) == approx((18 * KNOT, 0))


def test_at_a_crawl_it_is_the_ship_at_rest():
    crawling, at_rest = (rows(u10=15, angle=310, z0=0.1, ship_speed=v) for v in (1e-7, 0))
    assert crawling.keys() == at_rest.keys()
    for method, row in crawling.items():
        assert [row[key] for key in LOADS] == approx([at_rest[method][key] for key in LOADS])


def test_ittcs_added_resistance_is_that_of_its_procedure():
    under_way = rows(u10=10, angle=90, ship_speed=10, terrain="uniform")["ittc"]
    felt, still = (
        rows(u10=speed, angle=angle, terrain="uniform")["ittc"]["X_N"]
        for speed, angle in ((200**0.5, 45), (10, 0))
    )
    assert under_way["apparent_angle_deg"] == approx(45)
    assert under_way["added_resistance_N"] == approx(still - felt)


@pytest.mark.parametrize(("angle", "sign"), [(0, 1), (180, -1)])
def test_the_added_resistance_is_signed_and_its_design_value_is_the_larger(angle, sign):
    row = rows(u10=8, angle=angle, ship_speed="18kn")["fleet"]
    assert sign * row["added_resistance_N"] > 0
    assert row["added_resistance_design_N"] > row["added_resistance_N"]


def test_the_fleets_low_drag_on_the_bow_quarter_draws_a_warning():
    steaming = {"method": "fleet", "u10": "20kn", "ship_speed": "17kn"}
    with pytest.warns(UserWarning, match="far under the wind tunnels"):
        sw.loads("fleet-car-carrier-200", angle=287, **steaming)
    with warnings.catch_warnings(action="error"):
        sw.loads("fleet-car-carrier-200", angle=20, **steaming)

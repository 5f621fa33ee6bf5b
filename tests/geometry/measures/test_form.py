"""What the fleet method reads from a solid."""

import pytest
from manifold3d import Manifold
from shipwind.geometry.measures.form import form_of
from shipwind.geometry.measures.silhouette import silhouette

HULL = Manifold.cube((100, 16, 10))


def form(solid):
    return form_of(solid, silhouette(solid, "side"))


def test_a_ball_is_sloped_over_its_upper_half_and_turned_all_over():
    ball = form(Manifold.sphere(5, 200).translate((0, 0, 5)))
    assert (ball.side_sloped, ball.side_turned) == pytest.approx((1 / 8, 1 / 4), abs=0.01)


def test_round_pipes_that_a_wall_hides_do_not_make_a_ship_round():
    well = Manifold.cube((90, 14, 9)).translate((5, 1, 2))
    pipes = [Manifold.cylinder(8, 1, 1, 24).translate((x, 8, 1)) for x in range(10, 90, 3)]
    found = form(sum(pipes, HULL - well))
    assert (found.side_sloped, found.side_turned) == pytest.approx((0, 0), abs=1e-9)

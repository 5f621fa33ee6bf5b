"""Old cases are reused by their spec, so a new set-up needs a new SETUP_VERSION."""

import hashlib
import re

import numpy as np
import pytest
from shipwind.cases import solver_dictionaries
from shipwind.cases.foam.foam_files import write_dictionary
from shipwind.cases.mesh import domain_for
from shipwind.cases.meshing import ground
from shipwind.cases.meshing.domain import Box
from shipwind.cases.meshing.grid.joining.sizing import SIZES
from shipwind.cases.meshing.grid.writing import write_grid_mesh
from shipwind.cases.meshing.snapped import dictionaries as mesh_dictionaries
from shipwind.cases.meshing.snapped.domain import SnappedDomain
from shipwind.cases.quality import QUALITIES
from shipwind.cases.resolved.dictionaries import write_run
from shipwind.cases.resolved.timing import Timing
from shipwind.cases.resolved_settings import Unsteady
from shipwind.cases.solving.member_drag import DRAG_COEFFICIENT
from shipwind.cases.specs import SETUP_VERSION, MeshSpec, SolveSpec
from shipwind.cases.wind.inflow import Inflow
from shipwind.geometry.ship import load_ship
from shipwind.geometry.solid import build_surface

MESH = MeshSpec(ship_fingerprint="ship", angle_deg=30, quality="draft", recipe="snapped")
SPEC = SolveSpec(mesh=MESH, inflow=Inflow(profile="uniform", u10=10))


def digest_of(text):
    rounded = re.sub(r"\d+\.\d+", lambda number: f"{float(number[0]):.6g}", text)
    return hashlib.sha256("".join(rounded.split()).encode()).hexdigest()[:12]


def words_and_numbers(text):
    """For text with computed numbers, whose last digits depend on the processor.

    Only the words are hashed. The sum moves by more than 0.0001 if a number does by 0.01 %.
    """
    number = r"-?\d+\.?\d*(?:e[-+]?\d+)?"
    values = np.array(re.findall(number, text), dtype=float)
    total = np.linspace(1, 2, len(values)) @ np.arcsinh(values / 1e-9)
    return digest_of(re.sub(number, "#", text)), pytest.approx(total, abs=1e-4)


def test_the_set_up_is_that_of_its_version(tmp_path):
    domain = SnappedDomain(Box((-50, -8, 0), (50, 8, 20)), MESH)
    for make in (mesh_dictionaries.block_mesh, mesh_dictionaries.snappy_hex_mesh, ground.face_sets):
        write_dictionary(tmp_path / "system" / make.__name__, make(domain))
    solver_dictionaries.write_system(tmp_path, SPEC.numerics)
    solver_dictionaries.write_physics(tmp_path, SPEC)
    text = "".join(path.read_text() for path in sorted(tmp_path.glob("*/*")))
    text += f"{QUALITIES} {SPEC.air} {SPEC.inflow.k()} {SPEC.inflow.omega(np.ones(1), 20)[0]}"
    assert (SETUP_VERSION, words_and_numbers(text)) == (1, ("1faaee233737", 5328.40872))


def test_so_is_that_of_a_solve_in_time(tmp_path):
    mesh = MESH.model_copy(update={"recipe": "graded", "fidelity": "resolved"})
    surface = build_surface(load_ship("gable-8m"), skirt=True)
    domain = domain_for(Box.around(surface.points), mesh)
    domain, centres = write_grid_mesh(domain, surface, tmp_path / "mesh/polyMesh")
    spec = SPEC.model_copy(update={"mesh": mesh, "unsteady": Unsteady()})
    timing = Timing.of(spec, domain)
    span = (timing.transient, timing.transient + timing.period)
    write_run(tmp_path, spec, "tuned", timing, span, np.zeros((1, 3)))
    text = "".join(path.read_text() for path in sorted(tmp_path.glob("system/*")))
    assert (SETUP_VERSION, words_and_numbers(text)) == (1, ("4993fab88dda", 1001.57404))
    # Not in the hash: a centre that lies on a tie is rounded either way, by the processor.
    planes = [(58, 1420.751), (49, 1067.236), (21, 254.143)]
    found = [(len(centres[axis]), np.abs(centres[axis]).sum()) for axis in "xyz"]
    assert np.array(found) == pytest.approx(np.array(planes), abs=0.001)


def test_so_is_that_of_a_nested_mesh(tmp_path):
    nested = SPEC.model_copy(update={"mesh": MESH.model_copy(update={"recipe": "nested"})})
    solver_dictionaries.write_system(tmp_path, spec=nested)
    text = "".join(path.read_text() for path in sorted(tmp_path.glob("system/*")))
    assert (SETUP_VERSION, digest_of(f"{text} {SIZES} {DRAG_COEFFICIENT}")) == (1, "0729c9961d95")

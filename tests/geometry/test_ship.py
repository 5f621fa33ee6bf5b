import json
import shutil

import pytest
from shipwind.geometry.ship import Ship, load_ship
from shipwind.geometry.surface import Surface
from shipwind.geometry.windage import measure_windage
from shipwind.inputs.errors import InputError

BOX = "  - box: {x: [-50, 50], y: [-8, 8], z: [-4, 6]}\n"
HOUSE = "  - surface: {file: deckhouse.stl, scale: 0.001, offset: [0, 0, -4]}\n"
SHIP = f"name: my-ship\nparts:\n{BOX}{HOUSE}"
PARTICULARS = """name: a
particulars:
  {length_m: 161, beam_m: 29, air_draught_m: 36, lateral_area_m2: 4223, frontal_area_m2: 898,
   centroid_x_m: -4, centroid_z_m: 14.9}
"""


@pytest.fixture
def load(tmp_path, box_corners):
    house = box_corners([0, 20_000], [-5000, 5000], [10_000, 20_000])
    Surface.from_corners(house).write_stl(tmp_path / "deckhouse.stl")

    def write_and_load(text):
        (tmp_path / "ship.yaml").write_text(text)
        return load_ship("ship.yaml", relative_to=tmp_path)

    return write_and_load


def test_a_box_with_an_imported_deckhouse(load):
    assert measure_windage(load(SHIP)).lateral_area_m2 == pytest.approx(800)


@pytest.mark.parametrize("text", [SHIP, PARTICULARS])
def test_a_dump_reads_back(load, text):
    ship = load(text)
    again = Ship.model_validate(json.loads(json.dumps(ship.model_dump(mode="json"))))
    assert again == ship
    assert again.fingerprint() == ship.fingerprint()
    assert all(path.is_absolute() for path in again.files())


@pytest.mark.parametrize(
    "text",
    [
        f"# a comment\nship_type: ferry\ndisplacement_t: 900\n{SHIP}".replace("my-ship", "other"),
        SHIP.replace("[-50, 50]", "[-5e1, 50.0], role: hull").replace("[0, 0,", "[-0.0, 0,"),
        f"name: a\ndraught_m: 4\ndrawn_draught_m: 4\nparts:\n{HOUSE}{BOX}",
        SHIP.replace("deckhouse.stl", "copy.stl"),
    ],
)
def test_the_fingerprint_ignores_what_does_not_shape_the_solid(load, tmp_path, text):
    shutil.copy(tmp_path / "deckhouse.stl", tmp_path / "copy.stl")
    assert load(text).fingerprint() == load(SHIP).fingerprint()


def test_the_fingerprint_follows_every_change_of_shape(load, tmp_path, box_corners):
    texts = [
        SHIP,
        SHIP.replace("6]", "6.001]"),
        SHIP.replace("0.001", "0.0011"),
        SHIP.replace("scale", "forward: -x, scale"),
        f"trim_deg: 0.1\n{SHIP}",
        f"draught_m: 3\ndrawn_draught_m: 4\n{SHIP}",
    ]
    prints = {load(text).fingerprint() for text in texts}
    Surface.from_corners(box_corners([0, 1], [0, 1], [0, 1])).write_stl(tmp_path / "deckhouse.stl")
    assert len(prints | {load(SHIP).fingerprint()}) == len(texts) + 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SHIP.replace("box", "boxx"), r"parts\[0\].boxx: unknown key. Did you mean 'box'"),
        (SHIP.replace("[-8, 8]", "[8, -8]"), r"line 3: parts\[0\].box.y: .*low below high"),
        (SHIP.replace("- surface", "  surface"), "share one entry"),
        (SHIP.replace("deckhouse.stl", "gone.stl"), r"parts\[1\].surface.file: .*no such file"),
        (SHIP.replace(".stl", ".sldprt"), "Export it from its CAD program as STEP"),
        (SHIP.replace("scale", "up: -x, scale"), "both along x"),
        (f"ship_type: fery\n{SHIP}", "Did you mean 'ferry'"),
        (f"drawn_draught_m: 4\n{SHIP}", "Add draught_m"),
        (f"draught_m: 4\nparticulars: {{draught_m: 5}}\n{SHIP}", "Keep one"),
        ("name: a\n", "neither parts nor particulars"),
        ("name: a\nparticulars: {length_m: 9}\n", "add beam_m, air_draught_m"),
        (f"trim_deg: 1\n{PARTICULARS}", "there are none"),
        (PARTICULARS.replace("4223", "42230"), "lateral_area_m2 is 42230, but"),
        (PARTICULARS.replace("14.9", "9"), r"at least half .* \(13.11\)"),
        (PARTICULARS.replace("-4", "84"), "of midship"),
        (PARTICULARS.replace("}", ", lateral_outline: [[0, 9, 90]]}"), "adds up to 90"),
        (f"name: a\nparts:\n{BOX * 1001}", "at most 1000"),
    ],
    ids=lambda value: value[-30:],
)
def test_bad_files_get_the_field_and_the_mend(load, text, message):
    with pytest.raises(InputError, match=rf"ship\.yaml.*{message}"):
        load(text)


def test_the_limit_on_bodies(load):
    stacks = (
        f"  - containers: {{front_x: 0, base_z: 0, rows: 50, row_gap: 0.1, tiers: {[1] * 60}}}\n"
    )
    with pytest.raises(InputError, match="5,000 bodies"):
        load(f"name: a\nparts:\n{stacks * 2}")


@pytest.mark.parametrize(
    ("name", "message"), [("barzn", "Did you mean 'barzan'"), ("hull.stl", "not a ship file")]
)
def test_a_wrong_name(name, message):
    with pytest.raises(InputError, match=message):
        load_ship(name)


def test_the_schema_describes_each_part():
    parts = Ship.model_json_schema()["$defs"]["Part"]["properties"]
    assert {"box", "hull", "containers", "surface"} <= set(parts)
    assert all(part["description"] for part in parts.values())

"""Areas, time and memory of `shipwind geometry` on models as their authors exported them.

`python benchmarks/public_models.py FOLDER [NAME...]` prints a Markdown table, and fails if a target
is missed. Each subfolder holds a model and its ship.yaml. A table in FOLDER/README.md gives the
independent areas: | `name` | source | lateral | frontal | ...
"""

import re
import sys
from pathlib import Path

from geometry_cost import cost_of
from shipwind.geometry.formats.catalogue import IGES_SUFFIXES, STEP_SUFFIXES, format_suffix
from shipwind.geometry.ship import load_ship

AGREEMENT, MESH_SECONDS, CAD_SECONDS, PEAK_MB = 0.02, 60, 180, 2000
ROW = re.compile(r"^\| `(.+?)` \|[^|]*\| ([\d,.]+)[^|]*\| ([\d,.]+)", re.MULTILINE)


def main(folder: Path, names: list[str]) -> int:
    rows = ROW.findall((folder / "README.md").read_text(encoding="utf-8"))
    print("| Model | Side | Front | CPU s | Peak MB | Repairs |\n|---|---|---|---|---|---|")
    met = []
    for name, *areas in rows:
        if names and name not in names:
            continue
        ship = folder / name / "ship.yaml"
        cost = cost_of(ship)
        side, front = (
            found / float(stated.replace(",", "")) - 1
            for found, stated in zip(
                (cost.lateral_area_m2, cost.frontal_area_m2), areas, strict=True
            )
        )
        is_cad = format_suffix(load_ship(ship).files()[0]) in (*STEP_SUFFIXES, *IGES_SUFFIXES)
        is_cheap = cost.cpu_s < (CAD_SECONDS if is_cad else MESH_SECONDS) and cost.peak_mb < PEAK_MB
        met.append(is_cheap and max(abs(side), abs(front)) < AGREEMENT)
        print(
            f"| {name} | {side:+.2%} | {front:+.2%} | {cost.cpu_s:.0f} | {cost.peak_mb:.0f} "
            f"| {', '.join(cost.repairs)} |",
            flush=True,
        )
    return 0 if met and all(met) else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2:]) if len(sys.argv) > 1 else __doc__)

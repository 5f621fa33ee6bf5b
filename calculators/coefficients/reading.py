"""Reads a coefficient table that shipwind wrote, or one from a tunnel's report.

Above the columns `angle_deg` and any of `CX`, `CY`, `CK` and `CN` stand lines such as `#
convention: ocimf`, with these keys:

- `convention` is required: `shipwind`, `blendermann`, `ulcs`, `ittc`, `ocimf` or `marin`. Keys
  such as `zero_angle`, `x_area` and `origin_z_m` change one part of it, with the words of
  `shipwind export`.
- `profile` is the tested wind, at full scale: `uniform`, `log` or `shifted_log` with `z0_m`, or
  `power` with `exponent`. It is required unless the pressure is `effective`.
- `floor` is that of a uniform wind: `tunnel`, the default, or `frictionless`, as in a study's
  `profile: uniform`. A frictionless floor's coefficients are lowered to a tunnel's before they are
  carried into a profile: by the fleet's 12 % in Y and 8 % in K. That fades to nothing between 45
  degrees and the bow or stern.
- A table with error bars gets a higher design load in a rougher wind than its own. That allows for
  what Blendermann's pressure lacks against the fleet rule, for the rule's own error, and for a ship
  among the obstacles. It is still safer to solve the site's own wind.
- A `shifted_log` table takes a site's log profile to be shifted too. So a study's table gives back
  its own loads in the wind that was solved.
- `quay` marks a berth's table: `port`, `starboard` or `unknown`. Its loads may have any sign and
  size, and it is not carried into another profile.
- `symmetric: yes` mirrors one side. That is the default for an upright, one-sided table.
- `length_m`, `lateral_area_m2` and the rest of the tested ship's seven particulars. Without them,
  the named ship's are used.
- `draught_m`, `moulded_draught_m`, `displacement_t` and the like serve levers and verdicts. A table
  holds no shape, so its dimensions count as stated.
- `note 1`, `warning 1` and so on are shown at every use.

Angles up to 30 degrees apart are interpolated linearly, with a warning above 15. Wider gaps are
refused. So are a force or heel against the wind, and a size that no ship has. An unusual size, or a
CN that swaps bow and stern, is a warning. Columns such as `CY_uncertainty` and `CY_model` hold
error bars, for `limits` and `rose`. A study's table holds its best estimate, and the two bars lift
that to the design load. `CY_design` shows their sum, and is read only at a berth.
"""

import math
import re
from dataclasses import replace
from pathlib import Path
from typing import get_args

import numpy as np

from ...analytic.checks import Array, choose, needed
from ...analytic.coefficients.coefficient_table import CoefficientTable, Quay
from ...analytic.coefficients.conventions import Convention
from ...analytic.coefficients.table_angles import covers_one_side
from ...analytic.components import Components
from ...analytic.errors import ImpossibleInput
from ...analytic.wind.fleet_rule import FLOORS
from ...analytic.wind.reference_pressure import DEFAULT_KQ
from ...inputs.errors import InputError, warn_input
from ...inputs.spelling import quoted
from ...inputs.tabular.key_lines import read_key_lines
from ...inputs.tabular.tables import Table, read_table
from .programs import read_polar
from .statements import stated_convention, stated_profile, stated_ship
from .table_headers import Header
from .words import (
    BAR_COLUMNS,
    BAR_WORDS,
    COLUMNS,
    KEYS,
    definitions,
)

_ALIASES = {
    "angle_deg": (
        "wind angle",
        "angle of attack",
        "relative wind angle",
        "apparent wind angle",
        "direction",
        "relative direction",
        "wind direction",
        "heading",
    ),
    "CX": ("CX AF", "CX AT", "CX AL", "CFX", "surge"),
    "CY": ("CY AL", "CFY", "sway"),
    "CK": ("Cphi",),
    "CN": ("yaw", "Cpsi"),
}
_AREA_IN_HEADING = {"cxaf": "frontal", "cxat": "frontal", "cxal": "lateral"}
# A tunnel's moments have reference lengths of their own, so these are never taken unasked.
_MOMENT_NAMES = {"cmx": "CK", "cmz": "CN", "rol": "CK"}
_QUAYS: dict[str, Quay] = {side: side for side in get_args(Quay)}
_PROSE = ("note", "source", "comment")
_DEFINITIONS = tuple(heading.lower() for heading in COLUMNS)
_KEYS = (*KEYS, *_PROSE, "warning", *_DEFINITIONS)


def read_coefficient_table(path: str | Path) -> CoefficientTable:
    """A results folder's only table, a file of `export`, or one typed under `# convention:`."""
    if Path(path).is_dir():
        from .coefficient_folders import find_coefficient_file  # brings pydantic, which is slow

        path = find_coefficient_file(Path(path))
    if Path(path).suffix.lower() in (".yml", ".yaml", ".json"):
        file = _of_a_program(Path(path))
    else:
        extras = (*BAR_COLUMNS, "Cz", "Ctheta")
        file = read_table(
            path, ["angle_deg"], list(COLUMNS), aliases=_ALIASES, keys=_KEYS, extras=extras
        )
    header = Header(path, file.metadata, KEYS)
    try:
        convention = _as_the_headings_say(stated_convention(header), file, header)
        angles = _angles(file, path)
        heel = header.number("heel_deg") or 0.0
        symmetric = header.flag("symmetric")
        kq = header.number("kq")
        quay = choose("quay", header["quay"], _QUAYS) if "quay" in header else None
        table = CoefficientTable(
            angles,
            _coefficients(file, path),
            convention,
            stated_profile(header, convention),
            stated_ship(header),
            symmetric=covers_one_side(angles) and not heel if symmetric is None else symmetric,
            kq=DEFAULT_KQ if kq is None else kq,
            heel_deg=heel,
            notes=tuple(note for word in _PROSE for note in header.numbered(word)),
            cautions=header.numbered("warning"),
            uncertainty=_error_bars(file, BAR_WORDS["uncertainty"]),
            model_error=_error_bars(file, BAR_WORDS["model_error"]),
            source=str(path),
            quay=quay,
            stated_design=_error_bars(file, "design") if quay else None,
            floor=choose(
                "floor", header.text("floor") or FLOORS[0], {each: each for each in FLOORS}
            ),
        )
    except ImpossibleInput as error:
        raise InputError(f"{path}: {error}") from None
    _compare_definitions(table, header)
    return table


def _of_a_program(path: Path) -> Table:
    """With the coefficients on the sizes of the header's ship, should the file's own differ."""
    polar = read_polar(path)
    metadata = read_key_lines(enumerate(polar.header, 1), _KEYS, str(path)).metadata
    header = Header(path, metadata, KEYS)
    convention, ship = stated_convention(header), needed(f"the ship in {path}", stated_ship(header))
    given = {load: values for load, values in polar.per_pascal.items() if values.any()}
    columns = {f"C{load}": values / convention.size(load, ship) for load, values in given.items()}
    return Table(
        {"angle_deg": polar.angles_deg} | columns, (), metadata, headings={"angle_deg": ""}
    )


def _error_bars(file: Table, word: str) -> Components | None:
    headings = {f"{heading}_{word}": load for heading, load in COLUMNS.items()}
    bars = {load: file.columns[name] for name, load in headings.items() if name in file.columns}
    return Components(**bars) if bars else None


def _as_the_headings_say(convention: Convention, file: Table, header: Header) -> Convention:
    """CX is positive forward and CAA aft, unless the line x_positive says otherwise."""
    path = header.path
    for name, length in (("CK", convention.k_length), ("CN", convention.n_length)):
        if _is_marins(file, name) and length != "lpp":
            raise InputError(
                f"{path}: the column {quoted(file.headings[name])} is on L_pp in MARIN's tools. "
                f"Set '# convention: marin', or rename it to {name}."
            )
    if "CAA" in file.columns:
        if "CX" in file.columns:
            raise InputError(f"{path}: CX and CAA both give the force along the ship. Keep one.")
        if "x_positive" in header and convention.x_positive == "forward":
            raise InputError(
                f"{path}: CAA is a resistance, but x_positive is forward. Remove that line, or "
                "if the column is negative in head wind, rename it to CX."
            )
        return replace(convention, x_positive="aft")
    heading = file.headings.get("CX", "")
    if (area := _AREA_IN_HEADING.get(_letters(heading), convention.x_area)) != convention.x_area:
        raise InputError(
            f"{path}: the column {quoted(heading)} is on the {area} area, but the convention has "
            f"the {convention.x_area}. Set '# x_area: {area}'."
        )
    if heading and convention.x_positive == "aft" and "x_positive" not in header:
        warn_input(f"{path}: CX is taken as positive forward; a resistance coefficient is CAA")
        return replace(convention, x_positive="forward")
    return convention


def _coefficients(file: Table, path: str | Path) -> Components:
    loads = {COLUMNS[name]: values for name, values in file.columns.items() if name in COLUMNS}
    if _is_marins(file, "CK"):  # its table has no empty columns
        loads = {load: values for load, values in loads.items() if values.any()}
    for heading in file.ignored:
        # Headings this short are too unlike each other for the reader's own spelling check.
        letters = _letters(heading)
        meant = _MOMENT_NAMES.get(letters[:3], letters[:2].upper())
        if meant not in COLUMNS or COLUMNS[meant] in loads:
            continue
        advice = (
            f"{path}: the column {quoted(heading)} looks like {meant}. To use it, rename it to "
            f"{meant}, minding its sign, scale and reference size"
        )
        if len(heading) < 6 and letters[:3] not in _MOMENT_NAMES:
            raise InputError(f"{advice}; or else remove it.")
        warn_input(advice)
    return Components(**loads)


def _angles(file: Table, path: str | Path) -> Array:
    angles: Array = file.columns["angle_deg"]
    if "rad" in file.headings["angle_deg"].lower():
        return np.round(angles, 1)  # or 3.142 would lie on the ship's other side
    if any(math.isclose(max(abs(angles)), turn, rel_tol=1e-3) for turn in (math.pi, math.tau)):
        raise InputError(
            f"{path}: angle_deg looks like radians. Rename it to angle_rad, or give degrees."
        )
    return angles


def _compare_definitions(table: CoefficientTable, header: Header) -> None:
    """The lines `CX = ...` that shipwind writes explain a table, and do not define it."""
    in_force = {_letters(line) for line in definitions(table)}
    for key in _DEFINITIONS:
        if key in header and _letters(key + header[key]) not in in_force:
            warn_input(
                f"{header.path}: not used: the line '{key.upper()} = {header[key]}'. The "
                "convention, with x_area, k_length and n_length, defines the coefficients"
            )


def _is_marins(file: Table, name: str) -> bool:
    return _letters(file.headings.get(name, "")) in ("cphi", "cpsi")


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text).lower()

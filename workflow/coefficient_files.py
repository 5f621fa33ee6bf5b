"""Coefficient tables as CSV files, whose header holds all that is needed to use them."""

import math
from dataclasses import asdict, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ..analytic.checks import choose
from ..analytic.coefficient_table import (
    UNIFORM_FLOW,
    CoefficientTable,
    covers_one_side,
    normalise,
)
from ..analytic.components import LOAD_NAMES, Components
from ..analytic.constants import AIR_DENSITY
from ..analytic.conventions import CHOICES, CONVENTIONS, Convention, convention_named, name_of
from ..analytic.errors import ImpossibleInput
from ..analytic.profiles import (
    DnvProfile,
    LogProfile,
    PowerProfile,
    Profile,
    ShiftedLogProfile,
    UniformProfile,
)
from ..analytic.reference_pressure import DEFAULT_KQ
from ..analytic.windage import REQUIRED_FIELDS, Windage
from ..inputs.errors import InputError
from ..inputs.tables import Table, read_table
from .table_headers import Header, header_line

if TYPE_CHECKING:
    import pandas as pd

_PROFILES: dict[str, tuple[type[Profile], dict[str, str]]] = {
    "uniform": (UniformProfile, {}),
    "log": (LogProfile, {"z0_m": "z0"}),
    "shifted_log": (ShiftedLogProfile, {"z0_m": "z0"}),
    "power": (PowerProfile, {"exponent": "exponent"}),
    "dnv": (DnvProfile, {"averaging_time_s": "averaging_time_s"}),
}
_PROFILE_KEYS = tuple({key: None for _, keys in _PROFILES.values() for key in keys})
_PARTICULARS = (*REQUIRED_FIELDS, "midship_x_m", "length_pp_m", "draught_m", "displacement_t")
_ORIGIN_KEYS = ("origin_x_m", "origin_z_m")
_KEYS = (
    *("convention", *CHOICES, *_ORIGIN_KEYS, "kq"),
    *("profile", *_PROFILE_KEYS, "symmetric", "heel_deg", *_PARTICULARS, "ship_type"),
)
_COLUMNS = {"CX": "X", "CAA": "X", "CY": "Y", "CK": "K", "CN": "N"}
_LOAD_COLUMNS = {"X": "X_N", "Y": "Y_N", "K": "K_Nm", "N": "N_Nm"}
# By a table's field: the word in its columns' names, as in CY_model and in loads.csv's Y_model_N.
_BAR_WORDS = {"uncertainty": "uncertainty", "model_error": "model"}
_BAR_COLUMNS = [f"{heading}_{word}" for word in _BAR_WORDS.values() for heading in _COLUMNS]


def table_from_loads(
    rows: "pd.DataFrame",
    windage: Windage,
    profile: Profile,
    density: float = AIR_DENSITY,
    *,
    symmetric: bool | None = None,
    notes: tuple[str, ...] = (),
) -> CoefficientTable:
    """One curve of a study's loads.csv (one ship, inflow and heel) in the default convention.

    `windage` is the upright ship. `symmetric` says whether its two sides are alike; left out, that
    is assumed and noted. A heeled ship is never mirrored. Rows without loads are left out.
    """
    for column in ("ship", "inflow", "heel_deg"):
        if column in rows and rows[column].nunique() > 1:
            raise ValueError(f"one curve has one {column}, not {list(rows[column].unique())}")
    has_loads = np.isfinite(rows[list(_LOAD_COLUMNS.values())].to_numpy(dtype=float)).all(axis=1)
    solved = rows[has_loads].sort_values("angle_deg")
    # 0 and 360 degrees are one direction, which a study may have solved twice.
    solved = solved[~(solved["angle_deg"] % 360).duplicated()]
    loads = {name: solved[column].to_numpy(dtype=float) for name, column in _LOAD_COLUMNS.items()}
    angles = solved["angle_deg"].to_numpy(dtype=float)
    bars, cautions = _error_bars_of_loads(solved)
    table = normalise(angles, Components(**loads), windage, profile, density, **bars)

    heel = float(solved["heel_deg"].iloc[0]) if "heel_deg" in solved else 0.0
    facts = [
        f"{column} {' and '.join(map(str, solved[column].unique()))}"
        for column in ("ship", "inflow", "quality")
        if column in solved
    ]
    notes = (", ".join(["from CFD", *facts]), *notes)
    if symmetric is None and not heel:
        notes += ("the ship's two sides are assumed to be alike",)
    if "quality" in solved and (solved["quality"] == "smoke").any():
        cautions.append("the coefficients are of smoke quality: not for engineering use")
    if "converged" in solved:
        settled = solved["converged"].astype(str).str.lower().isin(["true", "1", "1.0"])
        if not settled.all():
            cautions.append(f"the CFD did not converge at {_degrees(solved[~settled])}")
    if not has_loads.all():
        cautions.append(f"the CFD gave no loads at {_degrees(rows[~has_loads])}")
    return replace(
        table,
        symmetric=symmetric is not False and not heel,
        heel_deg=heel,
        notes=notes,
        cautions=tuple(cautions),
    )


def format_coefficient_table(table: CoefficientTable) -> str:
    """The text of the file."""
    convention = table.convention
    profile_name, keys = next(
        (name, keys) for name, (kind, keys) in _PROFILES.items() if type(table.profile) is kind
    )
    header: dict[str, Any] = {
        "convention": name_of(convention),
        **asdict(convention),
        "kq": table.kq,
        "profile": profile_name,
        **{key: getattr(table.profile, field) for key, field in keys.items()},
        "symmetric": "yes" if table.symmetric else "no",
        "heel_deg": table.heel_deg,
        **{key: getattr(table.ship, key, None) for key in (*_PARTICULARS, "ship_type")},
        **{f"note {number}": note for number, note in enumerate(table.notes, start=1)},
        **{f"warning {number}": text for number, text in enumerate(table.cautions, start=1)},
    }
    columns = {"angle_deg": table.angles_deg} | {
        _heading(name, convention): values for name, values in table.coefficients.given().items()
    }
    for field, word in _BAR_WORDS.items():
        bars = (getattr(table, field) or Components()).given()
        columns |= {f"{_heading(name, convention)}_{word}": bar for name, bar in bars.items()}
    lines = [
        "# Wind load coefficients from shipwind",
        *(f"# {line}" for line in _definitions(table)),
        *(header_line(key, value) for key, value in header.items() if value is not None),
        ",".join(columns),
        *(
            ",".join(f"{value + 0.0:.10g}" for value in row)
            for row in zip(*columns.values(), strict=True)
        ),
    ]
    return "\n".join(lines) + "\n"


def write_coefficient_table(path: str | Path, table: CoefficientTable) -> None:
    """Write the table, making its folder if need be."""
    path, text = Path(path), format_coefficient_table(table)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}). Check the path.") from None


def read_coefficient_table(path: str | Path) -> CoefficientTable:
    """A table that shipwind wrote, or one typed under a `# convention:` line."""
    file = read_table(path, ["angle_deg"], [*_COLUMNS, *_BAR_COLUMNS])
    header = Header(path, file.metadata, _KEYS)
    try:
        convention = _convention(header)
        angles = file.columns["angle_deg"]
        _refuse_radians(angles, path)
        heel = header.number("heel_deg") or 0.0
        symmetric = header.flag("symmetric")
        kq = header.number("kq")
        return CoefficientTable(
            angles,
            _coefficients(file, convention, path),
            convention,
            _profile(header, convention),
            _ship(header),
            symmetric=covers_one_side(angles) and not heel if symmetric is None else symmetric,
            kq=DEFAULT_KQ if kq is None else kq,
            heel_deg=heel,
            notes=header.numbered("note"),
            cautions=header.numbered("warning"),
            uncertainty=_error_bars(file, _BAR_WORDS["uncertainty"]),
            model_error=_error_bars(file, _BAR_WORDS["model_error"]),
        )
    except ImpossibleInput as error:
        raise InputError(f"{path}: {error}") from None


def _error_bars_of_loads(rows: "pd.DataFrame") -> tuple[dict[str, Components], list[str]]:
    """By the table's field, and cautions for those that cannot be stated at every angle."""
    bars, cautions = {}, []
    for field, word in _BAR_WORDS.items():
        columns = [column.replace("_", f"_{word}_") for column in _LOAD_COLUMNS.values()]
        if not set(columns) <= set(rows):
            continue
        values = np.abs(rows[columns].to_numpy(dtype=float))
        if (known := np.isfinite(values).all(axis=1)).all():
            bars[field] = Components(*values.T)
        else:
            name = field.replace("_", " ")
            cautions.append(f"the {name} is left out, being unknown at {_degrees(rows[~known])}")
    return bars, cautions


def _error_bars(file: Table, word: str) -> Components | None:
    headings = {f"{heading}_{word}": load for heading, load in _COLUMNS.items()}
    bars = {load: file.columns[name] for name, load in headings.items() if name in file.columns}
    return Components(**bars) if bars else None


def _degrees(rows: "pd.DataFrame") -> str:
    return " ".join(f"{angle:g}" for angle in rows["angle_deg"]) + " degrees (90 is from port)"


def _heading(load: str, convention: Convention) -> str:
    """A resistance coefficient gets ITTC's name, so that nobody takes it for a CX."""
    return "CAA" if load == "X" and convention.x_positive == "aft" else f"C{load}"


def _definitions(table: CoefficientTable) -> list[str]:
    convention = table.convention
    sizes = {
        "X": f"{convention.x_area}_area",
        "Y": "lateral_area",
        "K": f"lateral_area {convention.k_length}",
        "N": f"lateral_area {convention.n_length}",
    }
    pressure = {
        "at_10_m": "the dynamic pressure at 10 m in the profile below",
        "at_mean_height": "the dynamic pressure at the mean height in the profile below",
        "effective": "that of uniform flow (in a profile use Blendermann's reference pressures)",
    }
    return [
        *(
            f"{_heading(name, convention)} = {name} / (q {sizes[name]})"
            for name in table.coefficients.given()
        ),
        f"q is {pressure[convention.pressure]}",
        "The wind comes from zero_angle at 0 degrees and from ninety_angle at 90",
        "N is about origin_x_m ahead of midship and K about origin_z_m above the waterline",
    ]


def _convention(header: Header) -> Convention:
    changes: dict[str, str | float] = {key: header[key] for key in CHOICES if key in header}
    changes |= {key: value for key in _ORIGIN_KEYS if (value := header.number(key)) is not None}
    if "convention" in header and header["convention"].lower() != "custom":
        return convention_named(header["convention"], **changes)
    if missing := [key for key in CHOICES if key not in changes]:
        raise InputError(
            f"{header.path}: coefficients mean nothing without their convention. Above the columns "
            f"add the line '# convention: NAME' ({', '.join(CONVENTIONS)}), "
            f"or a line for each of: {', '.join(missing)}."
        )
    return convention_named("shipwind", **changes)


def _profile(header: Header, convention: Convention) -> Profile:
    given = {key: value for key in _PROFILE_KEYS if (value := header.number(key)) is not None}
    if "profile" not in header:
        if convention.pressure == "effective" and not given:
            return UNIFORM_FLOW
        raise InputError(
            f"{header.path}: say in which wind the coefficients were found. Add '# profile: "
            "uniform', or '# profile: log' with '# z0_m: ...', or '# profile: power' with "
            "'# exponent: ...', at full scale."
        )
    kind, keys = choose("profile", header["profile"], _PROFILES)
    if set(given) != set(keys):
        raise InputError(
            f"{header.path}: the profile '{header['profile']}' takes "
            f"{', '.join(keys) or 'no parameter'}, but the header gives "
            f"{', '.join(given) or 'none'}. Add or remove the line."
        )
    return kind(1.0, **{field: given[key] for key, field in keys.items()})


def _ship(header: Header) -> Windage | None:
    given: dict[str, Any] = {
        key: value for key in _PARTICULARS if (value := header.number(key)) is not None
    }
    if not given:
        return None
    if missing := [key for key in REQUIRED_FIELDS if key not in given]:
        raise InputError(
            f"{header.path}: the header gives some of the ship's particulars, but not "
            f"{', '.join(missing)}. Add these, or remove the others and name a ship."
        )
    return Windage(**given, ship_type=header.text("ship_type"))


def _coefficients(file: Table, convention: Convention, path: str | Path) -> Components:
    expected = [_heading(name, convention) for name in LOAD_NAMES]
    # Headings this short are too unlike each other for the reader's own spelling check.
    lookalikes = [
        heading for heading in file.ignored if heading[:2].upper() in _COLUMNS and len(heading) < 6
    ]
    for heading in (*file.columns, *lookalikes):
        if heading not in ("angle_deg", *expected, *_BAR_COLUMNS):
            raise InputError(
                f"{path}: this convention's columns are {', '.join(expected)}, not '{heading}'. "
                "Rename the column, minding its sign and reference size, or remove it."
            )
    return Components(
        **{_COLUMNS[name]: values for name, values in file.columns.items() if name in _COLUMNS}
    )


def _refuse_radians(angles: Any, path: str | Path) -> None:
    if any(math.isclose(max(abs(angles)), turn, rel_tol=1e-3) for turn in (math.pi, math.tau)):
        raise InputError(f"{path}: angle_deg looks like radians. Give it in degrees.")

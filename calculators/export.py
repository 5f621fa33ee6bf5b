"""Writes a study's, a table's or a method's coefficients for another program."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from ..analytic.checks import choose_name, warn_range
from ..analytic.coefficients.coefficient_table import CoefficientTable
from ..analytic.coefficients.conventions import DEFAULT_CONVENTION, Convention, convention_named
from ..analytic.coefficients.table_angles import MAX_GAP_DEG, on_circle
from ..analytic.components import LOAD_NAMES
from ..inputs.errors import InputError
from .berths import SHELTER_CAUTION
from .coefficients.coefficient_files import (
    format_coefficient_table,
    read_coefficient_table,
    write_text,
)
from .coefficients.exporting import at_the_design_load, converted_table, table_of_a_method
from .coefficients.programs import PROGRAMS, Origin, program_of
from .default_method import method_for
from .options.export import FORMATS, ExportOptions

_ORIGINS = {"x": "N is about midship", "z": "K is about the waterline"}


def export_of(options: ExportOptions) -> str:
    """The text of the file, which is also written to `out`."""
    name = options.format and choose_name("--format", options.format, FORMATS)
    if options.out is not None:
        _check_suffix(Path(options.out), name or "csv")
    if name in PROGRAMS:
        text = _for_a_program(options, name)
    else:
        x, z = options.origin_x or 0.0, options.origin_z or 0.0
        axes = convention_named(options.convention or "shipwind", **options.changes.given())
        # A design load is the one about midship, whichever point it is then moved to.
        table = _as_handed_on(_table(options, axes, options.angles), options)
        goes_round = name and options.angles is None
        if goes_round or x or z:
            angles = _whole_circle(table, axes) if goes_round else table.angles_deg
            table = table.converted(replace(axes, origin_x_m=x, origin_z_m=z), angles_deg=angles)
        text = format_coefficient_table(table)
    if options.out is not None:
        write_text(options.out, text)
    return text


def _is_for_design(table: CoefficientTable, options: ExportOptions) -> bool:
    """A sheltered best estimate is known to be too low, so a berth hands on its design loads."""
    return options.design or (table.quay is not None and table.design is not None)


def _as_handed_on(table: CoefficientTable, options: ExportOptions) -> CoefficientTable:
    return at_the_design_load(table) if _is_for_design(table, options) else table


def _for_a_program(options: ExportOptions, name: str) -> str:
    program = PROGRAMS[name]
    for flag in [*options.changes.given(), *["convention"] * bool(options.convention)]:
        raise InputError(f"{name} has a convention of its own. Remove --{flag.replace('_', '-')}.")
    origin = Origin(options.origin_x or 0.0, options.origin_z or 0.0)
    target = program.convention(origin)
    table = _as_handed_on(_table(options, DEFAULT_CONVENTION, None), options)
    angles = _whole_circle(table, target) if options.angles is None else sorted(options.angles)
    gap, before, after = max((b - a, a, b) for a, b in pairwise([0, *angles, 360]))
    if (angles[:1], angles[-1:]) != ([0], [360]) or gap > MAX_GAP_DEG:
        mend = "Give --angles such as 0:360:10."
        if options.angles is None:
            mend = f"The source has none between its {before:g} and {after:g}: add angles."
        raise InputError(
            f"{name} draws straight lines between angles, which must go from 0 to 360 in steps of "
            f"at most {MAX_GAP_DEG:g} degrees. {mend}"
        )
    given = table.coefficients.given()
    if missing := [load for load in LOAD_NAMES if load not in given and load in program.loads]:
        warn_range(f"the source has no {' or '.join(missing)}, so {name} gets zeros for that")
    for axis in program.needs_the_centre_of_gravity:
        if getattr(options, f"origin_{axis}") is None:
            warn_range(
                f"{_ORIGINS[axis]}, and {name} takes it to be about the centre of gravity: give "
                f"that with --origin-{axis}"
            )
    return program.text(table.converted(target, angles_deg=angles), origin)


def _whole_circle(table: CoefficientTable, target: Convention) -> list[float]:
    """The table's directions and any mirror images, with both ends if it holds 0 degrees."""
    own = table.ship_angles_deg
    known = np.concatenate([own, -own]) if table.symmetric else own
    angles = np.unique(on_circle(target.from_ship_angle(known))).tolist()
    is_closed = angles[0] == 0 or angles[0] + 360 - angles[-1] <= MAX_GAP_DEG
    return sorted({0.0, *angles, 360.0}) if is_closed else angles


def _table(
    options: ExportOptions, target: Convention, angles: Sequence[float] | None
) -> CoefficientTable:
    source, ship, site = options.source, options.ship, options.site
    wanted = None if angles is None else list(angles)
    is_table = options.method is None and _is_a_table(source)
    is_folder = is_table and isinstance(source, str | Path) and Path(source).is_dir()
    if not is_folder and (options.inflow is not None or options.heel is not None):
        raise InputError("--inflow and --heel pick a curve from a results folder. Remove them.")
    if isinstance(source, CoefficientTable) or (is_table and isinstance(source, str | Path)):
        before = source if isinstance(source, CoefficientTable) else _read(Path(source), options)
        if _is_for_design(before, options):
            kept = (each for each in before.cautions if each != SHELTER_CAUTION)
            before = replace(before, cautions=tuple(kept))
        windage = options.particulars.windage(None if is_folder else ship, before.ship)
        return converted_table(before, windage, target, site, wanted, options.kq)
    if source is not None and ship is not None:
        raise InputError(f"the ship is given twice, as '{source}' and '{ship}'. Remove --ship.")
    windage = options.particulars.windage(source or ship)
    method = method_for(options.method, windage)
    return table_of_a_method(method, windage, target, site, wanted, options.kq)


def _read(source: Path, options: ExportOptions) -> CoefficientTable:
    # Imported late, as it brings pydantic, for which --help need not wait.
    from .coefficients.coefficient_folders import find_coefficient_file

    if source.is_dir():
        source = find_coefficient_file(source, options.ship, options.inflow, options.heel)
    paths = (source, Path(str(source).partition("#")[0]))  # the second of a workbook's sheet
    out = options.out
    if out and Path(out).exists() and any(path.exists() and path.samefile(out) for path in paths):
        raise InputError(f"--out {out} would overwrite the source. Choose another name.")
    return read_coefficient_table(source)


def _is_a_table(source: object) -> bool:
    """Or a folder of them. A ship file has the suffix of a program's file."""
    if not isinstance(source, str | Path):
        return isinstance(source, CoefficientTable)
    path = Path(source)
    if path.suffix.lower() in (".yaml", ".yml", ".json") and not path.is_dir():
        return path.exists() and program_of(path) is not None
    return path.exists() or "#" in str(source) or path.suffix.lower() in (".csv", ".txt", ".xlsx")


def _check_suffix(out: Path, name: str) -> None:
    """A file is read back by its suffix, and a ship file must not be lost to a slip."""
    suffix, suffixes = out.suffix.lower(), {each.suffix for each in PROGRAMS.values()} - {".csv"}
    wanted = PROGRAMS[name].suffix if name in PROGRAMS else ".csv"
    if suffix != wanted and {suffix, wanted} & {*suffixes, ".yaml"}:
        raise InputError(
            f"--out {out} does not suit the format {name}. End it in {wanted}, or give "
            "another --format."
        )
    if suffix in suffixes and out.is_file() and program_of(out) is None:
        raise InputError(f"--out {out} is a file that `export` did not write. Choose another name.")

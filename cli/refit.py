"""`shipwind refit`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .output import Column, text_table

if TYPE_CHECKING:
    from ..workflow.definition.cfd_errors import CfdError

_HEADING = (
    "# Measured and computed coefficients, written by `shipwind refit`. The gable bodies were\n"
    "# measured by Tokyo Polytechnic University (Quan, Tamura, Matsui, Cao and Yoshida, 2007).\n"
)
_TYPES = "# The ship types are Blendermann's (1994), as in Fossen's MSS toolbox.\n"
_BIASES = {"X": "{:+.1%}, {:+.2f} q A sin² cos", "K": "{:+.3f} q A B sin²"}


def refit(
    folders: Annotated[
        list[Path] | None, typer.Argument(help="Results of studies that have measured_loads.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(help="Write the table that a study's cfd_errors can name.")
    ] = None,
    alone: Annotated[
        bool, typer.Option("--alone", help="Leave out the bundled blocks and ship types.")
    ] = False,
) -> None:
    """Fit the model of the CFD's error to the bundled measured loads and your own.

    Each ship's name counts as one body, so do not enter one model under several
    names. Loads that are a `further_check` or unsettled are left out.
    The rules for cases unlike the bundled ones stay in force.
    """
    from ..assessment.model_error.refitting import error_row, merged, pairs_in
    from ..assessment.tables.validation import is_judged
    from ..inputs.errors import InputError, warn_input
    from ..workflow.definition.cfd_errors import bundled_errors, coarse_caution, too_few_bodies

    if out:
        _check_is_free(out)
    found = [] if alone else list(bundled_errors())
    for folder in folders or ():
        pairs, resolved = pairs_in(folder)
        found += [error_row(pair, resolved, folder) for pair in pairs if is_judged(pair)]
    rows = merged(found)
    if shortage := too_few_bodies(rows):
        raise InputError(f"--alone: {shortage}. Give more folders, or leave --alone out.")
    if caution := coarse_caution(rows):
        warn_input(caution)
    print(_fits(rows))
    if out:
        _write(rows, out)
        print(f"\nWrote {out}. To use it, name it as cfd_errors in a study.")


def _check_is_free(out: Path) -> None:
    from ..inputs.errors import InputError

    if out.exists() and not (out.is_file() and out.read_bytes().startswith(_HEADING.encode())):
        raise InputError(
            f"{out}: exists, and `shipwind refit` did not write it. Give another --out."
        )


def _write(rows: Sequence["CfdError"], out: Path) -> None:
    from ..cases.records import write_atomically
    from ..inputs.errors import InputError
    from ..store.table import Table

    table = Table(out.stem, "", [row._asdict() for row in rows], ())
    try:
        write_atomically(out, _HEADING + _TYPES + table.csv())
    except (PermissionError, NotADirectoryError, FileExistsError) as error:
        raise InputError(
            f"{out}: cannot be written ({error.strerror}). Give another --out."
        ) from None


def _fits(rows: Sequence["CfdError"]) -> str:
    from ..assessment.model_error.fits import fit, select
    from ..workflow.definition.cfd_errors import MEASURED_MODELS
    from ..workflow.definition.measurements import COEFFICIENTS

    lines = []
    for model in MEASURED_MODELS:
        for load in COEFFICIENTS:
            if (own := select(rows, model, load))[0].turbulence_model != model:
                continue  # another stands in for it
            found = fit(own)
            bias = _BIASES.get(load, "{:+.1%}").format(*found.biases)
            line = {"Model": model, "Load": load, "Bodies": found.bodies, "Loads": len(own)}
            lines.append(line | {"Bias": bias, "Scatter": f"{found.scatter:.1%}"})
    table = text_table(lines, [Column(key, key) for key in lines[0]])
    return f"The true load less the CFD's, as a share of the load\n\n{table}"

"""`shipwind init`."""

import shlex
import warnings
from collections.abc import Mapping
from enum import StrEnum
from pathlib import Path
from textwrap import fill
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..geometry.generator.catalogue import LAYOUTS
from ..inputs.errors import InputError
from ..inputs.quantities.units import AREA, LENGTH
from .option_values import quantity_option

if TYPE_CHECKING:
    from .starter import Project

_DRAWN = "A ship from its particulars, with --length and --draught"
_BERTH = "A container terminal, with --terminal"


class Side(StrEnum):
    port = "port"
    starboard = "starboard"


def init(
    folder: Annotated[Path, typer.Argument(help="Where to write them.")] = Path(),
    model: Annotated[
        Path | None,
        typer.Option("--from", help="Make the ship of this model: STL, OBJ, STEP, IGES, glTF..."),
    ] = None,
    length: Annotated[float | None, quantity_option(LENGTH, "The ship's length overall.")] = None,
    draught: Annotated[
        float | None, quantity_option(LENGTH, "From the ship's lowest point to the waterline.")
    ] = None,
    forward: Annotated[
        str | None, typer.Option(help="The model's axis toward the bow, such as x or -z.")
    ] = None,
    up: Annotated[str | None, typer.Option(help="The model's axis that points up.")] = None,
    ship_type: Annotated[
        str | None,
        typer.Option("--type", help=f"One of: {', '.join(LAYOUTS)}.", rich_help_panel=_DRAWN),
    ] = None,
    beam: Annotated[float | None, quantity_option(LENGTH, "Of the hull.", panel=_DRAWN)] = None,
    air_draught: Annotated[
        float | None, quantity_option(LENGTH, "From the waterline to the masthead.", panel=_DRAWN)
    ] = None,
    lateral_area: Annotated[
        float | None, quantity_option(AREA, "Side area above water, with cargo.", panel=_DRAWN)
    ] = None,
    frontal_area: Annotated[
        float | None, quantity_option(AREA, "Front area above water, with cargo.", panel=_DRAWN)
    ] = None,
    terminal: Annotated[
        Side | None,
        typer.Option(case_sensitive=False, help="The quay's side.", rich_help_panel=_BERTH),
    ] = None,
    ship: Annotated[
        str | None,
        typer.Option(
            help="Your ship file or a bundled ship, not a new one.", rich_help_panel=_BERTH
        ),
    ] = None,
    quay_height: Annotated[
        float | None, quantity_option(LENGTH, "Above the water. Default: 3 m.", panel=_BERTH)
    ] = None,
    yard_distance: Annotated[
        float | None, quantity_option(LENGTH, "From the quay's edge. Default: 60 m.", panel=_BERTH)
    ] = None,
    stack_height: Annotated[
        float | None, quantity_option(LENGTH, "Default: 13 m; 0 for no yard.", panel=_BERTH)
    ] = None,
    cranes: Annotated[
        int | None, typer.Option(min=0, help="Default: 2, if they fit.", rich_help_panel=_BERTH)
    ] = None,
) -> None:
    """Write a commented study and ship that run as they are, and JSON schemas for your editor."""
    from ..geometry.terminal import Terminal
    from .starter import add_terminal, check_free_for_a_berth, start_from_particulars, start_project

    optional = {
        "air_draught": air_draught,
        "lateral_area": lateral_area,
        "frontal_area": frontal_area,
    }
    sizes = {
        "quay_height": quay_height,
        "yard_distance": yard_distance,
        "stack_height": stack_height,
        "cranes": cranes,
    }
    berth = None
    if terminal is None:
        _refuse({"ship": ship, **sizes}, "is for a terminal. Add --terminal port or starboard")
    else:
        given: dict[str, Any] = {name: size for name, size in sizes.items() if size is not None}
        berth = Terminal(terminal.value, **given)
        check_free_for_a_berth(folder, with_a_study=ship is not None)
    if berth and ship is not None:
        own = {"from": model, "type": ship_type, "length": length, "beam": beam, "draught": draught}
        _refuse(own | optional | {"forward": forward, "up": up}, "makes a new ship. Remove --ship")
        add_terminal(folder, berth, ship)
        print(f"Wrote {folder / 'berth.yaml'} and {folder / 'study.yaml'}. Next:\n")
        drawing = ["geometry", ship, "--surroundings", str(folder / "berth.yaml")]
        print(f"  shipwind {shlex.join(drawing)} --plot berth.png")
        print(f"  shipwind run {shlex.quote(str(folder / 'study.yaml'))}")
        return
    with warnings.catch_warnings(record=True) as caught:
        if ship_type is None:
            _refuse({"beam": beam, **optional}, "is for a ship that is drawn. Add --type")
            project = start_project(
                folder, model, length_m=length, draught_m=draught, forward=forward, up=up
            )
        else:
            placing = {"from": model, "forward": forward, "up": up}
            _refuse(placing, "is for a model, and --type draws a ship without one. Keep one")
            if length is None or beam is None or draught is None:
                raise InputError("--type needs --length, --beam and --draught. Give all three.")
            project = start_from_particulars(folder, ship_type, length, beam, draught, **optional)
        if berth:
            add_terminal(folder, berth)
            print(f"Wrote the terminal to {folder / 'berth.yaml'}.")
    _tell_of(project, folder, caught, is_drawn=ship_type is not None)


def _tell_of(
    project: "Project", folder: Path, caught: list[warnings.WarningMessage], *, is_drawn: bool
) -> None:
    for doubt in dict.fromkeys(str(warning.message) for warning in caught):
        typer.echo(f"warning: {doubt}", err=True)
    # A repair has a line of its own and one for the sum. A single line is about thin parts.
    found = "Repaired" if len(project.repairs) > 1 else "Note"
    guessed = "Assumed" if is_drawn else "Placed"
    for title, lines in ((guessed, project.guesses), (found, project.repairs)):
        if lines:
            items = (
                fill(
                    line,
                    96,
                    initial_indent="  - ",
                    subsequent_indent="    ",
                    break_on_hyphens=False,
                )
                for line in lines
            )
            print(f"{title}:", *items, "", sep="\n")
    ship, study = shlex.quote(str(project.ship)), shlex.quote(str(project.study))
    if project.picture:
        print(f"Wrote {ship}, {study} and {project.picture}. Look at the picture. If it is wrong,")
        print("edit the ship, or start again in another folder with the options above. Next:\n")
    else:
        print(f"Wrote {ship}, {study} and {folder / 'schemas'}. Next:\n")
        print(f"  shipwind geometry {ship} --plot ship.png")
    print(f"  shipwind run {study}")


def _refuse(options: Mapping[str, object], reason: str) -> None:
    for name, value in options.items():
        if value is not None:
            raise InputError(f"--{name.replace('_', '-')} {reason}.")

"""`shipwind geometry`: measure, draw and export a ship."""

import json
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..inputs.errors import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ..geometry.repair.record import RepairRecord
    from ..geometry.ship import Ship

_PLOT_SUFFIXES = (".png", ".svg", ".pdf")
_ROWS = {
    "length_m": ("Length overall", "m"),
    "beam_m": ("Beam", "m"),
    "air_draught_m": ("Air draught", "m"),
    "lateral_area_m2": ("Lateral area", "m2"),
    "frontal_area_m2": ("Frontal area", "m2"),
    "plan_area_m2": ("Plan area", "m2"),
    "mean_height_m": ("Mean height", "m"),
    "centroid_x_m": ("Lateral centroid, ahead of the origin", "m"),
    "centroid_z_m": ("Lateral centroid, above water", "m"),
    "midship_x_m": ("Midship, ahead of the origin", "m"),
    "lateral_perimeter_m": ("Lateral perimeter", "m"),
    "superstructure_area_m2": ("Lateral area on deck", "m2"),
    "bridge_height_m": ("Bridge height", "m"),
    "draught_m": ("Draught", "m"),
    "hull_draught_m": ("Moulded draught", "m"),
    "displacement_t": ("Displacement", "t"),
}


def geometry(
    ship: Annotated[str, typer.Argument(help="A bundled ship, such as barzan, or a ship file.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    heel: Annotated[float, typer.Option(help="Degrees, starboard down.")] = 0.0,
    plot: Annotated[
        Path | None, typer.Option(help="Draw three views in this .png, .svg or .pdf file.")
    ] = None,
    export: Annotated[
        Path | None, typer.Option(help="Write the ship above water to this .stl or .step file.")
    ] = None,
    surroundings: Annotated[
        Path | None, typer.Option(help="With --plot, draw the ship among those of this file.")
    ] = None,
) -> None:
    """Measure a ship's windage, and draw or export its shape.

    All values are those of the solid above water, heeled and trimmed. Length,
    beam and air draught are its bounding box. Areas are silhouettes, with
    overlaps counted once. The centroid is the side's, and the mean height is
    the side area over the length. The perimeter is the side's, without the
    waterline; masts and gaps between bays count. The superstructure is all
    outside the hull parts, deck cargo included.

    --plot also draws a refused model's faults. A ship with an imported part is
    exported as STL only, in metres.
    """
    from ..geometry.ship import load_ship
    from ..geometry.windage import measure_windage

    if plot and plot.suffix.lower() not in _PLOT_SUFFIXES:
        raise InputError(f"--plot {plot}: end the name with {' or '.join(_PLOT_SUFFIXES)}.")
    if surroundings and not plot:
        raise InputError("--surroundings are only drawn. Add --plot berth.png.")
    with warnings.catch_warnings(record=True) as caught:
        loaded = load_ship(ship)
        with _drawing_faults(loaded, plot):
            windage = measure_windage(loaded, heel)
        record = _repairs(loaded)
        if export:
            from ..geometry.export import export_ship

            with _writing(export):
                export_ship(loaded, export, heel)
        if plot:
            with _writing(plot):
                _drawing(loaded, heel, surroundings).savefig(plot, dpi=150)
    doubts = list(dict.fromkeys(str(warning.message) for warning in caught))
    for doubt in doubts:
        typer.echo(f"warning: {doubt}", err=True)
    values = {"name": loaded.name, "heel_deg": heel, "mean_height_m": windage.mean_height_m}
    values |= asdict(windage) | {"hull_draught_m": windage.hull_draught_m, "warnings": doubts}
    repaired = asdict(record) if record else {}
    values |= {"repairs": repaired.pop("repairs", []), "repair_totals": repaired or None}
    title = "Repaired:" if values["repairs"] else "Note:"
    lines = [title, *(f"  {line}" for line in record.lines())] if record else []
    typer.echo(json.dumps(values) if as_json else "\n".join([_table(values), *lines]))


def _drawing(ship: "Ship", heel: float, surroundings: Path | None) -> "Figure":
    from ..geometry.drawings.drawing import draw_ship
    from ..geometry.solid import build_scene, build_surface, surface_of_a_scene
    from ..geometry.surroundings import load_surroundings

    if surroundings is None:
        return draw_ship(ship, heel)
    from ..report.figures.berth_views import berth_picture

    bodies = load_surroundings(surroundings)
    around = surface_of_a_scene(build_scene(bodies))
    return berth_picture(build_surface(ship, heel), around, ship.name, bodies.name).draw()


def _repairs(ship: "Ship") -> "RepairRecord | None":
    if not ship.files():  # and a ship of particulars loads no geometry library
        return None
    from ..geometry.solid import repairs_of

    return repairs_of(ship)


@contextmanager
def _drawing_faults(ship: "Ship", plot: Path | None) -> Iterator[None]:
    """Draw a model that is refused, if there is anything to draw."""
    from ..geometry.errors import UnreadableModel

    try:
        yield
    except InputError as error:
        if not plot or not ship.files() or isinstance(error, UnreadableModel):
            raise
        from ..geometry.drawings.fault_drawing import draw_faults

        try:
            figure = draw_faults(ship)
        except InputError:
            raise error from None
        with _writing(plot):
            figure.savefig(plot, dpi=150)
        raise InputError(f"{error} {plot} shows the model, with its faults marked.") from None


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}). Check the path.") from None


def _table(values: dict[str, Any]) -> str:
    heel = f", heeled {values['heel_deg']:g} degrees" if values["heel_deg"] else ""
    rows = [
        f"  {label:<38}{round(values[key], 9) + 0.0:>11,.6g} {unit}"
        for key, (label, unit) in _ROWS.items()
        if values[key] is not None
    ]
    return "\n".join([values["name"] + heel, *rows])

"""The formats that are read, and what to do about the others. Needs no geometry library."""

from importlib import import_module
from pathlib import Path
from types import ModuleType

from .files import unpacked

STEP_SUFFIXES = (".step", ".stp")
IGES_SUFFIXES = (".iges", ".igs")

_READERS = {
    ".stl": "stl",
    ".obj": "obj",
    **dict.fromkeys(STEP_SUFFIXES, "step"),
    **dict.fromkeys(IGES_SUFFIXES, "iges"),
    ".ply": "ply",
    ".gltf": "gltf",
    ".glb": "gltf",
    ".dae": "collada",
    ".3ds": "three_ds",
    ".3dm": "rhino",
}
SUFFIXES = tuple(_READERS)

_EXPORTS = {
    ".blend .fbx .usd .usda .usdc .usdz .x .x3d .wrl .abc .lwo .ac .b3d": (
        "Open it in Blender and export it as glTF (.glb) or OBJ."
    ),
    ".max .ma .mb .c4d": "Export it from its own program as OBJ.",
    ".skp": "Export it from SketchUp as COLLADA (.dae) or STL.",
    ".sldprt .sldasm .catpart .catproduct .ipt .iam .f3d .f3z .prt .asm .par .fcstd .x_t .x_b "
    ".sat .jt .brep": "Export it from its CAD program as STEP.",
    ".dwg .dxf": "Export its solids or surfaces as IGES or STL.",
    ".msd .fbm": "Export the hull from its design program as IGES or STL.",
    ".vtk .vtp .vtu .off .3mf": "Open it in ParaView or MeshLab and save it as STL.",
    ".zip .7z .rar .tar .tgz .kmz .bz2 .xz": "Unpack it, and give the STL or other model in it.",
}


def format_suffix(path: Path) -> str:
    """The suffix that tells the format: that before .gz, if the file is gzipped."""
    return (path.with_suffix("") if path.suffix.lower() == ".gz" else path).suffix.lower()


def why_unreadable(path: Path) -> str | None:
    """The advice for a file in a format that is not read."""
    suffix = format_suffix(path)
    if suffix in SUFFIXES:
        return None
    exports = (advice for suffixes, advice in _EXPORTS.items() if suffix in suffixes.split())
    advice = next(exports, "Export it as STL or STEP.")
    return f"cannot read '{path.name}'. {advice} These are read: {', '.join(SUFFIXES)}."


def reader(path: Path) -> ModuleType:
    """The module whose `read(path, folder)` gives the `Model`. `folder` holds its other files."""
    return import_module(f"{__package__}.{_READERS.get(format_suffix(path), 'stl')}")


def companions(path: Path) -> list[Path]:
    """The other files that hold some of a model's shape."""
    if _READERS.get(format_suffix(path)) != "gltf":
        return []
    with unpacked(path) as plain:
        return list(reader(path).buffer_files(plain, path.parent).values())

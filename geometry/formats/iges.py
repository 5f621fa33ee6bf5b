"""IGES: lines of 80 columns, in sections that a letter in column 73 marks."""

import re
from pathlib import Path

from ...inputs.errors import InputError
from .cad_meshing import meshed
from .files import Model, damaged

_METRES_BY_FLAG = {
    **{1: 0.0254, 2: 1e-3, 4: 0.3048, 5: 1609.344, 6: 1.0},
    **{7: 1e3, 8: 2.54e-5, 9: 1e-6, 10: 1e-2, 11: 2.54e-8},
}
_FLAG_BY_NAME = {"IN": 1, "INCH": 1, "MM": 2, "FT": 4, "M": 6, "CM": 10}
_UNIT_FLAG, _UNIT_NAME = 13, 14
_STRING = re.compile(r"\s*(\d+)H")
_EXTERNAL_REFERENCE = "416"


def read(path: Path, folder: Path) -> Model:
    lines = [line for line in path.read_bytes().decode("latin-1").split("\n") if len(line) > 72]
    if not lines or lines[-1][72] != "T":
        raise damaged(path, "an IGES")
    if any(line[72] == "D" and line[:8].strip() == _EXTERNAL_REFERENCE for line in lines):
        raise InputError(f"{path}: refers to other files, which are not read. Export it as one.")
    fields = _fields("".join(line[:72] for line in lines if line[72] == "G"))
    flag, name = [*fields, *[""] * (_UNIT_NAME + 1)][_UNIT_FLAG : _UNIT_NAME + 1]
    unit = _METRES_BY_FLAG.get(int(flag) if flag.isdigit() else 1) or _METRES_BY_FLAG.get(
        _FLAG_BY_NAME.get(name.upper(), 0)
    )
    if unit is None:
        raise InputError(f"{path}: it declares no known unit of length. Export it in millimetres.")
    return meshed(path, "IGES", unit)


def _fields(text: str) -> list[str]:
    """The global section's fields. A string is its length, an H, and any characters at all."""
    delimiter = text[2] if text.startswith("1H") else ","
    fields = []
    while text:
        if string := _STRING.match(text):
            end = string.end() + int(string[1])
            field, text = text[string.end() : end], text[end:].partition(delimiter)[2]
        else:
            field, _, text = text.partition(delimiter)
        fields.append(field.strip())
    return fields

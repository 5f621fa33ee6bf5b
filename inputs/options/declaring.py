"""Declares a calculator's options once, for the command line and Python alike.

An option is a field of a dataclass, annotated with an `Option`. A field that is itself a dataclass
is a group, whose options are given beside the others.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, is_dataclass
from inspect import Parameter, signature
from typing import Any

from ..quantities.ranges import parse_values
from ..quantities.units import Quantity


@dataclass(frozen=True)
class Option:
    help: str
    panel: str | None = None
    """Its heading in --help."""
    quantity: Quantity | None = None
    """Text is read as this, so the field gets a number in the project's units."""
    many: bool = False
    """Text is read as a list of numbers or of `quantity`."""
    flag: str | None = None
    """Default: the field's name, as --ship-speed for ship_speed."""
    metavar: str | None = None
    is_argument: bool = False
    on_command_line: bool = True

    def flag_for(self, name: str) -> str:
        return self.flag or "--" + name.replace("_", "-")

    def numbers(self, name: str, texts: list[str]) -> list[float]:
        """Of an option with `many`."""
        if self.quantity is None:
            return parse_values(self.flag_for(name), texts)
        return [self.quantity.read(self.flag_for(name), t) for t in ",".join(texts).split(",")]


def option_of(parameter: Parameter) -> Option | None:
    marks = getattr(parameter.annotation, "__metadata__", ())
    return next((mark for mark in marks if isinstance(mark, Option)), None)


def _is_group(parameter: Parameter) -> bool:
    return isinstance(parameter.annotation, type) and is_dataclass(parameter.annotation)


def flattened(owner: Any) -> Iterator[Parameter]:
    """The parameters of a dataclass or a function, with each group's own in its place."""
    for parameter in signature(owner).parameters.values():
        if _is_group(parameter):
            yield from flattened(parameter.annotation)
        else:
            yield parameter.replace(kind=Parameter.KEYWORD_ONLY)


def called_with(owner: Any, values: Mapping[str, Any]) -> Any:
    """Calls it with values under the names of `flattened`."""
    arguments = {}
    for name, parameter in signature(owner).parameters.items():
        if _is_group(parameter):
            arguments[name] = called_with(parameter.annotation, values)
        elif name in values:
            arguments[name] = values[name]
    return owner(**arguments)

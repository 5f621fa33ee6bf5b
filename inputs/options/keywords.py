"""A calculator's options, as the keywords of a Python function."""

from collections.abc import Iterable
from typing import Any, TypeVar

from ..spelling import suggestion
from .declaring import called_with, flattened, option_of

Options = TypeVar("Options")


def from_keywords(
    kind: type[Options], function: str, keywords: dict[str, Any], also_known: Iterable[str] = ()
) -> Options:
    """A mistake is reported under the name `function`, with the nearest keyword that is known."""
    declared = {each.name: option for each in flattened(kind) if (option := option_of(each))}
    values = {}
    for name, value in keywords.items():
        if name not in declared:
            hint = suggestion(name, [*declared, *also_known])
            raise TypeError(f"shipwind.{function}() has no option '{name}'. {hint}")
        option = declared[name]
        items = value if isinstance(value, list | tuple) else [value]
        if option.many and any(isinstance(item, str) for item in items):
            value = option.numbers(name, [*map(str, items)])
        elif option.quantity and isinstance(value, str):
            value = option.quantity.read(option.flag_for(name), value)
        values[name] = value
    for each in flattened(kind):
        if each.default is each.empty and each.name not in values:
            raise TypeError(f"shipwind.{function}() needs the option '{each.name}'.")
    options: Options = called_with(kind, values)
    return options

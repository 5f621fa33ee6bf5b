"""Shows typer a command's options, which are declared as the fields of dataclasses."""

import functools
from collections.abc import Callable, Sequence
from inspect import Parameter, Signature
from pathlib import Path
from typing import Annotated, Any, get_args, get_origin

import typer

from ..inputs.options.declaring import Option, called_with, flattened, option_of
from .option_values import quantity_option

# Of the types that Python may give, the first that is here is the one that is typed.
_TYPED_AS = (bool, Path, str, float, int)


def with_option_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Show typer the fields of each dataclass parameter, and hand the command the dataclass."""
    flat, lists = [], {}
    for parameter in flattened(command):
        if (option := option_of(parameter)) is None:
            flat.append(parameter)
        elif option.on_command_line:
            flat.append(_for_typer(parameter, option))
            if option.many:
                lists[parameter.name] = option

    @functools.wraps(command)
    def run(**values: Any) -> None:
        for name, option in lists.items():
            if texts := values.pop(name, None):
                values[name] = option.numbers(name, texts)
        called_with(command, values)

    run.__dict__["__signature__"] = Signature(flat)
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in flat}
    return run


def _for_typer(parameter: Parameter, option: Option) -> Parameter:
    kind, default = _typed_as(get_args(parameter.annotation)[0], option), parameter.default
    text, panel = option.help, option.panel
    # Left to itself, typer would give a switch a --no- form.
    flags = [option.flag_for(parameter.name)] if option.flag or kind is bool else []
    if option.is_argument:
        shown = typer.Argument(help=text)
    elif option.quantity and not option.many:
        shown = quantity_option(option.quantity, text, *flags, panel=panel)
    else:
        shown = typer.Option(*flags, help=text, metavar=option.metavar, rich_help_panel=panel)
    if option.many:
        default = None
    elif kind is str and isinstance(default, float):
        default = f"{default:g}"
    kind = kind | None if default is None else kind
    return parameter.replace(annotation=Annotated[kind, shown], default=default)


def _typed_as(annotation: Any, option: Option) -> Any:
    kinds: tuple[Any, ...] = get_args(annotation) or (annotation,)
    if option.is_argument:
        return str
    if option.many or (Path not in kinds and any(get_origin(k) is Sequence for k in kinds)):
        return list[str]
    return float if option.quantity else next(kind for kind in _TYPED_AS if kind in kinds)

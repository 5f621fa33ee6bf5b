"""Fits typed values to a model's annotations, before pydantic checks them."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel

from ..quantities.numerals import TypedFloat, TypedInt, parse_number
from ..spelling import match_any_case

Location = tuple[str | int, ...]


class MisfitError(ValueError):
    """A value that pydantic would accept with another meaning than the user's."""

    def __init__(self, location: Location, problem: str) -> None:
        super().__init__(problem)
        self.location = location


def coerce(value: Any, kinds: list[Any], location: Location = ()) -> Any:
    """A copy of `value`, with keys, choices and numbers spelled as the allowed types want them."""
    if isinstance(value, Mapping):
        return _coerce_mapping(value, kinds, location)
    if type(value) in (list, tuple):
        return type(value)(
            coerce(item, item_kinds(kinds, index), (*location, index))
            for index, item in enumerate(value)
        )
    return _coerce_scalar(value, kinds, location)


def _coerce_mapping(mapping: Mapping[Any, Any], kinds: list[Any], location: Location) -> Any:
    known = known_keys(kinds)
    fitted = {}
    for typed_key, value in mapping.items():
        key = match_any_case(str(typed_key), known) or typed_key
        if key in fitted:
            raise MisfitError((*location, typed_key), "this key is given twice. Keep one.")
        fitted[key] = coerce(value, value_kinds(kinds, key), (*location, key))
    return fitted


def _coerce_scalar(value: Any, kinds: list[Any], location: Location) -> Any:
    wants_number = float in kinds or int in kinds
    wants_text = str in kinds or Path in kinds
    choices = choices_among(kinds)
    if isinstance(value, bool):
        if bool not in kinds and wants_number:
            raise MisfitError(location, f"{str(value).lower()} is not a number. Give a number.")
        return value
    if isinstance(value, int | float):
        spelling = getattr(value, "spelling", str(value))
        if not wants_number and (wants_text or spelling in choices):
            return spelling
        if isinstance(value, TypedInt):
            return int(value)
        return float(value) if isinstance(value, TypedFloat) else value
    if isinstance(value, str):
        if choice := match_any_case(value, choices):
            return choice
        if wants_number and not wants_text and (number := parse_number(value)) is not None:
            return number
    return value


def alternatives(annotation: Any) -> list[Any]:
    """The types that the annotation allows, with unions opened and `Annotated` taken off."""
    origin = get_origin(annotation)
    if origin is Annotated:
        return alternatives(get_args(annotation)[0])
    if origin in (Union, UnionType):
        return [kind for member in get_args(annotation) for kind in alternatives(member)]
    return [annotation]


def models_among(kinds: list[Any]) -> list[type[BaseModel]]:
    return [kind for kind in kinds if isinstance(kind, type) and issubclass(kind, BaseModel)]


def choices_among(kinds: list[Any]) -> list[str]:
    """The words that the `Literal` types allow."""
    literals = [kind for kind in kinds if get_origin(kind) is Literal]
    return [word for kind in literals for word in get_args(kind) if isinstance(word, str)]


def value_kinds(kinds: list[Any], key: object) -> list[Any]:
    """The types allowed under `key` of a mapping that is one of `kinds`."""
    found = [kind for model in models_among(kinds) for kind in _fields(model).get(str(key), ())]
    annotations = [get_args(kind)[1] for kind in kinds if get_origin(kind) in (dict, Mapping)]
    return found + [kind for annotation in annotations for kind in alternatives(annotation)]


@cache
def _fields(model: type[BaseModel]) -> dict[str, list[Any]]:
    return {name: alternatives(field.annotation) for name, field in model.model_fields.items()}


def item_kinds(kinds: list[Any], index: int) -> list[Any]:
    """The types allowed at `index` of a list that is one of `kinds`."""
    annotations: list[Any] = []
    for kind in kinds:
        origin, arguments = get_origin(kind), get_args(kind)
        if origin is tuple and Ellipsis not in arguments:
            annotations += arguments[index : index + 1]
        elif origin not in (Literal, dict, Mapping):
            annotations += arguments[:1]
    return [kind for annotation in annotations for kind in alternatives(annotation)]


def known_keys(kinds: list[Any]) -> list[str]:
    """The fixed keys of a mapping that is one of `kinds`. Users' own names are not among them."""
    return [key for model in models_among(kinds) for key in _fields(model)]

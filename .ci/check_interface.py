"""Fails if a program or script written against the release would break in this checkout.

    python .ci/check_interface.py [REVISION]

griffe compares the Python interface. The commands' options are compared as typer builds them.
"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from enum import EnumType
from pathlib import Path
from typing import Any, Literal, get_args, get_origin, get_type_hints

import griffe

RELEASE = "223cab8"
CHECKOUT = Path(__file__).resolve().parents[1]
_NOT_INSTALLED = ("tests", "benchmarks", "examples", "scripts", "docs", "build", "results")

Commands = dict[str, dict[str, dict[str, Any]]]
"""By command, and then by flag or by an argument's position."""


def python_breaks(old: Path, new: Path) -> list[str]:
    """Each path is a folder that holds the package."""
    before, after = (
        griffe.load("shipwind", search_paths=[path], try_relative_path=False, resolve_aliases=True)
        for path in (old, new)
    )
    _follow_moves(before, after)
    return [
        f"{found.obj.path}: {found.kind.value.lower()}{_parameter(found)}"
        for found in griffe.find_breaking_changes(before, after)
        if not _is_flattened_command(found)
    ]


def _follow_moves(before: Any, after: Any) -> None:
    """griffe takes a name that has become an import as unchanged, whatever it now leads to."""
    for name, old in before.members.items():
        if old.is_alias or (new := after.members.get(name)) is None:
            continue
        if new.is_alias:
            try:
                after.members[name] = new.final_target
            except griffe.AliasResolutionError:
                if new.target_path.startswith("shipwind."):
                    del after.members[name]
        elif old.is_module:
            _follow_moves(old, new)


def _parameter(found: griffe.Breakage) -> str:
    value = found.old_value or found.new_value
    return f" ({value.name})" if isinstance(value, griffe.Parameter) else ""


def _is_flattened_command(found: griffe.Breakage) -> bool:
    """Such a function takes its groups' options, and not the parameters that it is written with."""
    if found.kind is griffe.BreakageKind.OBJECT_REMOVED:
        return False
    decorators = getattr(found.obj, "decorators", ())
    return any(str(decorator.value) == "with_option_groups" for decorator in decorators)


def command_breaks(old: Commands, new: Commands) -> Iterator[str]:
    for command, options in old.items():
        if command not in new:
            yield f"shipwind {command}: was removed"
            continue
        for name, option in new[command].items():
            if option["required"] and not options.get(name, {}).get("required"):
                yield f"shipwind {command} {name}: is now required"
        for name, option in options.items():
            changes = _changes(option, new[command][name]) if name in new[command] else None
            for change in ["was removed"] if changes is None else changes:
                yield f"shipwind {command} {name}: {change}"


def _changes(old: dict[str, Any], new: dict[str, Any]) -> Iterator[str]:
    was, now = old["type"], new["type"]
    if was != now and (was, now) != ("int", "float") and (was == "flag" or now != "str"):
        yield f"took a {was}, and now takes a {now}"
    elif new["choices"] and (lost := sorted(set(old["choices"]) - set(new["choices"]))):
        yield f"no longer takes {', '.join(lost)}"
    if old["repeats"] and not new["repeats"]:
        yield "can no longer be repeated"
    if not (old["required"] or new["required"]) and old["default"] != new["default"]:
        yield f"had the default {old['default']}, and now has {new['default']}"


def describe(app: Any) -> Commands:
    from typer.main import get_command

    commands: Commands = {}
    for name, command in get_command(app).commands.items():  # type: ignore[attr-defined]
        commands[name], position = {}, 0
        for option in command.params:
            names = [*option.opts, *option.secondary_opts]
            if option.param_type_name == "argument":
                position += 1
                names = [f"argument {position}"]
            facts = _facts(option, get_type_hints(command.callback)[option.name])
            commands[name] |= dict.fromkeys(names, facts)
    return commands


def _facts(option: Any, kind: Any) -> dict[str, Any]:
    while get_origin(kind) and get_origin(kind) is not Literal:
        kind = get_args(kind)[0]  # of `list[float] | None`, float
    choices = get_args(kind) or (kind if isinstance(kind, EnumType) else ())
    default = option.default
    try:
        default = float(default)  # 0.6 and "0.6" are typed alike
    except (TypeError, ValueError):
        default = None if default is None else str(default)
    return {
        "type": "choice" if choices else "flag" if kind is bool else kind.__name__,
        "choices": [str(getattr(choice, "value", choice)) for choice in choices],
        "required": option.required,
        "repeats": option.multiple or option.nargs == -1,
        "default": default,
    }


def _commands_in(folder: Path) -> Commands:
    """In a process of its own, since both versions have the same name."""
    environment = os.environ | {"PYTHONPATH": str(folder)}
    command = [sys.executable, __file__, "--describe"]
    commands: Commands = json.loads(subprocess.check_output(command, env=environment, cwd=folder))
    return commands


def _link_package(source: Path, folder: Path) -> Path:
    """What an installation holds, under the package's name."""
    (folder / "shipwind").mkdir(parents=True)
    for entry in source.iterdir():
        if entry.name not in _NOT_INSTALLED and not entry.name.startswith("."):
            (folder / "shipwind" / entry.name).symlink_to(entry)
    return folder


def main(revision: str = RELEASE) -> int:
    archive = subprocess.run(["git", "-C", CHECKOUT, "archive", revision], capture_output=True)
    if archive.returncode:
        sys.exit(f"error: this clone lacks {revision}. Run `git fetch --unshallow`.")
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        (scratch / "release").mkdir()
        subprocess.run(["tar", "-x", "-C", scratch / "release"], input=archive.stdout, check=True)
        old = _link_package(scratch / "release", scratch / "old")
        new = _link_package(CHECKOUT, scratch / "new")
        breaks = [*python_breaks(old, new), *command_breaks(_commands_in(old), _commands_in(new))]
    print("\n".join(breaks) or f"Nothing breaks the interface of {revision}.")
    return int(bool(breaks))


if __name__ == "__main__":
    if sys.argv[1:] == ["--describe"]:
        import shipwind.workflow.cli as cli

        assert Path(cli.__file__).is_relative_to(Path.cwd()), f"{cli.__file__} is another version"
        print(json.dumps(describe(cli.app)))
    else:
        sys.exit(main(*sys.argv[1:]))

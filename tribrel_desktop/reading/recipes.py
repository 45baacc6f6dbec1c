"""A recipe, and its steps as JSON: in projects, in workbooks, and in a file of its own for `--recipe`."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, replace
from importlib import import_module
from typing import Any, Literal, get_args, get_origin, get_type_hints

from ..model import Doubt, Table
from ..model.recipe import RecipeStep, Settle
from .families import family_modules

_ABOUT_THE_FILE = ("other_sheets", "decimal_mark", "footnote", "data_above_header", "captions", "unused_rows")


@dataclass(frozen=True)
class Recipe:
    """How to read a file. Whatever it leaves open, the rules propose.

    layout: the key of the kind of table.
    doubts: those that the rules had when they proposed the steps, and that are still unanswered.
    """

    layout: str | None = None
    steps: tuple[RecipeStep, ...] = ()
    doubts: tuple[Doubt, ...] = ()

    @classmethod
    def of(cls, table: Table) -> Recipe:
        """The one that made the table. Doubts about its rows or its file are raised anew if they still hold."""
        lasting = (doubt for doubt in table.doubts if not doubt.lines and doubt.code not in _ABOUT_THE_FILE)
        return cls(table.layout.key, table.recipe, tuple(one for one in lasting if Settle(one.key) not in table.recipe))

    def with_steps(self, *steps: RecipeStep) -> Recipe:
        return replace(self, steps=(*self.steps, *steps))


class UnknownStep(LookupError):
    """The recipe has a step, or an option of one, that only a later release knows."""


def steps_to_json(steps: Iterable[RecipeStep]) -> list[dict[str, Any]]:
    return [
        {"step": step.name}
        | {one.name: _listed(value) for one in fields(step) if (value := getattr(step, one.name)) != one.default}
        for step in steps
    ]


def steps_from_json(records: Iterable[Mapping[str, Any]]) -> tuple[RecipeStep, ...]:
    """TypeError, KeyError or ValueError if the records are not steps."""
    return tuple(map(_step, records))


def _step(record: Mapping[str, Any]) -> RecipeStep:
    # A step is known once its module has been loaded. The commonest come first, since a project waits for them.
    for module in ("steps", "source", *family_modules()):
        if record["step"] in RecipeStep.kinds:
            break
        import_module(f"{__package__}.{module}")
    kind = RecipeStep.kinds.get(record["step"])
    options = {key: _frozen(value) for key, value in record.items() if key != "step"}
    if kind is None or not options.keys() <= {one.name for one in fields(kind)}:
        raise UnknownStep(str(record["step"]))
    types = get_type_hints(kind)
    if not all(_is_of(value, types[key]) for key, value in options.items()):
        raise TypeError(record["step"])
    return kind(**options)


def _listed(value: Any) -> Any:
    return [_listed(item) for item in value] if isinstance(value, tuple) else value


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def _is_of(value: Any, kind: Any) -> bool:
    """A recipe may have been written by hand."""
    parts = get_args(kind)
    if get_origin(kind) is tuple:
        items = parts[:1] * len(value) if isinstance(value, tuple) and parts[-1] is ... else parts
        return isinstance(value, tuple) and len(items) == len(value) and all(map(_is_of, value, items))
    if parts:
        return value in parts if get_origin(kind) is Literal else any(_is_of(value, part) for part in parts)
    return type(value) in (int, float) and math.isfinite(value) if kind is float else type(value) is kind

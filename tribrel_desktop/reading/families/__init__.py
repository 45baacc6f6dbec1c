"""What is known of each family of tables. A layout names its family, which is a module here with:

RULES: the rules that propose a recipe for a file, in order, those of `reading.rules` among them.
SHEETS (optional): what is done where several sheets hold such a table. "ask", the default, reads the best and asks
    about the rest; "stack" reads them as one table; "apart" is for tables that must never be joined.
A function for `Layout.clean`, where the study's table is not the user's own; see `cleaning`.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from ...model import Layout, Table


def cleaning(module: str, function: str = "clean") -> Callable[[Table, Mapping[str, Any]], Table]:
    """For `Layout.clean`. The module is imported at the first call, so that a declaration loads at once."""
    return lambda table, values: getattr(import_module(f"{__name__}.{module}"), function)(table, values)


def rules_of(layout: Layout, common: Sequence[Any]) -> Sequence[Any]:
    return import_module(f"{__name__}.{layout.family}").RULES if layout.family else common


def way_with_sheets(layout: Layout) -> str:
    return getattr(import_module(f"{__name__}.{layout.family}"), "SHEETS", "ask") if layout.family else "ask"


@cache
def family_modules() -> list[str]:
    """Their names within `reading`. A family may have steps of its own, which a stored recipe can name."""
    return [f"families.{module.name}" for module in iter_modules(__path__)]

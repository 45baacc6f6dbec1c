"""What a study takes, and what is said of it: all of a study that needs no calculation."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any

from .errors import InputError, Problem
from .guards import absurd_parameters
from .inputs import Inputs
from .language import _
from .layout import Layout
from .parameter import Parameter
from .presets import PresetList
from .table import Table


@dataclass(frozen=True)
class Example:
    """`about` says where the figures come from, and whether they are simulated or illustrative.
    Tables come from `files` under resources/examples, or from `build`."""

    name: str
    label: str
    about: str
    parameters: Mapping[str, Any] = field(default_factory=dict)
    files: tuple[str, ...] = ()
    build: Callable[[], tuple[Table, ...]] | None = None


@dataclass(frozen=True, eq=False)
class Declaration:
    """
    summary: what the study answers, in a sentence.
    source: the method and its departures, in prose for the sheet. `literature` are the works that the sheet lists.
    question: the study as the user would ask for it, on the start page.
    figures: the keys of its main values, the leading one first. Analyses and rival readings are compared by them.
    pools: several tables of data are one sample, which the result then says.
    starts_with: the parameters of a new analysis in the window.
    variants: the designs that the inputs hold beside the form's own, by name, to be compared. It may raise InputError.
    presets: the lists from which the form's fields can be filled.
    """

    key: str
    title: str
    _: KW_ONLY
    summary: str
    source: str
    parameters: tuple[Parameter, ...]
    layouts: tuple[Layout, ...] = ()
    examples: tuple[Example, ...]
    literature: tuple[str, ...] = ()
    question: str = ""
    figures: tuple[str, ...] = ()
    pools: bool = True
    starts_with: Mapping[str, Any] = field(default_factory=dict)
    variants: Callable[[Inputs], Mapping[str, Inputs]] | None = None
    presets: tuple[PresetList, ...] = ()

    def parameter(self, key: str) -> Parameter:
        for parameter in self.parameters:
            if parameter.key == key:
                return parameter
        message = _("The study {study} has no parameter “{key}”. It has: {keys}.")
        raise InputError(message.format(study=self.key, key=key, keys=", ".join(p.key for p in self.parameters)))

    def layout(self, key: str) -> Layout:
        return {layout.key: layout for layout in self.layouts}[key]

    def example(self, name: str | None = None) -> Example:
        for example in self.examples:
            if name is None or example.name.casefold() == name.casefold():
                return example
        message = _("The study {study} has no example “{name}”. It has: {names}.")
        raise InputError(message.format(study=self.key, name=name, names=", ".join(e.name for e in self.examples)))

    def with_default_tables(self, inputs: Inputs) -> Inputs:
        taken = {table.layout.slot for table in inputs.tables}
        missing = [layout.default() for layout in self.layouts if layout.default and layout.slot not in taken]
        return inputs.with_tables(missing) if missing else inputs

    def read_parameters(self, inputs: Inputs) -> tuple[dict[str, Any], list[Problem]]:
        """Every parameter's value, with the default standing in for one that is at fault."""
        for key in inputs.parameters:
            self.parameter(key)
        values, reasons = {}, {}
        for parameter in self.parameters:
            try:
                values[parameter.key] = parameter.read(inputs.parameters.get(parameter.key))
            except ValueError as error:
                values[parameter.key], reasons[parameter.key] = parameter.default, str(error)
        for key, reason in absurd_parameters(self.parameters, values).items():
            values[key], reasons[key] = self.parameter(key).default, reason
        required = [one.key for one in self.parameters_in_use(values, inputs) if one.required]
        missing = [self.missing(key) for key in required if values[key] is None and key not in reasons]
        return values, [self.problem(key, reason) for key, reason in reasons.items()] + missing

    def parameters_in_use(self, values: Mapping[str, Any], inputs: Inputs) -> list[Parameter]:
        applying = [parameter for parameter in self.parameters if parameter.when is None or parameter.when(values)]
        kinds = {None, *(table.layout.key for table in inputs.tables)}
        applying = [one for one in applying if one.not_with is None or one.not_with not in kinds]

        def has_its_table(one: Parameter) -> bool:
            return not kinds.isdisjoint(one.layout) if isinstance(one.layout, tuple) else one.layout in kinds

        return [one for one in applying if (has_its_table(one) and not one.stands_for) or one.key in inputs.parameters]

    def problem(self, key: str, reason: str) -> Problem:
        return Problem(reason, f"{_(self.parameter(key).label)} ({key})", parameter=key)

    def missing(self, key: str, reason: str = "") -> Problem:
        """For a field that is still to be filled in, which is no mistake of the user's."""
        return replace(self.problem(key, reason or _("A value is needed. Enter it.")), missing=True)

    def still_needed(self, keys: Iterable[str]) -> str:
        labels = dict.fromkeys(_(self.parameter(key).label) for key in keys)
        return _("Still to enter: {names}.").format(names="; ".join(labels))

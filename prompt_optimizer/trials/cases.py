"""A case, and reading one from a record: ours, promptfoo's, or a row of `testData`."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import product
from math import prod
from typing import Any

from prompt_optimizer.errors import InvalidParamsError, unknown_name
from prompt_optimizer.prompt.secrets import mask_secrets
from prompt_optimizer.prompt.variables import PATH
from prompt_optimizer.strings import clipped
from prompt_optimizer.templates.handlebars import ABSENT, look_up
from prompt_optimizer.templates.mustache import as_text
from prompt_optimizer.trials.assertions import (
    Assertion,
    assertion_fields,
    is_supported,
    parse_assertion,
)

MOST_CASES = 100_000
INPUT = "input"

_VARIABLES = ("vars", "variables", "inputs")
_EXPECTED = ("expected", "expectedoutput")
_ASSERTIONS = ("assert", "assertions")
_NAMES = ("name", "description", "id")
_UNUSED = ("metadata", "tags", "options", "provider", "providers", "prompts")
_KEYS = (*_VARIABLES, *_EXPECTED, *_ASSERTIONS, *_NAMES, *_UNUSED)
_HARMLESS_OPTIONS = ("provider", "disableVarExpansion", "runSerially")
_ABOUT_FORM = ("is-json", "json-schema", "length", "word-count")
_MARK = re.compile(rf"\{{\{{\s*+({PATH})\s*+\}}\}}")
_LONGEST_NAME = 80


@dataclass(frozen=True, kw_only=True)
class Case:
    name: str
    place: str
    """Where it is written, for messages."""
    variables: Mapping[str, Any]
    expected: Any
    assertions: tuple[Assertion, ...]
    item_id: str | None = None
    """Its id in a Langfuse dataset."""

    @property
    def key(self) -> str:
        """Equal for cases that send the same request."""
        return json.dumps(self.variables, sort_keys=True)


@dataclass(frozen=True)
class Inputs:
    """How the prompts under test use their variables, which settles what a record means."""

    variables: tuple[str, ...] = ()
    structured: frozenset[str] = frozenset()


@dataclass(frozen=True, kw_only=True)
class CaseReader:
    inputs: Inputs
    read_file: Callable[[str], Any]
    """Gives the content that a `file://` value names."""
    defaults: Mapping[str, Any] = field(default_factory=dict)
    """promptfoo's `defaultTest`."""
    compares_expected: bool = True

    def cases(self, record: object, place: str, item_id: str | None = None) -> Iterator[Case]:
        """One case; or one for each combination, where `vars` lists values as promptfoo does."""
        if not isinstance(record, Mapping):
            raise InvalidParamsError(
                f"A case must be a mapping with vars and assert, not {record!r:.60}."
            )
        shared, own = self._sorted(self.defaults), self._sorted(record)
        variables = {**self._variables(shared), **self._variables(own)}
        options = {**_options(shared), **_options(own)}
        listed = {**shared.get("vars", {}), **own.get("vars", {})}
        spread = {
            name: [self._resolved(item) for item in value]
            for name, value in listed.items()
            if self._is_spread(name, value) and not options.get("disableVarExpansion")
        }
        if prod(map(len, spread.values())) > MOST_CASES:
            raise too_many_cases()
        expected = _first(own, _EXPECTED, _first(shared, _EXPECTED))
        written = [item for fields in (shared, own) for item in _assertions_in(fields)]
        for choice in product(*spread.values()):
            values = variables | dict(zip(spread, choice, strict=True))
            yield Case(
                name=_name(_first(own, _NAMES), values, choice),
                place=place,
                variables=values,
                expected=expected,
                assertions=self._assertions(written, values, expected),
                item_id=item_id,
            )

    def _sorted(self, record: Mapping[str, Any]) -> dict[str, Any]:
        """The record under our own keys. Without `vars`, its other keys are the variables."""
        fields: dict[str, Any] = {}
        is_nested = any(
            folded(key) in _VARIABLES and key not in self.inputs.variables for key in record
        )
        for key, value in record.items():
            name = folded(key)
            if is_nested and name not in _KEYS:
                raise InvalidParamsError(
                    unknown_name("or unsupported key", key, ("vars", "expected", "assert", "name"))
                )
            if is_nested or (name in _KEYS and key not in self.inputs.variables):
                if name in _VARIABLES and not isinstance(value, Mapping | None):
                    raise InvalidParamsError(f"{key} must map each variable's name to its value.")
                fields[name] = (value or {}) if name in _VARIABLES else value
            elif key == INPUT and isinstance(value, Mapping) and key not in self.inputs.variables:
                fields["inputs"] = value  # As Langfuse exports a dataset.
            else:
                fields.setdefault("variables", {})[key] = value
        return fields

    def _variables(self, fields: Mapping[str, Any]) -> dict[str, Any]:
        values = {name: self._resolved(value) for name, value in fields.get("vars", {}).items()}
        values |= {**fields.get("inputs", {}), **fields.get("variables", {})}
        return {name: value for name, value in values.items() if value is not None}

    def _is_spread(self, name: str, value: object) -> bool:
        is_printed = name in self.inputs.variables and name not in self.inputs.structured
        is_list = isinstance(value, list) and bool(value) and isinstance(value[0], str)
        return is_printed and is_list

    def _resolved(self, value: object) -> Any:
        return self.read_file(str(value)) if is_file_reference(value) else value

    def _assertions(
        self, written: list[Any], values: Mapping[str, Any], expected: object
    ) -> tuple[Assertion, ...]:
        known = values if expected is None else {"expected": expected, **values}
        assertions = []
        for item in written:
            fields = assertion_fields(item)
            value = fields.get("value")
            if not is_supported(fields["type"]):
                parse_assertion(fields)  # Names the kind, before its script is looked at.
            elif is_file_reference(value):
                fields["value"] = self.read_file(fields["value"])
            elif value is None and fields["type"].endswith(("equals", "contains", "-with")):
                fields["value"] = expected
            else:
                fields["value"] = _filled(value, known)
            assertions.append(parse_assertion(fields))
        judges_content = any(not a.negated and a.kind not in _ABOUT_FORM for a in assertions)
        if expected is not None and self.compares_expected and not judges_content:
            assertions.insert(0, parse_assertion({"type": "equals", "value": expected}))
        if not assertions:
            raise InvalidParamsError(
                "The case checks nothing, so it could never fail. Give it expected or assert."
            )
        return tuple(assertions)


def too_many_cases() -> InvalidParamsError:
    return InvalidParamsError(f"There are more cases than the limit of {MOST_CASES:,}. Split them.")


def is_file_reference(value: object) -> bool:
    return isinstance(value, str) and value.startswith("file://")


def folded(key: str) -> str:
    return re.sub(r"[\s_-]", "", key).lower()


def _first(fields: Mapping[str, Any], keys: tuple[str, ...], default: Any = None) -> Any:
    return next((fields[key] for key in keys if fields.get(key) is not None), default)


def _options(fields: Mapping[str, Any]) -> Mapping[str, Any]:
    options = fields.get("options") or {}
    for key in options if isinstance(options, Mapping) else [options]:
        if key not in _HARMLESS_OPTIONS or not isinstance(options, Mapping):
            raise InvalidParamsError(f"The option {key!r:.60} is not supported. Remove it.")
    return dict(options)


def _assertions_in(fields: Mapping[str, Any]) -> Iterator[Any]:
    for key in _ASSERTIONS:
        if (written := fields.get(key)) is not None:
            yield from written if isinstance(written, list) else [written]


def _filled(value: object, values: Mapping[str, Any]) -> object:
    """An assertion's text with the case's `{{variables}}` in it."""
    if isinstance(value, list):
        return [_filled(item, values) for item in value]

    def fill(mark: re.Match[str]) -> str:
        if (found := look_up(values, mark[1].split("."))) is ABSENT:
            raise InvalidParamsError(f"An assertion uses the variable {mark[1]}, which it lacks.")
        return as_text(found)

    return _MARK.sub(fill, value) if isinstance(value, str) else value


def _name(given: object, values: Mapping[str, Any], choice: tuple[object, ...]) -> str:
    parts = values.values() if given is None else (given, *choice)
    # Masked first: a cut could leave a secret's start unrecognisable.
    name = " ".join(mask_secrets(" / ".join(as_text(part)[:1000] for part in parts)).split())
    return clipped(name, _LONGEST_NAME)

"""Users' regular expressions and JSON Schemas, matched in linear time and without a network."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any, TypeAlias

from prompt_optimizer.errors import InvalidParamsError

SchemaCheck: TypeAlias = Callable[[object], str | None]
"""Says why a value does not fit, or gives None."""


@lru_cache(maxsize=512)
def compile_regex(pattern: str, to_forbid: str = "use not-regex") -> Any:
    import re2

    options = re2.Options()
    options.log_errors = False
    try:
        return re2.compile(_encoded(pattern), options)
    except re2.error as error:
        cause = error.args[0]
        said = cause.decode(errors="replace") if isinstance(cause, bytes) else cause
        raise InvalidParamsError(
            f"The regex {pattern!r:.80} is not valid: {said:.80}. The syntax is RE2's, which has "
            f"no lookaround or backreferences; to forbid a match, {to_forbid}."
        ) from None


def matches(pattern: str, text: str) -> bool:
    return compile_regex(pattern).search(_encoded(text)) is not None


def _encoded(text: str) -> bytes:
    return text.encode("utf-8", "replace")


def compile_schema(schema: object) -> SchemaCheck:
    if not isinstance(schema, dict):
        raise InvalidParamsError("A JSON Schema must be an object, such as {type: object}.")
    return _compile_schema(json.dumps(schema))


@lru_cache(maxsize=128)
def _compile_schema(text: str) -> SchemaCheck:
    import jsonschema
    import referencing
    from referencing.exceptions import Unresolvable
    from referencing.jsonschema import specification_with

    schema = json.loads(text)
    latest = jsonschema.Draft202012Validator
    names_draft = isinstance(schema.get("$schema"), str)
    draft: Any = jsonschema.validators.validator_for(schema, latest) if names_draft else latest
    try:
        draft.check_schema(schema, format_checker=None)
    except jsonschema.SchemaError as error:
        raise InvalidParamsError(f"The JSON Schema is not valid: {error.message:.200}.") from None
    except RecursionError:
        raise InvalidParamsError("The JSON Schema is nested too deeply. Flatten it.") from None
    specification = specification_with(draft.ID_OF(draft.META_SCHEMA))
    _prepare(schema, specification)
    linear = {
        "pattern": _pattern,
        "patternProperties": _pattern_properties,
        "additionalProperties": _additional_properties(draft.VALIDATORS["additionalProperties"]),
    }
    extended = jsonschema.validators.extend(draft, linear)  # type: ignore[no-untyped-call]
    # An empty registry fetches nothing; the default one would follow a $ref to any address.
    validator = extended(schema, registry=referencing.Registry())

    def check(value: object) -> str | None:
        try:
            error = jsonschema.exceptions.best_match(validator.iter_errors(value))
        except Unresolvable as unresolved:
            raise InvalidParamsError(f"The $ref {unresolved.ref!r:.80} leads nowhere.") from None
        except (RecursionError, OverflowError):
            raise InvalidParamsError(
                "The JSON Schema refers to itself without end, or the output is too deep or large."
            ) from None
        return None if error is None else f"at {error.json_path:.100}, {error.message:.200}"

    return check


def _prepare(schema: dict[str, Any], specification: Any) -> None:
    """Refuses what cannot be checked safely, before any output is paid for."""
    pending, keywords = [schema], set[str]()
    while pending:
        part = pending.pop()
        keywords.update(part)
        # It would switch back to the stock validator, with Python's backtracking regexes.
        part.pop("$schema", None)
        if not (reference := str(part.get("$ref", "#"))).startswith("#"):
            raise InvalidParamsError(
                f"The JSON Schema refers to {reference!r:.80}, which is never fetched. "
                "Put that part under $defs."
            )
        for pattern in (part.get("pattern", ""), *part.get("patternProperties", ())):
            compile_regex(pattern)
        pending += (each for each in specification.subresources_of(part) if isinstance(each, dict))
    if {"patternProperties", "unevaluatedProperties"} <= keywords:
        raise InvalidParamsError(
            "patternProperties with unevaluatedProperties is not supported. "
            "Use additionalProperties."
        )


def _pattern(validator: Any, pattern: str, value: object, schema: object) -> Iterator[Any]:
    from jsonschema import ValidationError

    if isinstance(value, str) and not matches(pattern, value):
        yield ValidationError(f"{value!r:.80} does not match {pattern!r}")


def _pattern_properties(
    validator: Any, patterns: dict[str, Any], value: object, schema: object
) -> Iterator[Any]:
    for key, item in value.items() if isinstance(value, dict) else ():
        for pattern, part in patterns.items():
            if matches(pattern, key):
                yield from validator.descend(item, part, path=key, schema_path=pattern)


def _additional_properties(stock: Any) -> Callable[..., Iterator[Any]]:
    def check(validator: Any, rule: object, value: object, schema: dict[str, Any]) -> Iterator[Any]:
        known = dict(schema.get("properties", {}))
        for key in value if isinstance(value, dict) else ():
            if any(matches(pattern, key) for pattern in schema.get("patternProperties", ())):
                known[key] = True
        yield from stock(validator, rule, value, {"properties": known})

    return check

"""Users' regular expressions and JSON Schemas, matched in linear time and without a network."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.unsupported import UnsupportedError

_NOTES = frozenset(
    {"$id", "id", "$anchor", "$dynamicAnchor", "$comment", "$defs", "definitions", "title"}
    | {"description", "default", "examples", "deprecated", "readOnly", "writeOnly", "nullable"}
)
"""Keywords that are not meant to check anything."""
_HELPERS = frozenset({"then", "else", "minContains", "maxContains"})
"""Keywords that another one checks."""
_DAY = r"\d{4}-\d\d-\d\d"
_TIME = (
    r"(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)"
)
_LABEL = r"[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?"
_ATOM = r"[a-z0-9!#$%&'*+/=?^_`{|}~-]+"
_IN_URI = r"(?:[\w.~!$&'()*+,;=:@/?-]|%[0-9a-f]{2})"
_FORMATS = {
    "date": _DAY,
    "time": _TIME,
    "date-time": rf"{_DAY}[t ]{_TIME}",
    "email": rf"{_ATOM}(?:\.{_ATOM})*@(?:{_LABEL}\.)+{_LABEL}",
    "hostname": rf"{_LABEL}(?:\.{_LABEL})*\.?",
    "uri": rf"[a-z][a-z0-9+.-]*:(?://\[[0-9a-f:.]+\]|{_IN_URI}){_IN_URI}*(?:#{_IN_URI}*)?",
    "uuid": r"(?:urn:uuid:)?[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}",
    "ipv4": r"[\d.]+",
    "ipv6": r"[0-9a-f:.]+",
}
"""Our own, since the packages that jsonschema would use for these take a second to import."""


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
        message = (
            f"The regex {pattern!r:.80} is not valid: {said:.80}. The syntax is RE2's, which has "
            f"no lookaround or backreferences; to forbid a match, {to_forbid}."
        )
        if re.search(r"\(\?<?[=!]|\\[1-9k]", pattern):
            raise UnsupportedError("regex with lookaround or a backreference", message) from None
        raise InvalidParamsError(message) from None


def matches(pattern: str, text: str) -> bool:
    return compile_regex(pattern).search(_encoded(text)) is not None


_JAVASCRIPT_SPACE = (
    r"\t-\r \x{a0}\x{1680}\x{2000}-\x{200a}\x{2028}\x{2029}\x{202f}\x{205f}\x{3000}\x{feff}"
)
_TOKEN = re.compile(r"(?s)\\u[0-9a-fA-F]{4}|\\.|\[\^?\]|\[:\^?[a-z]+:\]|.")
_OUTSIDE_A_CLASS = {
    ".": r"[^\n\r\x{2028}\x{2029}]",
    r"\s": f"[{_JAVASCRIPT_SPACE}]",
    r"\S": f"[^{_JAVASCRIPT_SPACE}]",
    "[^]": r"(?s:.)",
    "[]": r"[^\x00-\x{10ffff}]",
}
_RE2_ONLY = re.compile(r"\\[pPAzQCa]|\\x\{|\(\?[imsUP-]|\[:\^?[a-z]+:\]")


@lru_cache(maxsize=512)
def from_javascript(pattern: str) -> str:
    """The RE2 pattern that matches what this one does in JavaScript."""
    pieces, in_class = [], False
    for token in _TOKEN.findall(pattern):
        if len(token) == 6 and token.startswith(r"\u"):
            pieces.append(rf"\x{{{token[2:]}}}")
        elif in_class:
            pieces.append(_JAVASCRIPT_SPACE if token == r"\s" else token)
            in_class = token not in ("]", "[]", "[^]")
        else:
            pieces.append(_OUTSIDE_A_CLASS.get(token, token))
            in_class = token == "["
    return "".join(pieces)


def beyond_javascript(pattern: str) -> str | None:
    """A piece of RE2's syntax that JavaScript refuses, or takes for plain letters."""
    found = _RE2_ONLY.search(pattern.replace("\\\\", ""))
    return found[0] if found else None


def code_units(text: str) -> str:
    """The text as JavaScript counts it: an emoji is two characters."""

    def halves(match: re.Match[str]) -> str:
        high, low = divmod(ord(match[0]) - 0x10000, 0x400)
        return chr(0xD800 + high) + chr(0xDC00 + low)

    return re.sub("[\U00010000-\U0010ffff]", halves, text)


def _encoded(text: str) -> bytes:
    return text.encode("utf-8", "surrogatepass")


@dataclass(frozen=True)
class SchemaCheck:
    misfit: Callable[[object], str | None]
    keywords: frozenset[str]
    unchecked: tuple[str, ...]
    """The keywords and formats in it that no value could fail."""

    def __call__(self, value: object) -> str | None:
        """Says why a value does not fit, or gives None."""
        return self.misfit(value)


def compile_schema(schema: object, *, with_formats: bool = False) -> SchemaCheck:
    if not isinstance(schema, dict):
        raise InvalidParamsError("A JSON Schema must be an object, such as {type: object}.")
    return _compile_schema(json.dumps(schema), with_formats)


@lru_cache(maxsize=128)
def _compile_schema(text: str, with_formats: bool) -> SchemaCheck:
    import jsonschema
    import referencing
    from referencing.exceptions import Unresolvable
    from referencing.jsonschema import specification_with

    schema = json.loads(text)
    latest = jsonschema.Draft202012Validator
    names_draft = isinstance(schema.get("$schema"), str)
    draft: Any = jsonschema.validators.validator_for(schema, latest) if names_draft else latest
    # A list under `items` was draft 7's way to write a tuple.
    if not names_draft and re.search(r'"items": \[', text):
        draft = jsonschema.Draft7Validator
    try:
        draft.check_schema(schema, format_checker=None)
    except jsonschema.SchemaError as error:
        raise InvalidParamsError(f"The JSON Schema is not valid: {error.message:.200}.") from None
    except RecursionError:
        raise InvalidParamsError("The JSON Schema is nested too deeply. Flatten it.") from None
    specification = specification_with(draft.ID_OF(draft.META_SCHEMA))
    keywords, formats = _prepare(schema, specification)
    linear = {
        "dependencies": jsonschema.Draft7Validator.VALIDATORS["dependencies"],
        **({"format": _format} if with_formats else {}),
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

    unknown = keywords - {*extended.VALIDATORS, *_NOTES, *_HELPERS, "$schema"}
    unchecked = (*sorted(unknown), *(f"format: {name}" for name in sorted(formats - {*_FORMATS})))
    return SchemaCheck(check, frozenset(keywords), unchecked)


def _prepare(schema: dict[str, Any], specification: Any) -> tuple[set[str], set[str]]:
    """Its keywords and formats. Refuses what cannot be checked safely, before any call."""
    pending, keywords, formats = [schema], set[str](), set[str]()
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
            compile_regex(from_javascript(pattern))
        formats.update([str(part["format"])] if "format" in part else [])
        pending += (each for each in specification.subresources_of(part) if isinstance(each, dict))
        if part.get("nullable") is True and isinstance(part.get("type"), str):
            part["type"] = [part["type"], "null"]
        # Older drafts would pass over whatever stands beside it.
        if "$ref" in part and len(part) > 1:
            part["allOf"] = [*part.get("allOf", ()), {"$ref": part.pop("$ref")}]
    if {"patternProperties", "unevaluatedProperties"} <= keywords:
        raise InvalidParamsError(
            "patternProperties with unevaluatedProperties is not supported. "
            "Use additionalProperties."
        )
    return keywords, formats


def _format(validator: Any, name: str, value: object, schema: object) -> Iterator[Any]:
    from datetime import date
    from ipaddress import IPv4Address, IPv6Address

    from jsonschema import ValidationError

    if not isinstance(value, str) or name not in _FORMATS:
        return
    parsers: dict[str, Callable[[str], object]] = {"ipv4": IPv4Address, "ipv6": IPv6Address}
    parsers |= dict.fromkeys(("date", "date-time"), lambda text: date.fromisoformat(text[:10]))
    with suppress(ValueError):
        if matches(f"(?i)^(?:{_FORMATS[name]})$", value):
            parsers.get(name, str)(value)
            return
    yield ValidationError(f"{value!r:.80} is not of the format {name}")


def _pattern(validator: Any, pattern: str, value: object, schema: object) -> Iterator[Any]:
    from jsonschema import ValidationError

    if isinstance(value, str) and not matches(from_javascript(pattern), value):
        yield ValidationError(f"{value!r:.80} does not match {pattern!r}")


def _pattern_properties(
    validator: Any, patterns: dict[str, Any], value: object, schema: object
) -> Iterator[Any]:
    for key, item in value.items() if isinstance(value, dict) else ():
        for pattern, part in patterns.items():
            if matches(from_javascript(pattern), key):
                yield from validator.descend(item, part, path=key, schema_path=pattern)


def _additional_properties(stock: Any) -> Callable[..., Iterator[Any]]:
    def check(validator: Any, rule: object, value: object, schema: dict[str, Any]) -> Iterator[Any]:
        known = dict(schema.get("properties", {}))
        for key in value if isinstance(value, dict) else ():
            if any(
                matches(from_javascript(each), key) for each in schema.get("patternProperties", ())
            ):
                known[key] = True
        yield from stock(validator, rule, value, {"properties": known})

    return check

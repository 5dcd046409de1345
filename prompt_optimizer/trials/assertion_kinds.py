"""What each kind of assertion checks. A kind makes a test from an assertion's fields."""

from __future__ import annotations

import inspect
import json
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from prompt_optimizer.decoding import with_line_feeds
from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.matchers import (
    SchemaCheck,
    beyond_javascript,
    code_units,
    compile_regex,
    compile_schema,
    from_javascript,
    matches,
)
from prompt_optimizer.strings import clipped
from prompt_optimizer.unsupported import UnsupportedError

RUBRIC = "llm-rubric"
CHOICE = "llm-choice"
FUNCTION = "function"
DEFAULT_THRESHOLD = 0.7

_DEFAULT_DISTANCE = 5
_NOT_JSON = object()
_LISTED = re.compile(r'\s*+(?:"(?P<quoted>(?:[^"\\]|\\.|"")*+)"\s*+(?=,|\Z)|(?P<bare>[^,]*+)),?')
_AFTER_DRAFT_7 = frozenset(
    {"prefixItems", "dependentRequired", "dependentSchemas", "minContains", "maxContains"}
    | {"unevaluatedItems", "unevaluatedProperties"}
)


class RubricGrade(NamedTuple):
    score: float
    reason: str


Grader: TypeAlias = Callable[[str, str], RubricGrade]
"""Scores an output (the second argument) against a rubric (the first), from 0 to 1."""


@dataclass(frozen=True)
class Output:
    """A reply, and what else an assertion may ask about it."""

    text: str
    grader: Grader | None = None
    ask: Callable[[str, str], str] | None = None
    """Sends the grading model a system prompt and a message."""
    variables: Mapping[str, Any] = field(default_factory=dict)
    expected: Any = None
    calls: Sequence[Mapping[str, Any]] | None = None
    """The `name` and `arguments` of each tool that was called. None where that is not known."""
    tools: Sequence[Mapping[str, Any]] = ()
    latency_ms: int | None = None
    cost: float | None = None
    is_cached: bool = False


class Found(NamedTuple):
    holds: bool
    fact: str
    score: float | None = None
    differs: str | None = None
    """Why promptfoo may judge this output otherwise."""


Test: TypeAlias = Callable[[Output], Found]


@dataclass(frozen=True)
class Written:
    """An assertion's fields, and what its kind has to say about them."""

    fields: Mapping[str, Any]
    is_negated: bool
    is_exact: bool
    """Compares as promptfoo does: white space and line ends count, and numbers are text."""
    warnings: list[str] = field(default_factory=list)
    differences: list[str] = field(default_factory=list)
    """Why promptfoo may judge it otherwise, whatever the output."""

    @property
    def type(self) -> str:
        return str(self.fields["type"])

    @property
    def value(self) -> Any:
        return self.fields.get("value")

    def text(self, value: object) -> str:
        """Empty text is refused: every output contains it."""
        if not isinstance(value, str | int | float) or value == "":
            raise InvalidParamsError(f"{self.type} needs text as its value, not {value!r:.60}.")
        if isinstance(value, str):
            return value if self.is_exact else with_line_feeds(value)
        return json.dumps(int(value) if self.is_exact and _is_whole(value) else value)

    def only_text(self) -> str:
        if not isinstance(self.value, str):
            self.differences.append("promptfoo refuses a value that is not in quotes")
        return self.text(self.value)

    def forms(self, output: Output) -> tuple[str, ...]:
        """The output as it came, and without white space at its ends."""
        if self.is_exact:
            return (output.text,)
        text = with_line_feeds(output.text)
        return text, text.strip()

    def folding(self, always: bool = False) -> Callable[[str], str]:
        ignores_case = self.fields.get("ignoreCase", always)
        if not isinstance(ignores_case, bool):
            raise InvalidParamsError("ignoreCase must be true or false.")
        return str if not ignores_case else str.lower if self.is_exact else str.casefold

    def limit(self, default: float | None = None, most: float = float("inf")) -> float:
        limit = self.fields.get("threshold")
        limit = default if limit is None else limit
        if limit is None or type(limit) not in (int, float) or not 0 <= limit <= most:
            span = "of 0 or more" if most > 1 else "from 0 to 1"
            raise InvalidParamsError(
                f"The threshold of {self.type} must be a number {span}, not {limit!r:.40}."
            )
        return float(limit)

    def note_negation(self) -> None:
        if self.is_negated:
            self.differences.append("promptfoo does not turn this assertion round for not-")


def _is_whole(number: object) -> bool:
    return isinstance(number, float) and number.is_integer()


def _quoted(text: str) -> str:
    return json.dumps(clipped(text, 120), ensure_ascii=False)


def _refuse_constant(constant: str) -> None:
    raise ValueError(constant)


_DECODER = json.JSONDecoder(parse_constant=_refuse_constant)


def _json(text: str) -> Any:
    try:
        return _DECODER.decode(text)
    except (ValueError, RecursionError):
        return _NOT_JSON


def _same_json(one: object, other: object) -> bool:
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(_same_json(one[k], other[k]) for k in one)
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(_same_json, one, other))
    return one == other and isinstance(one, bool) == isinstance(other, bool)


def _equals(written: Written) -> Test:
    value, fold = written.value, written.folding()
    if value is None:
        raise InvalidParamsError("equals needs a value.")
    is_data = isinstance(value, dict | list)
    text = json.dumps(value) if is_data else "" if value == "" else written.text(value)
    if not written.is_exact:
        text = text.strip()
        # A spreadsheet can hold an object only as text.
        is_data = not isinstance(value, str) or text.startswith(("{", "["))
    data = _json(text) if is_data else _NOT_JSON

    def test(output: Output) -> Found:
        given = written.forms(output)[-1]
        same, parsed = fold(given) == fold(text), _json(given) if is_data else _NOT_JSON
        same = same or (data is not _NOT_JSON and _same_json(data, parsed))
        fact = f"The output {'equals' if same else 'does not equal'} {_quoted(text)}"
        if not same and given.strip() == text.strip():
            fact += ": the white space at its ends differs"
        is_odd = written.is_exact and written.is_negated and is_data and parsed is _NOT_JSON
        return Found(same, f"{fact}.", None, "promptfoo fails what is not JSON" * is_odd or None)

    return test


def _listed(written: Written) -> list[object]:
    """A list, or text with commas between its items and quotes around any that holds one."""
    if not isinstance(value := written.value, str):
        return value if isinstance(value, list) and value else [value]
    items = [
        item["bare"].strip() if item["bare"] is not None else re.sub(r'["\\]"', '"', item["quoted"])
        for item in _LISTED.finditer(value)
    ]
    plain = [part.strip() for part in value.split(",")]
    if (kept := [item for item in items if item]) != plain:
        written.differences.append(
            "promptfoo 0.118 may split the list inside quotes, and keep quotes and empty items"
        )
    return [*kept] or [""]


def _contains(
    written: Written, combine: Callable[[list[bool]], bool] | None = None, any_case: bool = False
) -> Test:
    fold = written.folding(any_case)
    texts = [written.text(item) for item in (_listed(written) if combine else [written.value])]
    if not isinstance(value := written.value, str | list) and (combine or value in (0, True)):
        written.only_text()

    def test(output: Output) -> Found:
        folded = fold(written.forms(output)[0])
        present = [fold(text) in folded for text in texts]
        holds = (combine or all)(present)
        named = [text for text, found in zip(texts, present, strict=True) if found == holds]
        verb = "contains" if holds else "does not contain"
        return Found(holds, f"The output {verb} {', '.join(map(_quoted, named[:10]))}.")

    return test


def _edge(written: Written, verb: str, has: Callable[[str, str], bool]) -> Test:
    text, fold = written.only_text(), written.folding()

    def test(output: Output) -> Found:
        holds = any(has(fold(each), fold(text)) for each in written.forms(output))
        said = f"{verb}s" if holds else f"does not {verb}"
        return Found(holds, f"The output {said} with {_quoted(text)}.")

    return test


def _regex(written: Written) -> Test:
    shown = ("" if written.folding() is str else "(?i)") + written.only_text()
    pattern, units = shown, str
    if foreign := beyond_javascript(shown):
        written.differences.append(f"{foreign} is read as RE2 reads it, and JavaScript does not")
    elif written.is_exact:
        pattern, units = from_javascript(code_units(shown)), code_units  # type: ignore[assignment]
    compile_regex(pattern)

    def test(output: Output) -> Found:
        # In RE2, $ does not match before a last line end.
        holds = any(matches(pattern, units(each)) for each in written.forms(output))
        return Found(holds, f"The output {'matches' if holds else 'does not match'} /{shown}/.")

    return test


def _levenshtein(written: Written) -> Test:
    text, fold, most = written.only_text(), written.folding(), written.limit(_DEFAULT_DISTANCE)
    units = code_units if written.is_exact else str.strip
    written.note_negation()

    def test(output: Output) -> Found:
        from rapidfuzz.distance.Levenshtein import distance

        edits = distance(units(fold(written.forms(output)[-1])), units(fold(text)))
        fact = f"The output is at an edit distance of {edits:,} from {_quoted(text)}"
        return Found(edits <= most, f"{fact} (threshold {most:g}).")

    return test


def _schema_check(written: Written, is_needed: bool = False) -> SchemaCheck | None:
    schema = written.value
    if isinstance(schema, str):
        from prompt_optimizer.files.yaml_data import load_yaml

        schema = load_yaml(schema)
    if not is_needed and (schema is None or schema is True):
        return None
    check = compile_schema(schema, with_formats=True)
    if check.unchecked:
        names = ", ".join(check.unchecked[:10])
        written.warnings.append(f"{written.type} does not check the schema's {names:.300}.")
    draft = str(schema.get("$schema", "draft-07"))
    if check.unchecked or check.keywords & _AFTER_DRAFT_7 or "draft-07" not in draft:
        written.differences.append("promptfoo refuses a schema that goes beyond draft 7")
    written.note_negation()
    return check


def _is_json(written: Written, needs_schema: bool = False) -> Test:
    misfit = _schema_check(written, needs_schema)

    def test(output: Output) -> Found:
        if (data := _json(output.text)) is _NOT_JSON:
            fenced = ": it has a code fence" if "```" in output.text else ""
            return Found(False, f"The output is not JSON{fenced}.")
        if misfit and (fault := misfit(data)):
            return Found(False, f"The output does not fit the schema: {fault}.")
        return Found(True, f"The output is JSON{' that fits the schema' if misfit else ''}.")

    return test


def _objects_in(text: str) -> Iterator[Any]:
    """Each outermost JSON object, and _NOT_JSON for a brace that starts none."""
    end = 0
    for brace in re.finditer(r'\{(?P<likely>(?=\s*+["}]))?', text):
        if brace.start() >= end:
            try:
                if brace["likely"] is None:
                    raise ValueError
                data, end = _DECODER.raw_decode(text, brace.start())
            except (ValueError, RecursionError):
                data = _NOT_JSON
            yield data


def _contains_json(written: Written) -> Test:
    misfit = _schema_check(written)

    def test(output: Output) -> Found:
        found = list(_objects_in(output.text))
        faults = [misfit and misfit(data) for data in found if data is not _NOT_JSON]
        is_loose = len(faults) < len(found) and bool(misfit or not faults)
        differs = "promptfoo also takes braces that are not JSON for an object" * is_loose or None
        if not faults:
            return Found(False, "The output holds no JSON object.", None, differs)
        if all(faults):
            return Found(False, f"The output's JSON does not fit: {faults[0]}.", None, differs)
        fits = " that fits the schema" if misfit else ""
        return Found(True, f"The output holds a JSON object{fits}.", None, differs)

    return test


def _length(written: Written, unit: str, measure: Callable[[str], int]) -> Test:
    value, fields = written.value, written.fields
    if isinstance(value, str):
        span = re.fullmatch(r"(\d{0,9}) *(?:-|\.\.) *(\d{0,9})", value)
        ends = [int(end) if end else None for end in span.groups()] if span else None
        value = dict(zip(("min", "max"), ends, strict=True)) if ends else _json(value)
    bounds = {key: fields[key] for key in ("min", "max") if key in fields}
    if value is not None:
        bounds |= value if isinstance(value, Mapping) else {"min": value, "max": value}
    given = {key: bound for key, bound in bounds.items() if bound is not None}
    is_whole = all(type(bound) is int and bound >= 0 for bound in given.values())
    low, high = given.get("min", 0), given.get("max", float("inf"))
    if not (given and is_whole and given.keys() <= {"min", "max"} and low <= high):
        raise InvalidParamsError(
            f"{written.type} needs min, max or both, as whole numbers in that order."
        )
    limits = ", ".join(f"{key} {bound:,}" for key, bound in given.items())

    def test(output: Output) -> Found:
        size = measure(with_line_feeds(output.text).strip())
        return Found(low <= size <= high, f"The output has {size:,} {unit} ({limits}).")

    return test


def _budget(written: Written) -> float:
    """Its threshold, which may also be written as its value."""
    written.note_negation()
    if not written.fields.get("threshold"):
        written.differences.append("promptfoo wants the limit as a threshold above 0")
    value = written.value
    return written.limit(_json(value) if isinstance(value, str) else value)


def _latency(written: Written) -> Test:
    most = _budget(written)

    def test(output: Output) -> Found:
        if output.latency_ms is None:
            raise InvalidParamsError("latency can be checked only in a run on cases.")
        when = " when it was first made" * output.is_cached
        return Found(
            output.latency_ms <= most,
            f"The call took {output.latency_ms:,} ms{when} (threshold {most:,g}).",
            differs="promptfoo never times a cached reply (--no-cache)" * output.is_cached or None,
        )

    return test


def _cost(written: Written) -> Test:
    most = _budget(written)
    written.differences.append("the price is genai-prices', and promptfoo has a list of its own")

    def test(output: Output) -> Found:
        if output.cost is None:
            raise InvalidParamsError(
                "cost cannot be checked: the model has no listed price, or counted no tokens.",
            )
        fact = f"The call costs ${output.cost:.6f} (threshold ${most:g})."
        return Found(output.cost <= most, fact)

    return test


def _calls_of(output: Output) -> Sequence[Mapping[str, Any]]:
    if output.calls is None:
        raise InvalidParamsError("Tool calls can be checked only in a run on cases.")
    return output.calls


def _has_part(given: object, wanted: object) -> bool:
    if isinstance(given, dict) and isinstance(wanted, dict):
        return all(key in given and _has_part(given[key], wanted[key]) for key in wanted)
    return _same_json(given, wanted)


def _tool_call(written: Written) -> Test:
    value = written.value
    if isinstance(value, str) and value.lstrip().startswith(("{", "[")):
        value = _json(value)
    listed = [] if value is None else value if isinstance(value, list) else [value]
    wanted = [{"name": item} if isinstance(item, str) else item for item in listed]
    for call in wanted:
        is_named = isinstance(call, dict) and isinstance(call.get("name"), str)
        if not (is_named and call.keys() <= {"name", "arguments"}):
            raise InvalidParamsError(
                "tool-call takes a tool's name, {name: stock, arguments: {item: kettle}}, or a "
                "list of those."
            )

    def test(output: Output) -> Found:
        calls = _calls_of(output)
        holds = bool(calls) and all(any(_has_part(c, each) for c in calls) for each in wanted)
        made = ", ".join(f"{c['name']}({json.dumps(c['arguments']):.200})" for c in calls[:10])
        sought = f" Sought: {json.dumps(wanted):.300}." * bool(wanted and not holds)
        return Found(holds, f"The output calls {made or 'no tool'}.{sought}")

    return test


def _valid_tool_calls(written: Written) -> Test:
    written.differences.append("calls are held to the prompt's tools, whichever API made them")

    def test(output: Output) -> Found:
        defined = {tool["function"].get("name"): tool["function"] for tool in output.tools}
        for call in (calls := _calls_of(output)):
            if (name := call["name"]) not in defined:
                return Found(False, f"The output calls {_quoted(name)}, which is not defined.")
            schema = defined[name].get("parameters") or {"type": "object"}
            if fault := compile_schema(schema, with_formats=True)(call["arguments"]):
                return Found(False, f"The output's call of {_quoted(name)} does not fit: {fault}.")
        said = "calls tools as they are defined" if calls else "calls no tool"
        return Found(bool(calls), f"The output {said}.")

    return test


def _rubric(written: Written) -> Test:
    value = written.value
    rubric = written.text(json.dumps(value) if value and isinstance(value, dict | list) else value)
    threshold = written.limit(DEFAULT_THRESHOLD, most=1)
    written.differences.append(
        f"it is graded by --grader-model with our own instructions, and passes from "
        f"{DEFAULT_THRESHOLD} unless it has a threshold"
    )

    def test(output: Output) -> Found:
        if output.grader is None:
            raise InvalidParamsError(f"{RUBRIC} needs a model to grade the output.")
        score, reason = output.grader(rubric, with_line_feeds(output.text))
        fact = f"Graded {score:g} (threshold {threshold:g}) on {_quoted(rubric)}: {reason}"
        return Found(score >= threshold, fact, score)

    return test


def _choice(written: Written) -> Test:
    """The `llm` evaluator of a `.prompt.yml`: the author's own question to the grader."""
    value = written.value if isinstance(written.value, dict) else {}
    try:
        scores = {
            written.text(each["choice"]).strip().casefold(): float(each["score"])
            for each in value["choices"]
        }
        question, system = written.text(value["prompt"]), str(value.get("systemPrompt") or "")
        max(scores)
    except (LookupError, TypeError, ValueError):
        raise InvalidParamsError(
            "An llm evaluator needs a prompt, and choices that each have a choice and a score."
        ) from None
    # The longest first, and whole words, so that "not correct" and "incorrect" are not "correct".
    named = "|".join(map(re.escape, sorted(scores, key=len, reverse=True)))
    choices = re.compile(rf"(?<!\w)(?:{named})(?!\w)")

    def test(output: Output) -> Found:
        if output.ask is None:
            raise InvalidParamsError(f"{CHOICE} can be checked only in a run on cases.")
        answer = output.ask(
            system, output.text.join(re.split(r"\{\{\s*completion\s*\}\}", question))
        )
        lines = answer.casefold().strip().split("\n")
        alone = [bare for line in (lines[-1], lines[0]) if (bare := line.strip(" *.\"'")) in scores]
        chosen = set(alone or choices.findall(answer.casefold()))
        if len(chosen) != 1:
            raise InvalidParamsError(f"The grader made no single choice: {_quoted(answer)}.")
        score = scores[choice := chosen.pop()]
        return Found(score > 0, f"The grader chose {_quoted(choice)}, which scores {score:g}.")

    return test


def asked_for(function: Callable[..., object]) -> list[str]:
    """The names of its parameters after the first, which takes the output."""
    try:
        _, *others = inspect.signature(function).parameters.values()
    except ValueError:
        return []
    return [each.name for each in others if each.kind is not each.POSITIONAL_ONLY]


def _function(written: Written) -> Test:
    function, threshold = written.value, written.limit(DEFAULT_THRESHOLD, most=1)
    if not callable(function):
        raise UnsupportedError(FUNCTION, "A function can be an assertion only from Python.")
    name = written.fields.get("name") or getattr(function, "__name__", type(function).__name__)
    asked = asked_for(function)

    def test(output: Output) -> Found:
        known = {"expected": output.expected, "variables": output.variables, **output.variables}
        try:
            answer = function(output.text, **{key: known[key] for key in asked if key in known})
            if inspect.iscoroutine(answer):
                import asyncio

                answer = asyncio.run(answer)
        except AssertionError as error:
            return Found(False, f"{name} failed: {clipped(str(error), 300) or 'an assert'}")
        except Exception as error:
            raise InvalidParamsError(f"{name} raised {error!r:.300}.") from None
        verdict, reason = answer if isinstance(answer, tuple) and len(answer) == 2 else (answer, "")
        said = f"{name} returned {verdict!r:.80}" + (f": {reason!s:.300}" if reason else ".")
        if isinstance(verdict, float) and 0 <= verdict <= 1:
            return Found(verdict >= threshold, f"{said} The threshold is {threshold:g}.", verdict)
        # Text and counts are refused: "too long" and 3 faults would both be true.
        if verdict is None or isinstance(verdict, re.Match) or repr(verdict) in _TRUTHS:
            return Found(bool(verdict), said)
        raise InvalidParamsError(f"{said} Return True or False, or a score from 0 to 1.")

    return test


_TRUTHS = ("True", "False", "1", "0", "np.True_", "np.False_")
_VALID_CALLS = ("is-valid-openai-tools-call", "is-valid-function-call")

PROMPTFOO_KINDS: dict[str, Callable[[Written], Test]] = {
    "equals": _equals,
    "contains": _contains,
    "contains-any": partial(_contains, combine=any),
    "contains-all": partial(_contains, combine=all),
    "icontains": partial(_contains, any_case=True),
    "icontains-any": partial(_contains, combine=any, any_case=True),
    "icontains-all": partial(_contains, combine=all, any_case=True),
    "starts-with": partial(_edge, verb="start", has=str.startswith),
    "regex": _regex,
    "levenshtein": _levenshtein,
    "is-json": _is_json,
    "contains-json": _contains_json,
    "latency": _latency,
    "cost": _cost,
    **dict.fromkeys(_VALID_CALLS, _valid_tool_calls),
    RUBRIC: _rubric,
}
KINDS: dict[str, Callable[[Written], Test]] = {
    **PROMPTFOO_KINDS,
    "ends-with": partial(_edge, verb="end", has=str.endswith),
    "json-schema": partial(_is_json, needs_schema=True),
    "length": partial(_length, unit="characters", measure=len),
    "word-count": partial(_length, unit="words", measure=lambda text: len(text.split())),
    "tool-call": _tool_call,
    CHOICE: _choice,
    FUNCTION: _function,
}
ABOUT_FORM = ("is-json", "contains-json", "json-schema", "length", "word-count", "latency", "cost")
"""The kinds that say nothing of whether an answer is the right one."""

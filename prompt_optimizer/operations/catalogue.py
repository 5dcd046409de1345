"""The library's prompts and chains, described by how they run."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias, get_args

from prompt_optimizer.chains.detection import Mode, by_structure, detect
from prompt_optimizer.chains.frameworks import load_frameworks
from prompt_optimizer.chains.requests import inputs_of
from prompt_optimizer.errors import InvalidParamsError, unknown_name
from prompt_optimizer.library.library import Library
from prompt_optimizer.library.search import Match, matches_of
from prompt_optimizer.prompt.model import Prompt, Source
from prompt_optimizer.records import Record, omitted_when_none
from prompt_optimizer.registry.names import check_count

_Test: TypeAlias = Callable[[Prompt], bool]

_KEYS = ("category", "type", "intent", "confidence", "score", "tag", "source")
_LONGEST_FILTER = 1000
_TERM = re.compile(r"""(?:(\w++):\s*+)?(?:"([^"]*+)"|'([^']*+)'|([<>=]++\s*+\S++|\S++))""")
_NUMBER = r"([0-9]{1,3}(?:\.[0-9]{0,9})?|\.[0-9]{1,9})%?"
_COMPARISON = re.compile(rf"(>=|<=|>|<|=)?\s*{_NUMBER}|{_NUMBER}(?:-|\.\.){_NUMBER}")
_SIGNS = {">": operator.gt, "<": operator.lt, "<=": operator.le, "=": operator.eq}
_LEVELS = {"high": ">=80", "medium": "65-79", "low": "<65"}
_OPENING = 200
_INTENTS = (
    "debug bug troubleshoot diagnos fix fail crash traceback",
    "analy assess evaluat investigat examin compar",
    "review critique audit",
    "test",
    "refactor simplif restructur",
    "optimi performance speed",
    "document explain explanation readme",
    "summar digest recap",
    "creat generat write writing draft brainstorm",
    "plan design architect",
    "secur vulnerab threat",
)
"""The beginnings of words that name one purpose."""


def filtered(library: Library, text: str) -> Sequence[Prompt]:
    """The prompts and chains that meet every term, in order of id."""
    if len(text) > _LONGEST_FILTER:
        raise InvalidParamsError(f"filter is past the limit of {_LONGEST_FILTER:,} characters.")
    terms = [((t[1] or "").lower(), t[2] or t[3] or t[4] or "") for t in _TERM.finditer(text)]
    tests = [_test(key, value.casefold()) for key, value in terms if key != "score"]
    bounds = [_comparison("score", value) for key, value in terms if key == "score"]
    prompts = [p for p in library.entries(sequences=None) if all(test(p) for test in tests)]
    if not bounds:
        return prompts
    scored = zip(prompts, library.scores.of(prompts), strict=True)
    return [prompt for prompt, score in scored if all(holds(score) for holds in bounds)]


def _test(key: str, value: str) -> _Test:
    match key:
        case "":
            if value.removesuffix(":") in _KEYS and value.endswith(":"):
                raise InvalidParamsError(f"The filter {value} needs a value.")
            return lambda prompt: any(value in field for field in prompt.searched)
        case "category":
            return lambda prompt: prompt.details.category.casefold() == value
        case "tag":
            return lambda prompt: value in map(str.casefold, prompt.origin.tags)
        case "type":
            _check_choice(key, value, get_args(Mode))
            return lambda prompt: detect(prompt).type == value
        case "source":
            _check_choice(key, value, get_args(Source))
            return lambda prompt: prompt.origin.source == value
        case "confidence":
            holds = _comparison(key, _LEVELS.get(value, value))
            return lambda prompt: holds(round(100 * detect(prompt).confidence))
        case "intent":
            return _intent(value)
    raise InvalidParamsError(unknown_name("filter", key, _KEYS))


def _check_choice(key: str, value: str, choices: Sequence[str]) -> None:
    if value not in choices:
        raise InvalidParamsError(unknown_name(key, value, choices))


def _comparison(key: str, text: str) -> Callable[[float], bool]:
    """A bare number is a minimum. A confidence of up to 1 is a share, and above that a percent."""
    if not (found := _COMPARISON.fullmatch(text)):
        raise InvalidParamsError(f"Write {key}:>80, {key}:<=50 or {key}:60-80, not {text!r:.40}.")
    numbers = [float(each) for each in found.groups()[1:] if each]
    if key == "confidence" and max(numbers) <= 1 and "%" not in text:
        numbers = [round(100 * number, 6) for number in numbers]
    if len(numbers) == 2:
        return lambda value: min(numbers) <= value <= max(numbers)
    return lambda value: _SIGNS.get(found[1], operator.ge)(value, numbers[0])


def _intent(word: str) -> _Test:
    """Looks at what a prompt says it is for: its names, labels, description and opening."""
    kin = (stems for stems in map(str.split, _INTENTS) if word.startswith(tuple(stems)))
    stems = next(kin, [re.sub(r"(?<=\w{4})(?:ing|ion|s)$", "", word)])
    pattern = re.compile(rf"(?<![^\W_])(?:{'|'.join(map(re.escape, stems))})")
    return lambda prompt: any(
        map(pattern.search, (*prompt.searched, prompt.text[:_OPENING].casefold()))
    )


PAGE = 50


@dataclass(frozen=True, kw_only=True)
class Listed(Match):
    type: Mode
    confidence: float
    variables: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Listing(Record):
    prompts: tuple[Listed, ...]
    total: int
    """How many match, before `offset` and `limit`."""
    warnings: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class TypeAnalysis(Record):
    id: str
    type: Mode
    """How it is run now."""
    recommended_type: Mode
    confidence: float
    reasons: tuple[str, ...]
    variables: tuple[str, ...]
    required_variables: tuple[str, ...]
    suggested_framework: str | None = omitted_when_none()
    steps: tuple[Any, ...] | None = omitted_when_none()


def list_prompts(
    library: Library, filter: str = "", *, limit: int = PAGE, offset: int = 0
) -> Listing:
    limit, offset = check_count(limit, "limit", 1, 1000), check_count(offset, "offset", 0, 10**6)
    prompts = filtered(library, filter)
    page = prompts[offset : offset + limit]
    listed = [
        Listed(
            **vars(match),
            type=found.type,
            confidence=found.confidence,
            variables=tuple(inputs_of(library, match.id)),
        )
        for match, found in zip(matches_of(library, page), map(detect, page), strict=True)
    ]
    return Listing(prompts=tuple(listed), total=len(prompts), warnings=tuple(library.warnings()))


def analyze_type(library: Library, id: str) -> TypeAnalysis:
    prompt = library.get(id)
    found, runs_as, inputs = by_structure(prompt), detect(prompt).type, inputs_of(library, id)
    about = f"{prompt.title} {prompt.details.description} {prompt.text[:2000]}"
    suggested = load_frameworks(library.settings).suggested_for(about)
    return TypeAnalysis(
        id=prompt.name,
        type=runs_as,
        recommended_type=found.type,
        confidence=found.confidence,
        reasons=found.reasons,
        variables=tuple(inputs),
        required_variables=tuple(name for name, is_required in inputs.items() if is_required),
        suggested_framework=suggested if "template" in (runs_as, found.type) else None,
        steps=prompt.details.steps or None,
    )

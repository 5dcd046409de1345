"""Telling a plain prompt from a template, which gets a framework, and from a chain."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Literal, TypeAlias

from prompt_optimizer.prompt.model import Prompt

Mode: TypeAlias = Literal["prompt", "template", "chain"]

TYPE_KEY = "executionType"
"""In a prompt's metadata."""

_READ = 20_000
_ENOUGH = 2
_VARIABLE = re.compile(r"\{\{?[ \t]{0,3}([A-Za-z_][\w.-]{0,80})[ \t]{0,3}\}|\$(ARGUMENTS)\b")
_LOGIC = re.compile(r"\{\{~?\s{0,3}[#^]\s{0,3}\w|\{%-?\s{0,3}(?:if|for)\b")
_SECTION = re.compile(r"(?m)^[ \t]{0,3}(?:#{1,6} \S|[0-9]{1,2}[.)] \S|<[a-z_]{2,40}>)")
_OPEN_TASK = re.compile(
    r"(?i)\b(?:analy[sz](?:e|is)|assess|evaluate|investigate|diagnose|debug|research|review"
    r"|compare|design|plan|brainstorm|critique|recommend)\b"
)
_FIXED_ANSWER = re.compile(
    r"(?i)\b(?:reply|respond|answer|return|output)\b[^.\n]{0,40}"
    r"\b(?:only|json|one word|a single|yes or no|nothing else)\b"
)


@dataclass(frozen=True)
class Detection:
    type: Mode
    confidence: float
    """1 for what is declared. Otherwise a measure of how far the signs agree, not a probability."""
    reasons: tuple[str, ...]


def detect(prompt: Prompt) -> Detection:
    """How the prompt is run: as it is declared, or else as its text suggests."""
    declared = prompt.details.metadata.get(TYPE_KEY)
    if declared in ("prompt", "template") and not prompt.is_sequence:
        return Detection(declared, 1.0, (f"It is declared a {declared}.",))
    return by_structure(prompt)


def by_structure(prompt: Prompt) -> Detection:
    if prompt.is_sequence:
        return Detection("chain", 1.0, ("It has steps.",))
    if prompt.origin.source == "built-in":
        return Detection("prompt", 1.0, ("A built-in prompt brings its own method.",))
    text = prompt.text[:_READ]
    variables = set(_VARIABLE.findall(text))
    signs = (
        (2, _LOGIC.search(text), "It has conditions or loops."),
        (2, _OPEN_TASK.search(text), "It asks for open-ended reasoning."),
        (1, len(variables) > 1, "It has several variables."),
        (1, len(_SECTION.findall(text)) > 1, "It has sections or numbered steps."),
        (-2, not variables, "It has no variables."),
        (-4, _FIXED_ANSWER.search(text), "It asks for an answer of a fixed form."),
    )
    points = sum(weight for weight, is_found, _ in signs if is_found)
    reasons = tuple(reason for _, is_found, reason in signs if is_found)
    confidence = min(0.95, 0.55 + 0.15 * abs(points - _ENOUGH + 0.5))
    return Detection(
        "template" if points >= _ENOUGH else "prompt",
        round(confidence, 2),
        reasons or ("It only fills in a variable.",),
    )

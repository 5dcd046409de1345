"""What `auto` chooses."""

from __future__ import annotations

import re

from prompt_optimizer.criteria_data import words
from prompt_optimizer.scoring.reading import Reading

_CODING = words("profiles", "coding")
_CODING_VERBS = words("profiles", "coding_verbs")
_AGENT_KEYS = re.compile(r"^(?:tools|allowed-tools|applyTo|globs|alwaysApply|argument-hint):", re.M)
_AGENT_TITLE = re.compile(r"(?i)\b(?:claude|agents|gemini)\.md\b|coding agents?")
_ROLE = re.compile(
    r"(?i)\W*(?:you(?:'re| are| will)?\b|your (?:job|role)|(?:I want you to )?act (?:as|like))"
)


def choose_profile(reading: Reading) -> str:
    """The built-in profile that fits the text and its file's kind."""
    document = reading.document
    if document.prompt.kind:
        return document.prompt.kind
    front_matter = document.front_matter
    names_itself = "\nname:" in front_matter and "\ndescription:" in front_matter
    is_template = bool(document.turns) or any(block.kind == "role" for block in document.blocks)
    if _AGENT_KEYS.search(front_matter) or (names_itself and not is_template):
        return "agent"
    if is_template or "system" in (element.name for element in document.tags.elements[:1]):
        return "system"
    headings = [block for block in document.blocks if block.kind == "heading"]
    if headings and _AGENT_TITLE.search(document.text, 0, 200):
        return "agent"
    about_code = [s for s in reading.statements if s.artifacts or not _CODING.isdisjoint(s.present)]
    clues = len(_CODING & reading.vocabulary) + sum(bool(s.artifacts) for s in about_code)
    is_technical = clues >= min(2, len(reading.all)) and len(about_code) * 5 >= len(reading.all)
    if is_technical and len(headings) >= 5:
        return "agent"
    has_role = any(_ROLE.match(statement.plain) for statement in reading.all[:2])
    has_inputs = any(variable.syntax == "braces" for variable in document.variables)
    changes_code = any(s.verb in _CODING_VERBS for s in reading.instructions[:2] if s in about_code)
    is_service = has_inputs and (has_role or not changes_code)
    if is_technical and (changes_code or _CODING & reading.vocabulary) and not is_service:
        return "coding"
    return "system" if has_role or document.variables else "general"

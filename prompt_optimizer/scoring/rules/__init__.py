"""Every rule, a module a criterion. Rules that are large have a module of their own."""

from __future__ import annotations

from prompt_optimizer.scoring.rule import Credit, Flaw
from prompt_optimizer.scoring.rules import (
    chain_of_thought,
    clarity,
    conflicts,
    declared_inputs,
    deployment,
    error_handling,
    examples,
    inputs,
    markup,
    output_format,
    performance,
    sections,
    sprawl,
    structure,
    tech_specificity,
    testing,
    wording,
)

_MODULES = (
    clarity,
    conflicts,
    wording,
    structure,
    inputs,
    sections,
    sprawl,
    markup,
    declared_inputs,
    examples,
    chain_of_thought,
    tech_specificity,
    error_handling,
    performance,
    testing,
    output_format,
    deployment,
)
_DEFINED = [value for module in _MODULES for value in vars(module).values()]

CREDITS = {rule.name: rule for rule in _DEFINED if isinstance(rule, Credit)}
FLAWS = {rule.name: rule for rule in _DEFINED if isinstance(rule, Flaw)}

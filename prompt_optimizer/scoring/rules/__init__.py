"""Every rule, a module a criterion. Rules that are large have a module of their own."""

from __future__ import annotations

from prompt_optimizer.scoring.rule import Credit, Flaw
from prompt_optimizer.scoring.rules import (
    chain_of_thought,
    clarity,
    conflicts,
    deployment,
    error_handling,
    examples,
    markup,
    output_format,
    performance,
    structure,
    tech_specificity,
    testing,
)

_MODULES = (
    clarity,
    conflicts,
    structure,
    markup,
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

"""Every rule, by name."""

from __future__ import annotations

from prompt_optimizer.scoring.rule import Credit, Flaw
from prompt_optimizer.scoring.rules import clarity, conflicts, credits, markup, structure

_MODULES = (clarity, conflicts, structure, markup, credits)
_DEFINED = [value for module in _MODULES for value in vars(module).values()]

_WITHOUT_A_CURVE = (credits.concrete_task, credits.wording, credits.fragment)

RULES = {rule.name: rule for rule in _DEFINED if isinstance(rule, Credit | Flaw)}
CREDITS = {n: r for n, r in RULES.items() if isinstance(r, Credit) and r not in _WITHOUT_A_CURVE}
FLAWS = {name: rule for name, rule in RULES.items() if isinstance(rule, Flaw)}
SUCCESSORS = {
    **dict.fromkeys(("boundary", "context", "firm-requirement"), "specific-instruction"),
    **dict.fromkeys(("grouped-content", "spelt-out-list"), "labelled-part"),
    **dict.fromkeys(("named-subject", "recurring-term"), "domain-term"),
    **dict.fromkeys(("complete-brief", "self-contained"), "concrete-task"),
    **dict.fromkeys(("deliverable", "expected-behaviour", "readable-sentence"), "wording"),
    "described-input": "delimited-input",
    "stop-or-ask": "conditional-action",
}
"""The rule that does the work of each one that an earlier release had."""

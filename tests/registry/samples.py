"""Prompts for the registry's tests."""

STRONG = """You are a support engineer for Acme's billing service, answering paying customers.

<task>
Classify the ticket in <ticket> as billing, bug or other, so that it reaches the right team.
</task>

<ticket>{{ticket}}</ticket>

<rules>
- If the ticket is empty or unreadable, reply {"category": "other", "reason": "unreadable"}.
- Keep the reason under 20 words, because it is shown in a narrow column.
</rules>

<example>
Input: I was charged twice in March.
Output: {"category": "billing", "reason": "Duplicate charge"}
</example>

Reply with one JSON object with the keys "category" and "reason", and nothing else.
"""
WEAK = "do some stuff with {{ticket}} and make it good"
SCORES_A_TRACK = 11
KEY = "sk-ant-" + "api03-Zk3v9Qm1Lp7Xw2Rt8Yb4Nc6Hd0Js5Fg"


def chat(system):
    return [
        {"role": "system", "content": system},
        {"type": "placeholder", "name": "history"},
        {"role": "user", "content": "{{question}}"},
    ]


def tagged(number):
    return (
        f"<context>\nService {number} keeps the orders.\n</context>\n"
        f"<task>\nList fault {number}. Always cite the runbook page.\n</task>"
    )


def bare(number):
    return f"please look at thing number {number}"

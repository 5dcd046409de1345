"""Which cases the search may see, and which are held out to measure its gain."""

from __future__ import annotations

import hashlib
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.trials.cases import Case

_FEWEST = 2
_SHARE_OF_BUDGET = 6
"""Each side may cost a sixth: two runs of the held-out cases, and nearly four of the others."""


class Split(NamedTuple):
    search: list[int]
    held_out: list[int]


def split_cases(cases: Sequence[Case], cost: Callable[[int], int], budget: int) -> Split:
    """Half each, as far as the budget goes. The order of the file plays no part."""
    groups: defaultdict[str, list[int]] = defaultdict(list)
    for index, case in enumerate(cases):
        # Cases with equal variables stay together, or the search would have seen a held-out one.
        groups[hashlib.sha256(case.key.encode()).hexdigest()].append(index)
    if len(groups) < 2 * _FEWEST:
        raise InvalidParamsError(
            f"optimize needs at least {2 * _FEWEST} cases with different variables, since half are "
            f"held out, and there are {len(groups)}. Add cases: 30 or more give a useful result."
        )
    shuffled = [groups[key] for key in sorted(groups)]
    halves = shuffled[1::2], shuffled[::2]
    least = max(sum(cost(i) for group in half[:_FEWEST] for i in group) for half in halves)
    if budget < least * 4 + 2:
        raise InvalidParamsError(
            f"max-calls is {budget}, too few to try one candidate and then test it. "
            f"Give at least {least * 4 + 2}."
        )
    allowance = max(least, budget // _SHARE_OF_BUDGET)
    search, held_out = (_affordable(half, cost, allowance) for half in halves)
    return Split(search, held_out)


def _affordable(groups: list[list[int]], cost: Callable[[int], int], allowance: int) -> list[int]:
    chosen: list[int] = []
    for group in groups:
        allowance -= sum(map(cost, group))
        if allowance < 0:
            break
        chosen += group
    return sorted(chosen)

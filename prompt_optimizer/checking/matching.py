"""Telling which old text became which new one."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence

from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.prompt.model import Prompt

_SAME_NAME = 0.25
_MOST_PAIRS = 250_000


def match_texts(
    old: Sequence[tuple[str, str]], new: Sequence[tuple[str, str]], least_likeness: float = 0.5
) -> dict[int, int]:
    """Pairs `(name, text)` items by the words they share: an index of `new` to one of `old`."""
    if len(old) * len(new) > _MOST_PAIRS:
        return {}
    old_words, new_words = (
        [frozenset(re.findall(r"\w+", text.lower())) for _, text in side] for side in (old, new)
    )
    candidates = []
    for j, after in enumerate(new_words):
        for i, before in enumerate(old_words):
            shared = len(before & after)
            likeness = shared / max(1, len(before) + len(after) - shared)
            if likeness >= least_likeness:
                candidates.append((-likeness - _SAME_NAME * (old[i][0] == new[j][0]), j, i))
    pairs: dict[int, int] = {}
    taken = set()
    for _, j, i in sorted(candidates):
        if j not in pairs and i not in taken:
            pairs[j] = i
            taken.add(i)
    return pairs


def changed_prompts(
    old: Sequence[PromptSource], new: Sequence[PromptSource]
) -> dict[int, int | None]:
    """For each prompt of `new` that `old` lacks, the index of its earlier version, if it had one.

    Text comes before names, because a name may be a row number that an insertion has shifted.
    """
    unclaimed: defaultdict[Prompt, list[int]] = defaultdict(list)
    for index, source in enumerate(old):
        unclaimed[source.prompt].append(index)
    edited = []
    for index, source in enumerate(new):
        if twins := unclaimed[source.prompt]:
            same_name = len(twins) > 1 and old[twins[0]].name == source.name
            twins.pop(0 if same_name else -1)
        else:
            edited.append(index)
    gone = sorted(index for indexes in unclaimed.values() for index in indexes)
    if len(old) == len(new) == 1:
        return dict.fromkeys(edited, 0)
    alike = match_texts(
        [(old[index].name, old[index].prompt.text) for index in gone],
        [(new[index].name, new[index].prompt.text) for index in edited],
    )
    taken = set(alike.values())
    by_name = {old[index].name: index for i, index in enumerate(gone) if i not in taken}
    return {
        index: gone[alike[j]] if j in alike else by_name.pop(new[index].name, None)
        for j, index in enumerate(edited)
    }

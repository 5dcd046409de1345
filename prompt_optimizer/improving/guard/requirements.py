"""Finding each thing that the original asks for in the rewrite, whatever its new wording.

A sentence that the rewrite kept word for word accounts only for itself. Every other sentence of
the original must be found again among the rewrite's new sentences.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from prompt_optimizer.criteria_data import words
from prompt_optimizer.improving.draft import Draft
from prompt_optimizer.improving.guard.wording import (
    PROHIBITING,
    meanings,
    shown,
    without_filler,
    words_of,
)
from prompt_optimizer.improving.prose import PERSONA
from prompt_optimizer.prompt.sentences import Sentence
from prompt_optimizer.scoring.lexicon import CONDITIONS, QUALITIES, terms_of
from prompt_optimizer.scoring.reading import QUOTED

_CLAUSE_END = re.compile(r"[,;:，；、(]|\b(?:and|but|or|then)\b|(?=\b(?:without|because)\b)", re.I)
_NOT_A_PROHIBITION = re.compile(
    r"(?i)\bno(?:t)? (?:more|longer|fewer|less) than|\bor not\b|\bnot only\b|\bor no\b"
    r"|(?:not|n't|never) (?:forget|fail|hesitate|exceed)|nothing else|\bno matter\b"
)
_RESTRICTING = PROHIBITING | words("improving", "restricting")
_PLAIN_QUALITIES = QUALITIES - words("improving", "styles")
_ENOUGH = 0.5
_MOST_COMPARED = 40


@dataclass
class _Line:
    sentence: Sentence
    text: str
    key: tuple[str, ...]

    @cached_property
    def meanings(self) -> set[str]:
        return meanings(self.text)


def lost_requirements(old: Draft, new: Draft) -> Iterator[str]:
    before, after = _lines(old), _lines(new)
    old_keys = {line.key for line in before}
    kept = {frozenset(line.key) for line in after}
    gone = [line for line in before if frozenset(line.key) not in kept and not _may_go(old, line)]
    if gone:
        rewrite = _Rewrite(new, [line for line in after if line.key not in old_keys], before)
        for line in gone:
            if problem := rewrite.problem_with(line):
                yield f'It {problem} "{shown(old, old.text_of(line.sentence))}"'
    unread = old.document.unread_from
    if unread is not None and old.source[unread:].strip() not in new.source:
        yield "It alters the end of a prompt that is too long to compare sentence by sentence."


def _lines(draft: Draft) -> list[_Line]:
    text = without_filler(draft)
    sentences = draft.document.sentences + [
        Sentence(block, block.start, block.end, "")
        for block in draft.document.blocks
        if block.info == "quotation"
    ]
    pieces = ((sentence, text[sentence.start : sentence.end]) for sentence in sentences)
    return [_Line(sentence, piece, tuple(words_of(piece))) for sentence, piece in pieces]


def _may_go(draft: Draft, line: _Line) -> bool:
    """Labels, broken tags, and advice that would fit any prompt, are the rewriter's to drop."""
    if not line.meanings or re.fullmatch(r"[<\\/ ]+[\w-]+[/> ]*", line.text):
        return True
    if line.sentence.block.use != "instruction" or not draft.reading.is_english:
        return len(line.key) <= 2 and line.text.rstrip("* ").endswith((":", "："))
    if line.text.rstrip("* ").endswith(":") and len(line.key) <= 4:
        return PROHIBITING.isdisjoint(line.key)
    statement = draft.statement_at(line.sentence.start)
    is_generic = not terms_of(line.text) and not (statement and statement.artifacts)
    preaches = not _PLAIN_QUALITIES.isdisjoint(line.key) and len(line.meanings) <= 5
    is_bare_role = PERSONA.match(line.text) and len(line.meanings) <= 1
    has_value = statement is not None and statement.values > 0
    has_style = not words("improving", "styles").isdisjoint(line.key)
    return is_generic and not has_value and not has_style and bool(preaches or is_bare_role)


class _Rewrite:
    """The new sentences of a candidate, indexed by meaning."""

    def __init__(self, draft: Draft, lines: list[_Line], original: list[_Line]) -> None:
        self.draft = draft
        self.lines = lines
        self.around = [self._surroundings(line) for line in lines]
        self.by_meaning: defaultdict[str, list[int]] = defaultdict(list)
        for index, line in enumerate(lines):
            for meaning in line.meanings | meanings(self.around[index]):
                self.by_meaning[meaning].append(index)
        self.counts = Counter(meaning for line in original for meaning in line.meanings)
        self.text = " ".join(words_of(draft.document.text))

    def _surroundings(self, line: _Line) -> str:
        block, text = line.sentence.block, self.draft.document.text
        lead = text[block.lead.body : block.lead.end][:200] if block.lead else ""
        return f"{block.section.replace('_', ' ')} {lead}"

    def problem_with(self, line: _Line) -> str | None:
        found = {meaning for meaning in line.meanings if meaning in self.by_meaning}
        # A word that only this sentence has says most about whether it is still there.
        weights = {meaning: 1 / self.counts[meaning] for meaning in line.meanings}
        enough = _ENOUGH if self.draft.reading.is_english else _ENOUGH - 0.15
        if sum(weights[meaning] for meaning in found) < enough * sum(weights.values()):
            return "loses the requirement"
        for quotation in QUOTED.findall(line.text):
            if " ".join(words_of(quotation)) not in self.text:
                return "alters the quoted words of"
        if not self.draft.reading.is_english:
            return None
        is_reworded = any(
            meaning not in self.counts
            for index in self._closest(line.meanings)[:1]
            for meaning in self.lines[index].meanings
        )
        for clause in _CLAUSE_END.split(line.text):
            wanted = meanings(clause)
            if wanted and wanted.isdisjoint(found) and (len(wanted) > 1 or not is_reworded):
                if not PERSONA.match(clause) and _PLAIN_QUALITIES.isdisjoint(words_of(clause)):
                    return f'loses "{" ".join(clause.split())[:60]}" from'
            elif not is_reworded and (lost := _lost_name(clause, found)):
                return f'loses "{lost}" from'
        if name := _lost_name(line.text, found, capitals_only=True):
            return f'loses "{name}" from'
        return self._reversal(line)

    def _closest(self, wanted: set[str]) -> list[int]:
        """The new sentences that share most with these meanings."""
        shared = Counter(
            index
            for meaning in wanted
            for index in self.by_meaning.get(meaning, ())[:_MOST_COMPARED]
        )
        most = max(shared.values(), default=0)
        return sorted(index for index, count in shared.items() if count == most)

    def _reversal(self, line: _Line) -> str | None:
        """A prohibition that became a demand, or the other way round."""
        was = Counter(words_of(_affirmed(line.text)))
        for index in self._closest(line.meanings)[:1] if not PROHIBITING.isdisjoint(was) else ():
            now = Counter(words_of(_affirmed(self.lines[index].text)))
            gone, added = set(was - now), set(now - was)
            is_led = not PROHIBITING.isdisjoint(words_of(self.around[index]))
            # The same sentence but for its "not".
            only_negation = gone - PROHIBITING <= {"do"} and added <= {"always", "please", "do"}
            if gone & PROHIBITING and only_negation and not is_led:
                return "drops the prohibition in"
        for demand, forbids in _demands(line.text):
            closest = self._closest(demand)
            if not closest:
                continue
            if forbids:
                said = (_affirmed(f"{self.around[i]} {self.lines[i].text}") for i in closest)
                if all(_RESTRICTING.isdisjoint(words_of(text)) for text in said):
                    return "drops the prohibition in"
            else:
                echoes = [
                    echo_forbids
                    for index in closest
                    for echo, echo_forbids in _demands(self.lines[index].text)
                    if 3 * len(echo & demand) >= 2 * len(echo | demand)
                ]
                if echoes and all(echoes) and _RESTRICTING.isdisjoint(line.key):
                    return "forbids what was asked in"
        return None


def _lost_name(text: str, found: set[str], capitals_only: bool = False) -> str | None:
    """A particular word that is gone. Names have no synonyms: French is not German."""
    for match in re.finditer(r"(?<=[\w,] )[^\W\d_][\w'’]+", text):
        word = match[0]
        is_exact = word.lower() in words("improving", "exact")
        is_name = is_exact or (word[0].isupper() and not text.isupper() and not text.istitle())
        is_particular = is_exact or terms_of(word)
        if (is_name or not capitals_only) and is_particular and meanings(word) - found:
            return word
    return None


def _affirmed(text: str) -> str:
    """Without the negatives that forbid nothing, as in "no more than"."""
    return _NOT_A_PROHIBITION.sub(" ", text)


def _demands(text: str) -> Iterator[tuple[set[str], bool]]:
    """The meanings of each main clause, and whether it forbids them."""
    text = _affirmed(QUOTED.sub(" ", text))
    parts = re.split(r"(?i)[;,]|\bbut\b|\band\b(?= (?:do|don't|never|always|avoid)\b)", text)
    for part in parts:
        tokens = words_of(part)
        end = next((i for i, word in enumerate(tokens) if word in CONDITIONS), len(tokens))
        tokens = tokens[:end]
        turn = next((i for i, word in enumerate(tokens) if word in PROHIBITING), None)
        if wanted := meanings(" ".join(tokens[turn or 0 :])):
            yield wanted, turn is not None

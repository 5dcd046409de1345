"""Finding each clause of one text in the other, whatever its new wording.

A sentence that both have word for word accounts only for itself.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, pairwise
from typing import NamedTuple

from prompt_optimizer.improving.draft import Draft
from prompt_optimizer.improving.guard.clauses import (
    Clause,
    Line,
    Term,
    is_term,
    lines_of,
    roots_of,
    senses_of,
)
from prompt_optimizer.improving.guard.stems import are_opposed, is_listed, root, topics, words_of
from prompt_optimizer.improving.results import ConcernKind
from prompt_optimizer.scoring.lexicon import terms_of

_NEAREST = 12
"""How many clauses are tried for a word. It keeps the time linear."""
_CONTEXT = 0.25
"""What a word counts for when it is elsewhere in the sentence."""


class Shift(NamedTuple):
    """A concern, before its sentences are quoted."""

    kind: ConcernKind
    message: str
    before: Line | None
    after: Line | None
    is_certain: bool = False
    unfounded: tuple[tuple[int, int], ...] = ()
    """The stretches of the rewrite that say what the author never did."""


class Side:
    """One of the two texts, as the other sees it."""

    other: Side

    def __init__(self, draft: Draft, lines: list[Line], others: list[Line], code: str) -> None:
        """`code` is the other text's. A sentence that was only put in a fence is no change."""
        self.draft = draft
        self.lines = lines
        texts = {(line.text, line.inherited): line for line in others}
        self.twins = {line: texts.get((line.text, line.inherited)) for line in lines}
        if unlike := [line for line in lines if not self.twins[line]]:
            keys = {(line.key, line.inherited): line for line in others}
            self.twins |= {line: keys.get((line.key, line.inherited)) for line in unlike}
        fenced = set(pairwise(words_of(code))) if unlike else set()
        self.changed = [
            line
            for line in unlike
            if line.key and not self.twins[line]
            if len(line.key) < 2 or not fenced.issuperset(pairwise(line.key))
        ]
        self._echoes: dict[Clause, list[Clause]] = {}
        self._overlaps: dict[tuple[Line, Line], float] = {}

    @cached_property
    def clauses(self) -> list[Clause]:
        return [clause for line in self.changed for clause in line.clauses]

    @cached_property
    def _words(self) -> list[str]:
        return words_of(self.draft.document.text)

    @cached_property
    def vocabulary(self) -> set[str]:
        return set(self._words)

    @cached_property
    def _pairs(self) -> set[tuple[str, str]]:
        return set(pairwise(self._words))

    def has_phrase(self, said: Sequence[str]) -> bool:
        return self.vocabulary.issuperset(said) and self._pairs.issuperset(pairwise(said))

    @cached_property
    def _forms(self) -> set[str]:
        forms = {form for word in self.vocabulary for form in (root(word), word[:5])}
        joined = (a + b for a, b in self._pairs if a + b in self.other.vocabulary)
        parts = (p for pair in self.other._pairs if "".join(pair) in self.vocabulary for p in pair)
        return forms.union(joined, parts)

    def has_form_of(self, word: str) -> bool:
        """As "verify" is of "verification", and "homeowners" of "home owners"."""
        return not self._forms.isdisjoint((word, root(word), word[:5]))

    @cached_property
    def _repeated(self) -> set[Line]:
        counts = Counter(line.text for line in self.lines)
        return {line for line in self.lines if counts[line.text] > 1}

    def whereabouts(self, line: Line) -> Line | None:
        """Where a sentence went, if that is beyond mistaking."""
        if twin := self.twins[line]:
            return None if line in self._repeated or twin in self.other._repeated else twin
        found = self.counterparts(line)[:1]
        return found[0] if found and self.share(line.terms, found[0].senses) >= 0.5 else None

    def said_for(self, line: Line) -> frozenset[str]:
        """The words of a sentence's counterparts."""
        return frozenset().union(*(echo.said for echo in self.counterparts(line)))

    @cached_property
    def all_senses(self) -> frozenset[str]:
        return senses_of(chain(self.vocabulary, *(line.words for line in self.changed)))

    @cached_property
    def changed_senses(self) -> frozenset[str]:
        return frozenset().union(*(line.senses for line in self.changed))

    @cached_property
    def lines_with(self) -> dict[str, list[Line]]:
        found = defaultdict(list)
        for line in self.lines:
            for said in roots_of(line.key):
                found[said].append(line)
        return found

    @cached_property
    def _clauses_with(self) -> dict[str, list[int]]:
        found = defaultdict(list)
        for index, clause in enumerate(self.clauses):
            for sense in clause.topics:
                found[sense].append(index)
        return found

    @cached_property
    def _places(self) -> dict[Clause, float]:
        return {clause: index / len(self.clauses) for index, clause in enumerate(self.clauses)}

    def weight(self, terms: Iterable[Term]) -> float:
        """A word that only one sentence has says most about where that sentence went."""
        weights = self._weights
        return sum([weights.get(root(term.word), 1.0) for term in terms])

    @cached_property
    def _weights(self) -> dict[str, float]:
        return {said: 1 / len(lines) for said, lines in self.lines_with.items()}

    def _shared(self, line: Line, echo: Line) -> float:
        if (line, echo) not in self._overlaps:
            self._overlaps[line, echo] = self.weight(found_in(line.terms[:40], echo.senses))
        return self._overlaps[line, echo]

    def echoes(self, clause: Clause) -> list[Clause]:
        """The other text's clauses that are most like this one, best first."""
        if clause not in self._echoes:
            self._echoes[clause] = self.closest(clause, clause.terms)
        return self._echoes[clause]

    def closest(self, clause: Clause, terms: Sequence[Term]) -> list[Clause]:
        other, place = self.other, self._places[clause]
        scores: defaultdict[int, float] = defaultdict(float)
        for term in terms:
            weight, own = self.weight([term]) ** 0.5, root(term.word)
            exact = set(other.near(own, place))
            kin = exact.union(*(other.near(sense, place) for sense in term.senses))
            for index in kin.union(*(other.near(each, place) for each in topics(term.word))):
                scores[index] += weight * (1 if index in exact else 0.5 if index in kin else 0.3)
        best = sorted(scores, key=lambda index: (-scores[index], index))[:_NEAREST]
        for index in best:
            found = other.clauses[index]
            scores[index] += _CONTEXT * self._shared(clause.line, found.line)
            scores[index] += 0.02 * len(set(clause.words) & set(found.words))
        best.sort(key=lambda index: -scores[index])
        return [other.clauses[i] for i in best[:3] if scores[i] >= 0.8 * scores[best[0]]]

    def near(self, sense: str, place: float) -> list[int]:
        found = self._clauses_with.get(sense, [])
        start = max(0, bisect_left(found, place * len(self.clauses)) - _NEAREST // 2)
        return found if len(found) <= _NEAREST else found[start : start + _NEAREST]

    def partner(self, clause: Clause) -> Clause | None:
        return self._partners.get(clause)

    @cached_property
    def _matches(self) -> dict[Clause, Clause]:
        """The closest clause, where one of the two has half of the other."""
        return {
            clause: echo
            for clause in self.clauses
            for echo in self.echoes(clause)[:1]
            if max(self._likeness(clause, echo), self.other._likeness(echo, clause)) >= 0.5
        }

    def _likeness(self, clause: Clause, echo: Clause) -> float:
        """An opposite is as telling as the word itself, in a sentence that is otherwise alike."""
        found = found_in(clause.terms, echo.senses)
        if self.share(clause.line.terms[:40], echo.line.senses) < 0.3:
            is_chance = len(found) < 2 and len(clause.line.terms) > 2
            return 0.0 if is_chance else self.share(clause.terms, echo.senses)
        has_no_word_in_common = clause.line.roots.isdisjoint(echo.line.roots)
        if (len(clause.terms) > 1 and has_no_word_in_common) or (
            len(clause.terms) > 2 and roots_of(clause.words).isdisjoint(roots_of(echo.words))
        ):
            return len(found) / len(clause.terms) if len(found) > 1 else 0.0
        shared = [term for term in clause.terms if topics(term.word) & echo.topics]
        return self.weight(shared) / self.weight(clause.terms) if shared else 0.0

    @cached_property
    def _partners(self) -> dict[Clause, Clause]:
        """Also the clauses that are left over in a sentence and its counterpart, in their order."""
        found, taken = dict(self._matches), set(self._matches.values())
        for line in self.changed:
            for echo in self.counterparts(line)[:1]:
                own = [clause for clause in line.clauses if clause not in found]
                free = [clause for clause in echo.clauses if clause not in taken]
                if len(own) == len(free):
                    found.update(
                        (a, b)
                        for a, b in zip(own, free, strict=True)
                        if a.is_condition == b.is_condition
                    )
        return found

    @cached_property
    def claims(self) -> dict[Clause, list[Clause]]:
        """For each clause, those of the other text that it is the partner of."""
        found = defaultdict(list)
        for clause, partner in self.other._partners.items():
            found[partner].append(clause)
        return dict(found)

    def surplus(self, lines: Iterable[Line]) -> int:
        """How many new words these sentences have beyond those that replace others one for one."""
        count = 0
        for line in (line for line in lines if not line.is_label):
            present = frozenset().union(*(echo.senses for echo in self.counterparts(line)))
            for clause in line.clauses:
                fresh = len(clause.terms) - len(found_in(clause.terms, present))
                replaced = (
                    t for claim in self.claims.get(clause, ())[:_NEAREST] for t in claim.terms
                )
                count += max(0, fresh - len(self.other.unmatched(replaced)))
        return count

    def share(self, terms: Sequence[Term], present: frozenset[str]) -> float:
        return self.weight(found_in(terms, present)) / self.weight(terms) if terms else 0.0

    @cached_property
    def _line_echoes(self) -> dict[Line, list[Line]]:
        found = {}
        for line in self.changed:
            votes: Counter[Line] = Counter()
            for clause in line.clauses:
                for echo in self.echoes(clause)[:1]:
                    votes[echo.line] += len(found_in(clause.terms, echo.senses))
            found[line] = [echo for echo, _ in votes.most_common(_NEAREST)]
        return found

    @cached_property
    def _claimants(self) -> dict[Line, list[Line]]:
        found = defaultdict(list)
        for line, echoes in self.other._line_echoes.items():
            for echo in echoes[:1]:
                found[echo].append(line)
        return found

    def counterparts(self, line: Line) -> list[Line]:
        """The other text's sentences that this one went into, or that came of it."""
        claimants = self._claimants.get(line, [])[:_NEAREST]
        return list(dict.fromkeys([*self._line_echoes.get(line, ()), *claimants]))

    def unmatched(self, terms: Iterable[Term]) -> list[Term]:
        """The terms that none of the other text's changed sentences has."""
        return [term for term in terms if term.senses.isdisjoint(self.other.changed_senses)]

    def unknown(self, terms: Iterable[Term]) -> list[Term]:
        """The terms that the other text has nowhere."""
        other = self.other
        return [
            t
            for t in terms
            if t.senses.isdisjoint(other.all_senses) and not other.has_form_of(t.word)
        ]

    @cached_property
    def is_close(self) -> bool:
        """Whether the changed sentences keep the author's wording, so that one word stands out.

        The word pairs that one edit would break are not counted.
        """
        kept = {pair for line in self.other.changed for pair in pairwise(line.key)}
        lines = (line for line in self.changed if any(c in self._matches for c in line.clauses))
        pairs = [pair for line in lines for pair in pairwise(line.key)]
        return sum(pair not in kept for pair in pairs) - 4 <= 0.2 * len(pairs)

    def vicinity(self, line: Line) -> list[Line]:
        """The other text's changed sentences where this one's words could have gone."""
        found = self.counterparts(line)
        for step in (-1, 1):
            if 0 <= (index := line.index + step) < len(self.lines):
                neighbour = self.lines[index]
                twin = self.twins[neighbour]
                for echo in [twin] if twin else self.counterparts(neighbour)[:1]:
                    beside = self.other.lines[max(0, echo.index - 1) : echo.index + 2]
                    found += [echo, *(each for each in beside if not self.other.is_claimed(each))]
        return [each for each in dict.fromkeys(found) if not self.other.twins[each]]

    def is_claimed(self, line: Line) -> bool:
        return bool(self.twins[line]) or any(clause in self.claims for clause in line.clauses)


def align(old: Draft, new: Draft) -> tuple[Side, Side]:
    was, now = lines_of(old), lines_of(new)
    before, after = Side(old, was, now, _code_of(new)), Side(new, now, was, _code_of(old))
    before.other, after.other = after, before
    if before.changed and after.changed and old.reading.is_english:
        spelling = dict(_respellings(before, after))
        for line in before.changed:
            line.spelling = spelling
    return before, after


def _code_of(draft: Draft) -> str:
    return "\n".join(draft.text_of(span) for span in draft.document.spans if span.kind == "code")


def found_in(terms: Iterable[Term], present: frozenset[str]) -> list[Term]:
    return [term for term in terms if not term.senses.isdisjoint(present)]


def _respellings(before: Side, after: Side) -> Iterator[tuple[str, str]]:
    """Typos that were mended, and short forms that were written out or joined up."""
    forms: dict[str, str] = {}
    fresh = after.vocabulary - before.vocabulary
    for line in after.changed:
        for index, word in enumerate(line.key):
            if word in fresh and len(word) < 30:
                forms |= dict.fromkeys((word[:n] for n in range(3, len(word) - 2)), word)
                for run in (line.key[index : index + 2], line.key[index : index + 3]):
                    forms["".join(part[0] for part in run)] = " ".join(run)
            forms["".join(line.key[index : index + 2])] = " ".join(line.key[index : index + 2])
    for word in sorted(after.vocabulary, key=lambda word: (word in fresh, word)):
        forms |= dict.fromkeys(_slips(word), word)
    roots = set(map(root, after.vocabulary))
    for word in before.vocabulary - after.vocabulary:
        if word.isalpha() and root(word) not in roots and is_term(word) and not is_listed(word):
            found = (forms.get(form) for form in (word, word.removesuffix("s"), *_slips(word)))
            right = next(filter(None, found), None)
            if right and terms_of(word) and not are_opposed(word, right):
                yield word, right


def _slips(word: str) -> list[str]:
    """Forms that two words share when one is a slip of the keys away from the other."""
    if not 3 <= len(word) < 30 or not word.isalpha():
        return []
    shorter = (word[:n] + word[n + 1 :] for n in range(1, len(word)) if len(word) > 4)
    return [f"~{form}" for form in (word, *shorter)] + ["=" + "".join(sorted(word))]

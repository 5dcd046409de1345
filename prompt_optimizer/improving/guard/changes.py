"""What both texts say, but differently: turned round, softer or harder, wider, or out of order."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise, product

from prompt_optimizer.criteria_data import words
from prompt_optimizer.improving.draft import PERSONA
from prompt_optimizer.improving.guard.alignment import Shift, Side
from prompt_optimizer.improving.guard.clauses import (
    BINDING,
    DIRECTIONS,
    EXCLUSIVE,
    HEDGING,
    PERMITTING,
    REASONS,
    Clause,
    Line,
    Term,
    is_term,
    negates,
    roots_of,
    senses_of,
)
from prompt_optimizer.improving.guard.stems import (
    FOREIGN_NEGATIONS,
    NEGATING,
    NUMBER_WORDS,
    are_opposed,
    meaning,
    root,
    senses,
    stems,
    undone,
    words_of,
)
from prompt_optimizer.improving.results import ConcernKind
from prompt_optimizer.scoring.lexicon import DETERMINERS, PREPOSITIONS, VERBS, stem, terms_of

_NARROWING = stems("narrowing") | stems("exclusive")
_SOFT = stems("tentative") | stems("permitting") | stems("hedging")
_UNIVERSAL, _PARTIAL = words("guard", "universal"), words("guard", "partial")
_KEEPING = frozenset({"keep", "preserve", "retain"})
_SEQUENCE = frozenset({"first", "then", "before", "after", "once", "until"})
_LATER = ("then", "next", "finally", "lastly", "second", "third")
_UNSPACED_NEGATION = re.compile("[不勿别別禁没沒无無]|避免|ない|ません|ず|않|마세요|금지")


def changes(side: Side) -> Iterator[Shift]:
    """`side` is the original."""
    if not side.draft.reading.is_english:
        return _lost_negations(side)
    pairs = (_Pair(old, new, side) for old in side.clauses if (new := side.partner(old)))
    found = chain.from_iterable(pair.shifts() for pair in pairs)
    return chain(found, _trades(side), _strays(side), _scopes(side), _reorderings(side))


class _Pair:
    """A clause of the original, and the clause of the rewrite that is most like it."""

    def __init__(self, old: Clause, new: Clause, side: Side) -> None:
        self.old, self.new, self.side = old, new, side
        self.was, self.now = old.line.said, new.line.said
        self.gone = [term for term in old.terms if term.senses.isdisjoint(new.senses)]
        self.come = [term for term in new.terms if term.senses.isdisjoint(old.senses)]
        self.is_denied_alike = old.line.is_denied == new.line.is_denied

    def shifts(self) -> Iterator[Shift]:
        old, new = self.old.line, self.new.line
        checks: dict[ConcernKind, Iterable[str]] = {
            "reversed": chain(self._negation(), self._opposites(), self._limits(), self._sides()),
            "softened": self._softening(),
            "hardened": self._hardening(),
            "scope": chain(self._exclusion(), self._joints()),
            "replaced": self._replacements(),
        }
        for kind, messages in checks.items():
            if message := next(iter(messages), None):
                is_certain = kind == "reversed" and _is_plainly_reversed(old, new, self.side)
                yield Shift(kind, message, old, new, is_certain)
                return

    def _negation(self) -> Iterator[str]:
        old, new, weight = self.old, self.new, self.side.weight
        echoes = [term for echo in self.side.echoes(old) for term in echo.terms]
        flipped, kept = [], []
        for term in old.terms:
            signs = {term.sign * other.sign for other in echoes if other.senses & term.senses}
            if signs == {-1} and term not in self.gone:
                flipped.append(term)
            elif 1 in signs:
                kept.append(term)
        if not flipped:
            if self._differs_by_a_not():
                yield "A negation comes or goes."
            return
        is_reworded = self.gone and self.come and weight(flipped) < 0.45 * weight(old.terms)
        if (
            is_reworded
            or weight(kept) > weight(flipped)
            or (old.is_condition != new.is_condition and self.come)
            or new.line.is_label
            or _has_opposites(old, new)
            or self._has_loose_negation(flipped[0].sign)
            or not self._has_same_outcome()
        ):
            return
        if old.is_condition or new.is_condition:
            yield "A condition is turned round."
        else:
            yield _ruled_out(old.line.quote(term.word for term in flipped), flipped[0].sign)

    def _differs_by_a_not(self) -> bool:
        """With the same words of meaning, and no other word that could do the work of a "not"."""
        old, new = self.old, self.new
        if self.is_denied_alike or old.is_negative == new.is_negative or new.line.is_label:
            return False
        marks = (word for word in self.was ^ self.now if not negates(word))
        return (
            roots_of(old.words) == roots_of(new.words)
            and not any(
                stem(word) in _NARROWING or word in _SEQUENCE or undone(word) for word in marks
            )
            and 0 not in (old.line.inherited, new.line.inherited)
        )

    def _has_loose_negation(self, sign: int) -> bool:
        """Whether the affirming sentence has a "not" elsewhere, with no verb of its own to deny."""
        affirmed, denied = (self.new, self.old) if sign < 0 else (self.old, self.new)
        side = self.side.other if sign < 0 else self.side
        return any(
            clause.is_negative
            and clause not in side.claims
            and side.share(clause.terms, denied.line.senses) < 0.5
            and not any(clause.line.is_verb(term.word) for term in clause.terms)
            for clause in affirmed.line.clauses
            if clause is not affirmed
        )

    def _has_same_outcome(self) -> bool:
        """A condition may be turned round if what follows from it is too."""
        if not (self.old.is_condition or self.new.is_condition):
            return True
        was, now = (
            [term for c in line.clauses if not c.is_condition for term in c.terms][:20]
            for line in (self.old.line, self.new.line)
        )
        signs = {a.sign * b.sign for a, b in product(was, now) if a.senses & b.senses}
        return not was or not now or (bool(signs) and -1 not in signs)

    def _opposites(self) -> Iterator[str]:
        old, new = self.old, self.new
        for kept, omitted in ((old, new), (new, old)):
            is_plain = not kept.is_negative and not any(map(_is_restraint, kept.terms[1:]))
            is_omission = omitted.words[0] in ("omit", "exclude", "skip")
            if kept.words[0] in _KEEPING and is_plain and is_omission:
                yield _became(old.words[0], new.words[0], old.line, new.line)
        if old.is_negative != new.is_negative:
            return
        gone, come = set(old.words[:40]) - set(new.words), set(new.words[:40]) - set(old.words)
        for one, other in product(sorted(gone), sorted(come)):
            if are_opposed(one, other) and not (_has_kin(one, come) or _has_kin(other, gone)):
                has_moved = _has_kin(one, self.now) and _has_kin(other, self.was)
                if not has_moved and self._has_same_outcome():
                    yield _became(one, other, old.line, new.line)

    def _limits(self) -> Iterator[str]:
        was, now = dict(_limits(self.old)), dict(_limits(self.new))
        for number in sorted(was.keys() & now.keys()):
            ways = {was[number], now[number]}
            may_be_restated = not (self.is_denied_alike and self._has_same_outcome())
            if len(ways) > 1 and not (ways == {"above", "below"} and may_be_restated):
                yield f"It changes what kind of limit {number} is."

    def _sides(self) -> Iterator[str]:
        """ "From A to B", "A over B" and "A before B", with A and B the other way round."""
        was, now = set(_bindings(self.old)), set(_bindings(self.new))
        turned = {way: word for way, word in sorted(was - now) if (-way, word) in now - was}
        if len(turned) > 1:
            yield "Two things trade places."
        times = [clause.openers & {"before", "after"} for clause in (self.old, self.new)]
        if all(times) and times[0] != times[1] and self.is_denied_alike:
            yield '"Before" and "after" trade places.'

    def _softening(self) -> Iterator[str]:
        statement = self.side.draft.statement_at(self.old.line.sentence.start)
        is_bound = not BINDING.isdisjoint(self.was)
        is_rule = is_bound or "should" in self.was or not statement or statement.form != "statement"
        if _is_soft(self.was) or not is_rule:
            return
        new, said = self.new, _with_asides(self.new)
        is_ban = new.is_negative or not EXCLUSIVE.isdisjoint(self.now)
        for before, word, after in zip(["", *said], said, [*said[1:], ""], strict=False):
            if word in ("can", "could", "might"):
                is_aside = new.is_condition or not REASONS.isdisjoint(new.openers)
                is_hedge = before == "you" and not is_aside and (is_bound or said[0] == "you")
            elif word == "should":
                is_hedge = "must" in self.old.words and BINDING.isdisjoint(self.now)
            elif word == "may":
                is_hedge = not is_ban and (before == "you" or after == "be" or is_bound)
            elif word in PERMITTING:
                is_hedge = not is_ban and not (self.old.is_negative and word == "optionally")
            else:
                is_hedge = word in HEDGING
            if is_hedge and word not in self.side.other.said_for(new.line):
                yield "A rule is softened."

    def _hardening(self) -> Iterator[str]:
        said = set(_with_asides(self.old))
        was_ban = self.old.is_negative or not EXCLUSIVE.isdisjoint(self.was)
        is_bound = (BINDING | EXCLUSIVE).intersection(self.new.words) - self.was
        was_leave = said & PERMITTING and not was_ban
        was_wish = said & (HEDGING | {"can", "could", "fine", "maybe", "perhaps"})
        if (was_leave or (was_wish and is_bound)) and not _is_soft(self.now):
            yield "What was a choice is now a rule."

    def _exclusion(self) -> Iterator[str]:
        side, line = self.side, self.new.line
        was, now = self.was | side.other.said_for(line), self.now | side.said_for(self.old.line)
        if EXCLUSIVE.intersection(self.old.words):
            # "Return JSON. Add nothing else." says in two sentences what "only" said.
            following = side.other.lines[line.index + 1 : line.index + 2]
            now = now.union(*(each.said for each in following if not side.other.twins[each]))
            if _NARROWING.isdisjoint(map(stem, now)):
                yield 'The "only" is gone.'
        elif EXCLUSIVE.intersection(self.new.words):
            was_open = _NARROWING.isdisjoint(map(stem, was))
            if was_open and _SEQUENCE.isdisjoint(was | now):
                yield 'It adds an "only".'

    def _joints(self) -> Iterator[str]:
        old, new = self.old, self.new
        was, now = (clause.openers & {"and", "or"} for clause in (old, new))
        if not (was and now and was.isdisjoint(now) and old.previous and new.previous):
            return
        is_test = old.previous.is_condition and new.previous.is_condition
        matters = is_test or self.side.is_close or not BINDING.isdisjoint(self.now)
        joins_same = any(term.senses & new.previous.senses for term in old.previous.terms)
        if matters and joins_same and not (old.line.is_denied or new.line.is_denied):
            yield f'"{min(was)}" became "{min(now)}".'

    def _replacements(self) -> Iterator[str]:
        """One word for another, between the same neighbours."""
        side = self.side
        if PERSONA.match(self.old.line.text) and not side.is_close:
            return
        for gone, come in product(
            side.unmatched(self.gone)[:9], side.other.unmatched(self.come)[:9]
        ):
            was, now = _slot(self.old, gone, self.gone), _slot(self.new, come, self.come)
            if gone.word[0].isdigit() or come.word[0].isdigit():
                continue  # numbers have their own check
            if was != now and not (side.is_close and was[1] == now[1] and terms_of(come.word)):
                continue
            is_noun = was[0] in DETERMINERS | PREPOSITIONS or is_term(was[0])
            particular = [terms_of(term.word) for term in (gone, come)]
            if (side.is_close and (is_noun or any(particular))) or (
                is_noun and all(particular) and any(map(is_term, was))
            ):
                yield _became(gone.word, come.word, self.old.line, self.new.line)


def _became(one: str, other: str, old: Line, new: Line) -> str:
    was, now = old.quote([one]), new.quote([other])
    return f"{was} became {now}." if was and now else "Its wording now says something else."


def _ruled_out(quote: str, sign: int) -> str:
    change = "was ruled out, and no longer is" if sign < 0 else "is now ruled out"
    return f"{quote or 'Something'} {change}."


def _has_kin(word: str, others: Iterable[str]) -> bool:
    return any(senses(word) & senses(other) and not are_opposed(word, other) for other in others)


def _has_opposites(old: Clause, new: Clause) -> bool:
    """ "Not long" is "short"."""
    return any(are_opposed(*pair) for pair in product(old.words[:40], new.words[:40]))


def _is_restraint(term: Term) -> bool:
    return term.sign != 0


def _is_soft(said: Iterable[str]) -> bool:
    return not _SOFT.isdisjoint(map(stem, said))


def _with_asides(clause: Clause) -> list[str]:
    """Its words, and those of a bare "ideally" or "where possible" in its sentence."""
    return clause.words + [w for c in clause.line.clauses if not c.terms for w in c.words]


def _limits(clause: Clause) -> Iterator[tuple[str, str]]:
    """Each number, with the way in which it limits."""
    said = clause.words
    for index, word in enumerate(said):
        if (number := NUMBER_WORDS.get(word, word)).isdigit():
            near = (*reversed(said[max(0, index - 3) : index]), *said[index : index + 3])
            if way := next(filter(None, map(DIRECTIONS.get, near)), None):
                yield number, way


def _bindings(clause: Clause) -> Iterator[tuple[int, str]]:
    """What stands on the near (-1) and the far (1) side of a word that relates two things."""
    said = [word for word in clause.words if word not in DETERMINERS]
    for index, word in enumerate(said):
        reach = 2 if word in ("over", "than") else 1
        near, far = said[max(0, index - reach) : index], said[index + 1 : index + 1 + reach]
        if word == "from":
            yield from ((-1, root(each)) for each in far)
        elif word in ("to", "into", "over", "than"):
            yield from ((-1, root(each)) for each in near)
            yield from ((1, root(each)) for each in far)


def _slot(clause: Clause, term: Term, changed: Sequence[Term]) -> tuple[str, ...]:
    """The words on either side of the run of changed terms that holds this one."""
    taken = {each.position for each in changed}
    start = end = term.position
    while start in taken:
        start -= 1
    while end in taken:
        end += 1
    return tuple("a" if word == "an" else word for word in map(clause.beside, (start, end)))


def _is_plainly_reversed(old: Line, new: Line, side: Side) -> bool:
    """The same sentence but for a "not", or for one word turned into its opposite."""
    gone, come = set(old.key) - set(new.key), set(new.key) - set(old.key)
    if old.inherited != 1 or new.inherited != 1 or side.counterparts(old) != [new]:
        return False
    if len(gone) == len(come) == 1 and are_opposed(min(gone), min(come), plainly=True):
        return len(old.key) == len(new.key) > 3
    marks = {"do", "always", "not", "never", "don't"}
    kept = [[word for word in line.key if word not in marks] for line in (old, new)]
    return kept[0] == kept[1] and NEGATING.isdisjoint(gone) != NEGATING.isdisjoint(come)


def _trades(side: Side) -> Iterator[Shift]:
    """Two sentences or clauses that have each taken a word of the other's."""
    clauses = [(c.line, e.line, c.words, e.words) for c in side.clauses if (e := side.partner(c))]
    lines = [(a, b, a.words, b.words) for a in side.changed for b in side.counterparts(a)[:1]]
    for pairs in (clauses, lines):
        seen: set[tuple[str, str]] = set()
        for old, new, was, now in pairs:
            gone, come = _only_in(was, now), _only_in(now, was)
            fewer, more = sorted((len(gone), len(come)))
            if more > 3 or len(roots_of(was) & roots_of(now)) < fewer:
                continue
            for one, other in product(gone, come):
                if (root(other), root(one)) in seen:
                    yield Shift("reversed", f'"{one}" and "{other}" trade places.', old, new)
            seen.update(product(map(root, gone), map(root, come)))


def _only_in(said: list[str], others: list[str]) -> list[str]:
    present = senses_of(others)
    return [word for word in said if is_term(word) and senses(word).isdisjoint(present)]


def _strays(side: Side) -> Iterator[Shift]:
    """A word that is turned round in a clause other than the one that its own was paired with."""
    for line in side.changed:
        was = [(clause, term) for clause in line.clauses for term in clause.terms][:60]
        now = [(c, t) for echo in side.counterparts(line) for c in echo.clauses for t in c.terms][
            :60
        ]
        for old, term in was:
            same = [(c, t) for c, t in now if root(t.word) == root(term.word)]
            is_lone = sum(root(t.word) == root(term.word) for _, t in was) == len(same) == 1
            if is_lone and side.weight([term]) == 1 and _is_flipped((old, term), same[0]):
                message = _ruled_out(line.quote([term.word]), term.sign)
                yield Shift("reversed", message, line, same[0][0].line)
            if same or term.word in side.other.vocabulary:
                continue
            for new, come in now:
                is_alike = (
                    old.is_negative == new.is_negative and line.is_denied == new.line.is_denied
                )
                is_fresh = root(come.word) not in side.lines_with
                if is_alike and is_fresh and are_opposed(term.word, come.word):
                    is_undone = undone(term.word) or undone(come.word)
                    if is_undone or (side.unknown([term]) and side.other.unknown([come])):
                        message = _became(term.word, come.word, line, new.line)
                        yield Shift("reversed", message, line, new.line)


def _is_flipped(*uses: tuple[Clause, Term]) -> bool:
    """Whether a word is the object of a short denial in one use, and affirmed in the other."""
    (denial, denied), (other, affirmed) = sorted(uses, key=lambda use: use[1].sign)
    return (
        denied.sign * affirmed.sign < 0
        and denied == denial.terms[-1]
        and len(denial.terms) <= 2
        and not (denial.is_condition or other.is_condition)
        and not (other.line.is_denied or other.line.is_label or _has_opposites(denial, other))
    )


def _scopes(side: Side) -> Iterator[Shift]:
    """ "All functions" against "exported functions", either way round."""
    for own, change in ((side, "narrows"), (side.other, "widens")):
        for line in own.changed:
            for whole, noun in pairwise(line.words):
                if whole not in _UNIVERSAL or not is_term(noun):
                    continue
                uses = [
                    (echo, before)
                    for echo in own.counterparts(line)
                    for before, word in pairwise(echo.words)
                    if root(word) == root(noun)
                ]
                for echo, before in uses if len(uses) == 1 else ():
                    is_new = senses(before).isdisjoint(own.changed_senses)
                    is_limit = before in _PARTIAL or (meaning(before) and not echo.is_verb(before))
                    if (
                        is_new
                        and is_limit
                        and (own is side.other or _UNIVERSAL.isdisjoint(echo.said))
                    ):
                        message = f'It {change} the scope: "{whole} {noun}", "{before} {noun}".'
                        yield Shift(
                            "scope", message, *((line, echo) if own is side else (echo, line))
                        )


def _reorderings(side: Side) -> Iterator[Shift]:
    message = "Steps are in another order."
    for line in (line for line in side.changed if _SEQUENCE.intersection(line.words)):
        steps = sorted((c for c in line.clauses if c.terms), key=lambda clause: clause.turn)
        for first, second in (*pairwise(steps), *zip(steps, steps[2:], strict=False)):
            is_linked = (first.openers | second.openers) & _SEQUENCE or "first" in first.words
            if is_linked or second.words[0] in _LATER:
                one, other = _step_for(first, second, side), _step_for(second, first, side)
                if one and other and _comes_after(one, other):
                    yield Shift("order", message, line, other.line)
    for earlier, later in pairwise(side.lines):
        is_apart = earlier.sentence.block is not later.sentence.block
        is_numbered = earlier.is_step and later.is_step and is_apart
        if is_numbered or later.text[:8].lower().startswith(_LATER) or earlier.text[:5] == "First":
            was, now = side.whereabouts(earlier), side.whereabouts(later)
            is_swapped = was and now and was.index > now.index
            if was and now and is_swapped and (not is_numbered or (was.is_step and now.is_step)):
                yield Shift("order", message, later, now)


def _step_for(step: Clause, rival: Clause, side: Side) -> Clause | None:
    own = [term for term in step.terms if term.senses.isdisjoint(rival.senses)]
    is_order = step.words[0] in VERBS and own[:1] == step.terms[:1]
    by_verb = side.closest(step, own[:1]) if is_order else []
    if len(by_verb) == 1 and root(step.words[0]) == root(by_verb[0].words[0]):
        return by_verb[0]
    found = side.closest(step, own)[:1]
    return found[0] if found and side.share(own, found[0].senses) >= 0.5 else None


def _comes_after(one: Clause, other: Clause) -> bool:
    if one.line is other.line:
        return not _SEQUENCE.isdisjoint(one.line.words) and one.turn > other.turn
    is_marked = one.line.words[0] in _LATER or other.line.words[0] == "first"
    is_sequence = is_marked or (one.line.is_step and other.line.is_step)
    return is_sequence and one.line.index > other.line.index


def _lost_negations(side: Side) -> Iterator[Shift]:
    """All that can be seen of this without a thesaurus or a grammar."""
    for line in side.changed:
        echoes = side.counterparts(line)
        if echoes and _denies(line.text) and not any(_denies(f"{e.lead} {e.text}") for e in echoes):
            yield Shift("reversed", "A negation is gone.", line, echoes[0])


def _denies(text: str) -> bool:
    return bool(_UNSPACED_NEGATION.search(text)) or not FOREIGN_NEGATIONS.isdisjoint(words_of(text))

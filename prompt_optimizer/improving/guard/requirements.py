"""Finding each thing that the original asks for in the rewrite, whatever its new wording.

A sentence that the rewrite kept word for word accounts only for itself. Every other sentence of
the original must be found again among the rewrite's new sentences.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from prompt_optimizer.criteria_data import load, words
from prompt_optimizer.improving.draft import PERSONA, Draft, once_per_draft
from prompt_optimizer.improving.guard.stems import (
    FOREIGN_NEGATIONS,
    PROHIBITING,
    in_digits,
    meaning,
    meanings,
    shown,
    without_filler,
    words_of,
)
from prompt_optimizer.prompt.sentences import Sentence
from prompt_optimizer.scoring.lexicon import (
    CONDITIONS,
    DETERMINERS,
    PREPOSITIONS,
    QUALITIES,
    terms_of,
)
from prompt_optimizer.scoring.statements import QUOTED

_VOCABULARY = load("improving")["vocabulary"]
_FAMILIES = [
    frozenset(map(meaning, line.split())) - {""}
    for line in _VOCABULARY["alternatives"].splitlines()
]
_OPPOSITES = {"before": "after", "after": "before", "from": "to", "to": "from"}
_EXCLUSIVE = re.compile(r"(?i)(?<!not )\b(?:only|solely|exclusively)\b|\bnothing (?:else|but)\b")
_NARROWING = PROHIBITING | words("improving", "narrowing")
_HEDGE = re.compile(
    r"(?i)\b(?:optional(?:ly)?|ideally|preferably|rarely|seldom|usually|sometimes|generally"
    r"|try (?:not )?to|feel free|(?:you|it) (?:may|might|could|can)(?! ?not|'t| only| be)"
    r"|(?:if|when|where) (?:possible|useful|convenient|you (?:like|want|can|wish)))\b"
)
_SOFT = re.compile(r"(?i)\b(?:may|might|could|can|try|maybe|perhaps|prefer\w*|if|consider)\b")
_UNSPACED_NEGATION = re.compile("[不勿别別禁没沒无無]|避免|ない|ません|ず|않|마세요|금지")
_LONGEST_ALIGNED = 80


class Echo(NamedTuple):
    """What a rewrite has made of one sentence."""

    closest: str
    related: Sequence[str]
    """Every new sentence that shares a meaning with it, each with its heading and lead."""
    everywhere: Container[str]
    """The meanings of all the new sentences."""


def drift(sentence: str, echo: Echo) -> str | None:
    """How the sentence has changed in meaning, as the start of a reason."""
    was, now = words_of(sentence), words_of(echo.closest)
    if _EXCLUSIVE.search(sentence) and all(
        _NARROWING.isdisjoint(words_of(t)) for t in echo.related
    ):
        return 'loses the "only" of'
    is_firm = not _HEDGE.search(sentence) and not _SOFT.search(sentence)
    if is_firm and (hedge := _hedge_on(meanings(sentence), echo.closest)):
        return f'weakens with "{hedge}"'
    if _is_turned_round(was, now):
        return "turns round"
    if not PERSONA.match(sentence) and (
        lost := _swapped(was, now, echo) or _edited(was, now, echo)
    ):
        return f'loses "{lost}" from'
    return None


def drops_negation(sentence: str, closest: str) -> bool:
    """For languages other than English."""
    was, now = (
        bool(_UNSPACED_NEGATION.search(text)) or not FOREIGN_NEGATIONS.isdisjoint(words_of(text))
        for text in (sentence, closest)
    )
    return was and not now


def _hedge_on(wanted: set[str], text: str) -> str | None:
    """A hedge counts only in a clause that is mostly about the requirement."""
    for clause in re.split(r"[;(]|\b(?:but|so)\b", text):
        if hedge := _HEDGE.search(clause):
            said = meanings(clause.replace(hedge[0], " "))
            if 2 * len(said & wanted) > len(said):
                return hedge[0]
    return None


def _is_turned_round(was: list[str], now: list[str]) -> bool:
    """ "Before X" to "after X", "from X" to "to X", or "if X" to "unless X"."""
    old, new = set(_bindings(was)), set(_bindings(now))
    opposites = dict(_OPPOSITES)
    if PROHIBITING.isdisjoint(was) == PROHIBITING.isdisjoint(now):
        opposites |= {"if": "unless", "unless": "if"}
    return any((opposites.get(word), bound) in new - old for word, bound in old - new)


def _bindings(tokens: list[str]) -> Iterator[tuple[str, str]]:
    """Each word that relates two things, with the first meaning after it."""
    for index, word in enumerate(tokens):
        word = {"into": "to", "when": "if"}.get(word, word)
        if word in _OPPOSITES or word in ("if", "unless"):
            yield word, next(filter(None, map(meaning, tokens[index + 1 : index + 5])), word)


def _swapped(was: list[str], now: list[str], echo: Echo) -> str | None:
    """One of a set of alternatives in the place of another: a tuple for a dictionary."""
    added = set(map(meaning, now)) - set(map(meaning, was))
    for word in was:
        gone = meaning(word)
        if gone not in echo.everywhere and any(gone in f and added & f for f in _FAMILIES):
            return word
    return None


def _edited(was: list[str], now: list[str], echo: Echo) -> str | None:
    """What went from a sentence that is otherwise the same, so that no rewording excuses it."""
    if max(len(was), len(now)) > _LONGEST_ALIGNED:
        return None
    edits = [edit for edit in SequenceMatcher(None, was, now).get_opcodes() if edit[0] != "equal"]
    if len(edits) != 1:
        return None
    _, start, end, new_start, new_end = edits[0]
    old, new = was[start:end], now[new_start:new_end]
    if old == ["must"] and _SOFT.fullmatch(" ".join(new)):
        return "must"
    gone = [word for word in old if meaning(word) and meaning(word) not in echo.everywhere]
    if not gone or not meanings(" ".join(was[:start])):
        return None
    if not new:
        return next((word for word in gone if not word.endswith("ly")), None)
    # Verbs and adjectives have too many synonyms to tell.
    is_noun = was[start - 1] in DETERMINERS | PREPOSITIONS - {"to"} and len(new) <= len(old)
    is_whole = len(gone) == len([word for word in old if meaning(word)])
    is_particular = len(gone) > 1 or terms_of(gone[0])
    return " ".join(old) if is_noun and is_whole and is_particular else None


_CLAUSE_END = re.compile(
    r"(?i)[,;:，；、(]|\b(?:and|but|or|then)\b|(?=\b(?:without|because|unless|except|until|if)\b)"
)
_NOT_A_PROHIBITION = re.compile(
    r"(?i)\bno(?:t)? (?:more|longer|fewer|less) than|\bor not\b|\bnot only\b|\bor no\b"
    r"|(?:not|n't|never) (?:forget|fail|hesitate|exceed)|nothing else|\bno matter\b"
)
# "Do not delete without asking" forbids nothing that "Ask before deleting" allows.
_PROVISO = re.compile(r"(?i)(?:not|n't|never)\b.{1,80}\b(?:without|unless|until)\b")
_INNER_NAME = re.compile(r"(?<!No)(?<=[a-z])[A-Z]{2,}")
"""The SQL of PostgreSQL."""
_PLACE = re.compile(r"(?i)\bunder (?!\d|a |one |two |three )")
"""As in "under each heading", where it sets no limit."""
_RESTRICTING = PROHIBITING | words("improving", "restricting")
_PLAIN_QUALITIES = QUALITIES - words("improving", "styles")
_ENOUGH = 0.5
_MOST_COMPARED = 40


@dataclass
class _Line:
    sentence: Sentence
    text: str

    @cached_property
    def key(self) -> tuple[str, ...]:
        return tuple(words_of(self.text))

    @cached_property
    def meanings(self) -> set[str]:
        return set(map(meaning, self.key)) - {""}


def lost_requirements(old: Draft, new: Draft) -> Iterator[str]:
    before, after = _lines(old), _lines(new)
    old_texts, new_texts = ({line.text for line in lines} for lines in (before, after))
    added = [line for line in after if line.text not in old_texts]
    changed = [line for line in before if line.text not in new_texts and not _may_go(old, line)]
    # A repeat that differed only in case or punctuation lives on in its twin.
    kept = {line.key for line in after} if changed else set()
    if gone := [line for line in changed if line.key not in kept]:
        old_keys = {line.key for line in before}
        rewrite = _NewSentences(new, [line for line in added if line.key not in old_keys], before)
        for line in gone:
            statement = old.statement_at(line.sentence.start)
            is_order = statement is None or statement.form != "statement"
            if problem := rewrite.problem_with(line, is_order):
                yield f'It {problem} "{shown(old, old.text_of(line.sentence))}"'
    reworded = {frozenset(line.meanings) for line in changed}
    fresh = [line for line in added if frozenset(line.meanings) not in reworded]
    yield from _contradictions(old, new, fresh)
    unread = old.document.unread_from
    if unread is not None and old.source[unread:].strip() not in new.source:
        yield "It alters the end of a prompt that is too long to compare sentence by sentence."


def _contradictions(old: Draft, new: Draft, added: list[_Line]) -> Iterator[str]:
    """A requirement is also lost when a new sentence overrules it."""
    rule = "conflicting-instructions"
    statements = filter(None, (new.statement_at(line.sentence.start) for line in added))
    orders = {statement for statement in statements if statement.is_instruction}
    if orders and new.hits(rule) and len(new.hits(rule)) > len(old.hits(rule)):
        for hit in new.hits(rule):
            places = (hit.start, hit.start if hit.related is None else hit.related)
            if order := next(filter(orders.__contains__, map(new.statement_at, places)), None):
                yield f'It contradicts a requirement with "{shown(new, new.text_of(order))}"'


@once_per_draft
def _lines(draft: Draft) -> list[_Line]:
    text = without_filler(draft)
    sentences = draft.document.sentences + [
        Sentence(block, block.start, block.end, "")
        for block in draft.document.blocks
        if block.info == "quotation"
    ]
    return [_Line(s, in_digits(text[s.start : s.end], draft)) for s in sentences]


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


class _NewSentences:
    """The new sentences of a candidate, indexed by meaning."""

    def __init__(self, draft: Draft, lines: list[_Line], original: list[_Line]) -> None:
        self.draft = draft
        self.lines = lines
        self.around = [self._surroundings(line) for line in lines]
        self.by_meaning: defaultdict[str, list[int]] = defaultdict(list)
        for index, line in enumerate(lines):
            inner_names = " ".join(_INNER_NAME.findall(line.text))
            for said in line.meanings | meanings(f"{self.around[index]} {inner_names}"):
                self.by_meaning[said].append(index)
        self.counts = Counter(chain.from_iterable(line.meanings for line in original))

    @cached_property
    def text(self) -> str:
        return " ".join(words_of(self.draft.document.text))

    def _surroundings(self, line: _Line) -> str:
        block, text = line.sentence.block, self.draft.document.text
        lead = text[block.lead.body : block.lead.end][:200] if block.lead else ""
        return f"{block.section.replace('_', ' ')} {lead}"

    def problem_with(self, line: _Line, is_order: bool) -> str | None:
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
            said = " ".join(self._in_context(index) for index in self._closest(line.meanings))
            return "drops the negation in" if said and drops_negation(line.text, said) else None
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
        return self._reversal(line, is_order) or self._drift(line)

    def _in_context(self, index: int) -> str:
        return f"{self.around[index]} {self.lines[index].text}"

    def _clause_on(self, demand: set[str], index: int) -> str:
        """A "not" in one half of a sentence forbids nothing in the other."""
        clauses = re.split(r", and |; ", self.lines[index].text)
        about = [clause for clause in clauses if demand & meanings(clause)] or clauses
        return " ".join([self.around[index], *about])

    def _drift(self, line: _Line) -> str | None:
        if not (closest := self._closest(line.meanings)):
            return None
        related = {i for m in line.meanings for i in self.by_meaning.get(m, ())[:_MOST_COMPARED]}
        # "Return JSON. Add nothing else." says in two sentences what "only" said.
        related |= {index + 1 for index in closest if index + 1 < len(self.lines)}
        nearest = min(closest, key=lambda index: len(set(line.key) ^ set(self.lines[index].key)))
        texts = list(map(self._in_context, related))
        return drift(line.text, Echo(self.lines[nearest].text, texts, self.by_meaning))

    def _closest(self, wanted: set[str]) -> list[int]:
        """The new sentences that share most with these meanings."""
        shared = Counter(
            index
            for meaning in wanted
            for index in self.by_meaning.get(meaning, ())[:_MOST_COMPARED]
        )
        most = max(shared.values(), default=0)
        return sorted(index for index, count in shared.items() if count == most)

    def _reversal(self, line: _Line, is_order: bool) -> str | None:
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
                said = (_affirmed(self._clause_on(demand, i)) for i in closest)
                if not any(_restricts(text, demand) for text in said):
                    return "drops the prohibition in"
            elif is_order:
                echoes = [
                    echo_forbids
                    for index in closest
                    for echo, echo_forbids in _demands(self.lines[index].text)
                    if not _PROVISO.search(self.lines[index].text)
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


def _restricts(text: str, forbidden: set[str]) -> bool:
    """Also by a word such as "untranslated"."""
    tokens = words_of(_PLACE.sub(" ", text))
    undone = {meaning(word[2:]) for word in tokens if word.startswith("un")}
    return not (_RESTRICTING.isdisjoint(tokens) and undone.isdisjoint(forbidden))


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

"""What a sentence demands, as a subject, a measure and its bounds."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise, takewhile
from typing import Literal, NamedTuple

from prompt_optimizer.criteria_data import load
from prompt_optimizer.prompt.sentences import Sentence
from prompt_optimizer.scoring.conflicts.clauses import (
    CLOSING,
    CONDITIONS,
    DETERMINERS,
    FORBIDDING,
    LITERAL,
    MAKING,
    OPENING,
    PRODUCING,
    PUTTING,
    SHAPING,
    STRESSING,
    TELLING,
    USE,
    WORDING,
    Clause,
    Parse,
    Words,
    is_quantity,
    stems,
    up_to,
    verb_stem,
)
from prompt_optimizer.scoring.conflicts.subjects import (
    GENRES,
    PARTS,
    PLACING,
    UNITS,
    WHOLE,
    WHOLE_ANSWER,
    Scope,
    Subject,
    Task,
    content,
    is_reason,
    telling_stem,
)
from prompt_optimizer.scoring.lexicon import FUNCTION_WORDS, PREPOSITIONS, stem

PUT, CHANGE = "put", "change"
CHANGING, REMOVING = stems("changing_verbs"), stems("removing_verbs")
PRONOUNS = frozenset({"it", "this", "they", "them"})
CARRIERS = frozenset(map(stem, ("object", "array", "document", "file", "units", "letters")))
"""Nouns that leave the option before them an option: "a JSON object"."""

_DATA = load("conflicts")
STYLES = frozenset(_DATA["styles"])
OPTIONS: dict[str, list[tuple[str, str]]] = defaultdict(list)
"""For a word, each family in which it names an option, with that option."""
for _family, _options in (_DATA["exclusive"] | _DATA["styles"]).items():
    for _option, _spellings in _options.items():
        for _word in _spellings.split():
            OPTIONS[_word].append((_family, _option))
OPTIONS.update({name.lower(): [("languages", name)] for name in _DATA["languages"].split()})

_TIMES = frozenset(map(stem, ("times", "occurrences", "instances", "mentions")))
_CAPPING = stems("capping_verbs")
_EXAMPLES = frozenset({"such", "like", "e.g", "i.e"})
_ASIDES = CONDITIONS | _EXAMPLES | {"because", "since", "even", "regardless", "(", "so"}
_NO_LIMITS = CONDITIONS | _EXAMPLES
_CONTRASTS = frozenset({"instead", "rather", "than", "not", "never", "no", "over", "versus", "vs"})
_AROUND = frozenset({"outside", "before", "after", "around", "besides", "except", "beyond", "but"})
_TAILS = PREPOSITIONS - {"of"} | {"before", "after", "once", ",", "and"}
# A number after one of these picks things out, and does not count them.
_POINTING = frozenset({"this", "these", "my", "the", "first", "last", "every", "following", "top"})
_WORD_FOR_WORD = frozenset({"word", stem("phrase")})
_MEASURED = r"\b(?:number of (\w+)|(word|character|sentence|paragraph|line|page) (?:count|limit))\b"
_NAMING = rf"\b(?:{WORDING}|letters?|names?)\b"
_EDGE = r"\b(?:(first|opening)|last|final|closing) (?:word|phrase|sentence|line)s?\b(.*)"
_LITERALS = rf"{LITERAL}\d+(?:(?: ,| and| or| nor)* {LITERAL}\d+)*"

Bounds = tuple[float, float]
_NEVER: Bounds = (0, 0)
_AT_ALL: Bounds = (1, math.inf)


class Measure(NamedTuple):
    kind: Literal["count", "term", "choice", "start", "end"]
    name: str = ""
    """What is done to the things that are counted, a term's wording, or a family of options."""
    things: frozenset[str] = frozenset()


class Demand(NamedTuple):
    """That a measure lies between two bounds. What is forbidden has a high bound of 0."""

    sentence: Sentence
    scope: Scope
    subject: Subject
    measure: Measure
    low: float
    high: float
    value: str = ""
    """The option that is chosen, or the wording as it was written."""
    alternatives: frozenset[str] = frozenset()
    """The terms of which any one will do."""
    is_exact: bool = False
    """Whether the letter case of `value` may be the point, as it is with code."""


class _Quantity(NamedTuple):
    bounds: Bounds
    noun: Words
    before: Words
    after: Words


def count_of(noun: str) -> Measure:
    return Measure("count", PUT, frozenset({noun}))


def readers_of(task: Task, sentence: Sentence, parse: Parse, topic: Subject) -> list[ClauseReader]:
    """A reader for each clause. `topic` is what "it" stands for as the sentence opens."""
    if not (setting := task.setting(sentence, parse)):
        return []
    place, scope = setting
    readers: list[ClauseReader] = []
    is_request = sentence is task.request.sentence
    for clause in parse.clauses:
        may_ask = clause.verb in MAKING or clause.rest[:1] in (["a"], ["an"])
        asks = is_request and may_ask and not clause.is_dependent
        is_request &= not asks
        has_pronoun = PRONOUNS.intersection((clause.subject or clause.rest)[:1])
        unsaid = place
        if clause.is_dependent or (has_pronoun and not content(clause.subject)):
            unsaid = readers[-1].topic() if readers else topic
        is_hedged = not CONDITIONS.isdisjoint(up_to(clause.rest, {"even"})) and not parse.condition
        is_described = (
            clause.subject
            and clause.insists
            and any(map(is_quantity, up_to(clause.rest, CONDITIONS)))
        )
        if asks or not is_hedged or (is_described and "where" in clause.rest):
            readers.append(ClauseReader(task, sentence, scope, parse, clause, unsaid, asks))
    return readers


class ClauseReader(NamedTuple):
    task: Task
    sentence: Sentence
    scope: Scope
    parse: Parse
    clause: Clause
    unsaid: Subject
    """The subject, where the clause names none."""
    is_request: bool
    """Whether it asks for the answer, so that its limits are those of the whole."""

    def demands(self) -> Iterator[Demand]:
        quantities = list(self._quantities())
        introduces = self.sentence.plain.rstrip("*_").endswith(":")
        if self.clause.verb or not introduces:
            yield from self._counts(quantities)
        yield from self._terms([q for q in quantities if stem(q.noun[-1]) in _TIMES])
        if self.clause.verb and not introduces and all(q.bounds[0] for q in quantities):
            yield from self._actions()
        yield from self._choices()

    def topic(self) -> Subject:
        """The thing that the clause brings in, or else the one that it is about."""
        clause = self.clause
        rest = list(clause.rest)
        if self.is_request:
            extra = rest[len(up_to(rest, {"with"})) + 1 :]
            return self.task.subject(extra) if extra[:1] in (["a"], ["an"]) else WHOLE
        thing = up_to(rest[rest[:1] == ["with"] :], PREPOSITIONS - {"of"})
        is_shape = clause.verb in SHAPING - PUTTING or clause.negated
        if not is_shape and not any(word[0] == LITERAL for word in thing) and content(thing):
            named = self.task.subject(thing)
            is_new = thing[0] in ("a", "an") or is_quantity(thing[0]) or clause.verb in PRODUCING
            is_length = (named.noun in UNITS and clause.verb in SHAPING) or named.noun == "word"
            is_new |= not clause.verb and thing[0] not in FUNCTION_WORDS
            if (is_new or named.noun in PARTS | GENRES) and not is_length:
                return named
        return self._about([], [])

    def _demand(
        self, subject: Subject, measure: Measure, bounds: Bounds, value: str = ""
    ) -> Demand:
        return Demand(self.sentence, self.scope, subject, measure, *bounds, value)

    def _about(self, before: Words, after: Words) -> Subject:
        """The subject of a limit or a wording that stands between two stretches of the clause."""
        clause, task = self.clause, self.task
        after = [word for word in after if word not in ("long", "only", "anywhere", "entirely")]
        if _is_apiece(after):
            plurals = [w for w in (*clause.subject, *before) if telling_stem(w) and w.endswith("s")]
            return Subject("each", stem(plurals[-1]) if plurals else "thing")
        place = task.subject(after) if after and after[0] in PLACING else WHOLE
        if place != WHOLE and (place.kind == "each" or not self.is_request):
            return place
        is_one_of_several = "each" in before[:1] or task.request.is_for_several
        is_all = self.is_request and not is_one_of_several
        named = task.subject(clause.subject)
        if named != WHOLE or is_all or "total" in (*before, *after[:2]):
            return named
        if clause.is_step:
            return Subject("other", "", frozenset(clause.rest))
        thing = [] if clause.verb == "be" else _trimmed(before)
        if (named := task.subject(thing)) != WHOLE:
            if clause.verb in TELLING or (named.kind == "other" and "as" in before):
                return Subject("part" if task.request.has_room else "other", "", content(thing))
            is_plural = named.kind == "each" and not DETERMINERS.intersection(thing[:1])
            if is_plural and clause.verb not in SHAPING and named.noun not in UNITS:
                return Subject("other", "", content(thing))
            return named
        if clause.verb in TELLING | OPENING | CLOSING:
            return Subject("part" if task.request.has_room else "other", clause.verb)
        said = (*clause.subject, *thing)
        if "each" in before and not thing:
            return Subject("each", "thing")
        return WHOLE if content(said) or WHOLE_ANSWER & set(map(stem, said)) else self.unsaid

    def _quantities(self) -> Iterator[_Quantity]:
        words = up_to(self.clause.rest, _NO_LIMITS)
        places = [index for index, word in enumerate(words) if is_quantity(word)]
        start = 0
        for index, end in zip(places, [*places[1:], len(words)], strict=False):
            before, after = words[start:index], words[index + 1 : end]
            noun = _counted(after)
            after = after[len(noun) :]
            # "Three bullets in Markdown" are not the bullets of something called Markdown.
            if noun and stem(noun[-1]) in UNITS and after[:2] == ["in", "markdown"]:
                after = []
            start = index + 1 + len(noun) if noun or not before else start
            bounds = self._bounds(words[index], before, noun[-1:] + after[:1])
            said = " ".join((*self.parse.setting, *self.clause.subject, *before))
            if not noun and (measured := re.search(_MEASURED, said)):
                noun, before = [measured[1] or measured[2]], _before_measure(before)
            elif not noun and {"and", "but", ","}.issuperset(after):
                noun = _counted(words[end + 1 :]) if after not in ([], [","]) else []
            if not noun or not bounds or _POINTING.intersection(before[-1:]):
                continue
            if noun[-1].endswith("s") or stem(noun[-1]) in UNITS or bounds[0] < 2:
                yield _Quantity(bounds, noun, before, after)

    def _bounds(self, token: str, before: Words, after: Words) -> Bounds | None:
        clause = self.clause
        first, dots, second = token.partition("..")
        low, high = float(first), float(second or "inf") if dots else float(first)
        verbs = {clause.verb, *map(verb_stem, before[-1:])}
        label = {*self.parse.setting, *clause.subject, *before[-5:], *after}
        if not verbs.isdisjoint((stem("exceed"), stem("surpass"))):
            low, high = high + 1, math.inf
        elif not dots and not label.isdisjoint(("min", "minimum")):
            high = math.inf
        elif not dots and (verbs & _CAPPING or not label.isdisjoint(("max", "maximum", "limit"))):
            low = 0
        elif not dots and low >= 50:
            low, high = low * 0.8, high * 1.2  # A round number of words is an aim, not a count.
        if not clause.negated and "not" not in before[-2:]:
            return (low, high) if low <= high else None
        if high == math.inf:
            return 0, low - 1
        return None if low else (high + 1, math.inf)

    def _counts(self, quantities: list[_Quantity]) -> Iterator[Demand]:
        clause = self.clause
        last: Demand | None = None
        for quantity in quantities:
            bounds, noun, before, after = quantity
            unit = stem(noun[-1])
            is_data = any(word[0] in (LITERAL, "→", "=") for word in (*before, *after[:1]))
            if unit in _TIMES or is_data or (after == ["or"] or before == ["or"]):
                continue
            is_bare = not any(".." in word for word in clause.rest)
            # "The script should unfold over twelve sentences" says how long, whatever the verb.
            is_extent = (
                unit in UNITS and clause.subject and len(before) == 1 and before[0] in PREPOSITIONS
            )
            is_making = clause.verb in MAKING or is_extent
            if not is_making and not self._is_limit(quantity, is_bare):
                continue
            things = frozenset({unit}) if unit in UNITS else content(noun) or frozenset({unit})
            if unit == "word" and (kind := OPTIONS.keys() & up_to(after[:3], {","})):
                things |= kind  # "Five words in capitals".
            subject = self._counted_in(quantity, last)
            verb = PUT if is_making or not clause.verb else clause.verb
            last = self._demand(subject, Measure("count", verb, things), bounds)
            yield last

    def _is_limit(self, quantity: _Quantity, is_bare: bool) -> bool:
        """Whether a number with an unknown verb, or with none, limits anything."""
        if content(quantity.before) and not self.is_request:
            return False
        if self.clause.verb or self.clause.subject or self.clause.is_dependent:
            return not is_bare or stem(quantity.noun[-1]) in UNITS
        stands_alone = not (is_bare or quantity.before or content(quantity.after))
        return bool(self.parse.setting) or stands_alone

    def _counted_in(self, quantity: _Quantity, last: Demand | None) -> Subject:
        _, noun, before, after = quantity
        unit = stem(noun[-1])
        link = [word for word in before if word not in (",", "with", "a", "total")]
        if last and (link not in (["and"], ["but"], []) or _is_apiece(after)):
            counted = min(last.measure.things)
            named = self.task.subject([word for word in _trimmed(link) if word != "and"])
            if named.noun in PARTS | GENRES:
                return named
            if counted != "word" and "each" in (*link, *after[:1]):
                return Subject("each", counted)
            return Subject("other", unit, frozenset((*before, *after, str(quantity.bounds))))
        described = list(takewhile(_is_in_noun, after))
        describes = unit in UNITS and not noun[-1].endswith("s") and content(described)
        if describes and not (_is_verbal(described[0]) or self.is_request or self.clause.is_step):
            return self.task.subject(described)  # "A 50-word summary".
        subject = self._about([] if last else before, after)
        if last and not (after and after[0] in PLACING):
            subject = last.subject if link else Subject("other", unit, frozenset(noun))
        if subject == WHOLE and not self.is_request and self._is_partial(quantity):
            which = content((*noun[:-1], *after))
            return Subject("part" if unit in UNITS else "other", "", which)
        return subject

    def _is_partial(self, quantity: _Quantity) -> bool:
        """Whether it counts only some, as "two sentences about the price" does."""
        _, noun, _, after = quantity
        is_length, verb = stem(noun[-1]) in UNITS, self.clause.verb
        first = after[0] if after else ""
        if first in ("of", "on", "about"):
            return self.task.subject(after[1:]) != WHOLE or "the" not in after[:2]
        if verb in SHAPING and (is_length or first == "with"):
            return False
        kind = content(noun[:-1])
        if stem(noun[-1]) in ("paragraph", "section") and self.clause.subject:
            kind &= PARTS | {"introductory", "conclud", "additional"}  # The rest only praise them.
        if is_length and (verb == stem("add") or kind):
            return True
        if first == "to" and not self.clause.subject and stem(noun[-1]) in UNITS - {"word"}:
            return True  # "Use two sentences to introduce yourself".
        if first in (",", "(", ":", "separated", "each") or first in PLACING or is_reason(after):
            return False
        return bool(content(after) - GENRES)

    def _terms(self, frequencies: list[_Quantity]) -> Iterator[Demand]:
        text = " ".join(up_to(self.clause.rest, CONDITIONS))
        pieces = re.split(f"({_LITERALS})", text) if LITERAL in text else []
        for index, run in enumerate(pieces[1::2]):
            before, after = pieces[2 * index].split(), pieces[2 * index + 2].split()
            frequency = frequencies[index] if len(frequencies) == len(pieces) // 2 else None
            if _CONTRASTS.isdisjoint(before[-3:]):
                yield from self._run_of_terms(run, before, after, frequency, is_first=not index)

    def _run_of_terms(
        self, run: str, before: Words, after: Words, frequency: _Quantity | None, is_first: bool
    ) -> Iterator[Demand]:
        """`run` is one literal, or a list of them."""
        clause = self.clause
        said = " ".join((*self.parse.setting, *clause.subject, *before))
        is_named = bool(re.search(_NAMING, said))
        is_asked_for = is_named and clause.verb in PUTTING | STRESSING
        if not clause.negated and (
            clause.is_step or not (is_asked_for or _EXAMPLES.isdisjoint(before))
        ):
            return
        bounds = frequency.bounds if frequency else _NEVER if clause.negated else _AT_ALL
        literals = [self.parse.literals[int(index)] for index in re.findall(r"\d+", run)]
        terms = [_as_term(literal.text) for literal in literals]
        is_any = " or " in run or ("of" in before and any(map(is_quantity, before)))
        alternatives = frozenset(terms if is_any and not clause.negated else ())
        edge, subject = self._edge(before, after)
        if edge and not alternatives and any(map(str.isalnum, terms[0])):
            yield self._demand(subject, edge, bounds, terms[0])
        if not edge and (frequency or self._puts_wording(is_named)):
            place = frequency.after if frequency else after
            subject = self._worded(before if is_first else [], place)
        elif not edge or clause.negated:
            return
        for literal, term in zip(literals, terms, strict=True):
            demand = self._demand(subject, Measure("term", term), bounds, literal.text)
            is_exact = literal.is_code or not (is_named or edge)
            yield demand._replace(alternatives=alternatives, is_exact=is_exact)

    def _puts_wording(self, is_named: bool) -> bool:
        clause = self.clause
        if clause.verb in PUTTING:
            return True
        if not clause.verb:
            return is_named and FORBIDDING.isdisjoint(map(verb_stem, self.parse.setting))
        is_wanted = clause.verb in STRESSING | SHAPING | PRODUCING
        return is_named and is_wanted and not clause.negated

    def _worded(self, before: Words, after: Words) -> Subject:
        """Where a wording is wanted or banned."""
        thing = re.split(rf"{_NAMING}|\bfollowing\b", " ".join(before))[0].split()
        thing = [word for word in thing if not is_quantity(word) and _EXAMPLES.isdisjoint(before)]
        subject = self._about(thing, after)
        after = [word for word in after if word != "anywhere"]
        if subject != WHOLE or not self.clause.negated or not after:
            return subject
        if after[0] in PLACING or after[0] in ("or", "and", ",") or is_reason(after):
            return WHOLE
        # Whatever else a ban says may narrow it: "with a capital", "on its own".
        limits = content(up_to(after, _ASIDES)) - GENRES | {*after} & {"own", "before", "after"}
        return Subject("other", "", limits) if limits else WHOLE

    def _edge(self, before: Words, after: Words) -> tuple[Measure | None, Subject]:
        """Whether a wording is to come first or last, and in what."""
        clause = self.clause
        if clause.verb in OPENING | CLOSING and (not before or "with" in before):
            thing = up_to(before, {"with", "off"})
            if content(before[len(thing) :]) <= UNITS | _WORD_FOR_WORD | {"question", "statement"}:
                is_named = content((*clause.subject, *thing)) or "your" in (*clause.subject, *thing)
                subject = self.task.subject(clause.subject or thing)
                subject = subject if is_named or subject != WHOLE else self.unsaid
                return Measure("start" if clause.verb in OPENING else "end"), subject
        said = after if after[:1] == ["as"] else clause.subject
        is_equated = after[:1] == ["as"] or clause.verb in ("be", "read")
        if is_equated and (match := re.search(_EDGE, " ".join(said))):
            return Measure("start" if match[1] else "end"), self.task.subject(match[2].split())
        return None, WHOLE

    def _actions(self) -> Iterator[Demand]:
        """Always and never: how often something is done."""
        clause, rest = self.clause, up_to(self.clause.rest, _ASIDES)
        verb = PUT if clause.verb in PUTTING else CHANGE if clause.verb in CHANGING else clause.verb
        if clause.is_half or not _CONTRASTS.isdisjoint(rest) or "other" in rest:
            return
        subject = self.unsaid if clause.is_dependent and verb == PUT else WHOLE
        if clause.negated:
            actions = () if any(map(is_quantity, rest)) else self._banned(verb, rest)
        elif clause.verb in REMOVING and "all" in rest:
            actions = self._banned(PUT, rest)
        else:
            for action in () if "or" in rest else self._wanted(verb, rest):
                yield self._demand(subject, action, _AT_ALL)
            return
        yield from (self._demand(subject, action, _NEVER) for action in actions)

    def _action(self, verb: str, words: Words) -> Measure:
        thing = up_to(self.parse.spelt(words), PREPOSITIONS - {"of"})
        around = content(self.parse.spelt((*words[len(thing) :], *self.clause.subject)))
        order = {word for word in words if word in ("before", "after") or word.isdecimal()}
        # A common word still narrows it after "for": "fixes for style".
        cases = {stem(w) for last, w in pairwise(words) if last == "for" and _is_in_noun(w)}
        things = content(thing) | (around - GENRES) | order | cases or around
        if not things and len(plain := frozenset(thing) - FUNCTION_WORDS) > 1:
            things = frozenset(map(stem, plain))  # "The final answer".
        return Measure("count", verb, things)

    def _banned(self, verb: str, rest: Words) -> Iterator[Measure]:
        options = [rest]
        listed = up_to(rest, PREPOSITIONS)
        if "or" in listed and not content(rest[len(listed) :]) - GENRES:
            options += (part.split() for part in re.split(r",|\bor\b", " ".join(listed)))
        for action in (self._action(verb, option) for option in options):
            is_wording = all(word[0] == LITERAL for word in action.things - _WORD_FOR_WORD)
            if not is_wording or (verb != PUT and bool(action.things) == bool(rest)):
                yield action

    def _wanted(self, verb: str, rest: Words) -> set[Measure]:
        clause = self.clause
        found = {self._action(verb, rest)}
        # "Always ask before you act" contradicts "never ask"; "ask before you act" may refine it.
        if clause.insists or any(word in ("every", "each") or ".." in word for word in rest):
            found.add(self._action(verb, up_to(rest, _TAILS)))
            found.add(self._action(verb, up_to(rest, {",", "and"})))
        if verb == CHANGE and "in" in rest:
            found.add(self._action(verb, up_to(rest[rest.index("in") + 1 :], _TAILS)))
        # "Lay it out as a table" uses a table.
        thing = up_to(rest, {"as", "in", "with"})
        shape = up_to(rest[len(thing) + 1 :], _TAILS)
        is_new = shape[:1] in (["a"], ["an"]) or (shape and shape[0] not in FUNCTION_WORDS)
        is_of_whole = self.is_request or shape[:1] in (["a"], ["an"]) or not content(thing) - GENRES
        if is_new and is_of_whole and clause.verb in MAKING:
            found.add(self._action(PUT, shape))
            found.add(self._action(PUT, shape[-1:]))
            found.update(self._action(PUT, [word]) for word in shape[:1] if word in OPTIONS)
        is_bare = FUNCTION_WORDS.issuperset(rest)
        return {action for action in found if action.things or (verb != PUT and is_bare)}

    def _choices(self) -> Iterator[Demand]:
        clause = self.clause
        if OPTIONS.keys().isdisjoint(clause.rest):
            return
        if clause.verb not in MAKING and (clause.verb or not self.parse.setting):
            return
        rest = up_to(clause.rest, _ASIDES | _CONTRASTS | {"that", "which", "about"})
        if clause.negated:
            rest = up_to(rest, _AROUND)  # "No text outside the JSON" bans the text.
        named = [(i, *pair) for i, word in enumerate(rest) for pair in OPTIONS.get(word, ())]
        for index, family, option in named:
            is_sole = "or" not in rest and all(o == option for _, f, o in named if f == family)
            if (is_sole or clause.negated) and (subject := self._chosen_for(family, rest, index)):
                bounds = _NEVER if clause.negated else _AT_ALL
                yield self._demand(subject, Measure("choice", family), bounds, option)

    def _chosen_for(self, family: str, rest: Words, index: int) -> Subject | None:
        """None where the word only describes a thing: "a JSON parser", "this French letter"."""
        clause = self.clause
        links = [i for i in range(index) if rest[i] in ("in", "as", "with", "using", "a", "an")]
        before = up_to(rest[: links[-1] if links else index], OPTIONS.keys() | {","})
        after = [word for word in rest[index + 1 :] if word not in OPTIONS]
        noun = list(takewhile(_is_in_noun, after))
        place = after[len(noun) :]
        if place[:1] == ["of"] and family == "layouts":
            return None
        if family in STYLES:
            before = _styled(before)
            is_manner = clause.verb in SHAPING or not all(map(telling_stem, (*noun, *after[-1:])))
            if content(noun) - (GENRES if self.is_request else set()) or not is_manner:
                return None
        elif content(noun) - CARRIERS or not self._is_form(family, rest, index):
            return None
        subject = self._about(before if links or clause.verb in SHAPING - {"be"} else [], place)
        is_limited = place[:1] not in (["and"], [","], ["with"]) and content(place) - GENRES
        if subject == WHOLE and is_limited and not self.is_request and not is_reason(place):
            return Subject("other", "", content(place))
        return subject

    def _is_form(self, family: str, rest: Words, index: int) -> bool:
        clause = self.clause
        if rest[index - 1] in ("this", "the", "from", "of") and "-" not in rest[index]:
            return "language" in rest[index:] and "in" in rest[:index]
        if family.endswith("languages"):
            return "in" in rest[:index] or not clause.verb or clause.verb in (USE, "be")
        if family == "layouts" and any(map(is_quantity, rest)):
            return False
        # An answer may include a table without being one.
        only_includes = clause.verb in PUTTING - PRODUCING - SHAPING and "only" not in rest
        if family == "layouts" or (family == "formats" and clause.verb != USE):
            return clause.negated or not only_includes
        return True


def _is_apiece(after: Words) -> bool:
    """True after "ten words each", and false after "four paragraphs, each numbered"."""
    return bool(after) and after[0] in ("each", "apiece") and not any(map(_is_in_noun, after[1:2]))


def _as_term(wording: str) -> str:
    return " ".join(re.sub(r"[,.!?](?= |$)", "", wording.lower()).split()) or wording


def _counted(after: Words) -> list[str]:
    """The noun that a number counts, with the words that describe it."""
    described = list(takewhile(lambda w: _is_in_noun(w) or w in (",", "and", "very"), after[:5]))
    for index, word in enumerate(described):
        is_adjoining = {",", "and"}.isdisjoint(described[:index])
        if (stem(word) in UNITS and described[0] != "and") or (word.endswith("s") and is_adjoining):
            return described[: index + 1]
        if word.endswith("s"):
            break
    return list(takewhile(_is_in_noun, after[:3]))


def _before_measure(words: list[str]) -> list[str]:
    """Without "a word count ranging from", which says how long and not what."""
    thing, *measure = re.split(_MEASURED, " ".join(words))
    return words if not measure or "of" in measure[-1].split()[:1] else thing.split()


def _styled(words: list[str]) -> list[str]:
    """The object in "make the tone light and ...", without the adjectives that follow it."""
    if not DETERMINERS.intersection(words[:1]):
        return []
    ends = (i for i, word in enumerate(words) if _is_in_noun(word) and not content([word]) - GENRES)
    return words[: next(ends, len(words)) + 1]


def _trimmed(words: Words) -> list[str]:
    """Without the small words that lead on to what follows."""
    end = len(words)
    while end and (not _is_in_noun(words[end - 1]) or _is_verbal(words[end - 1])):
        end -= 1
    return list(words[:end])


def _is_in_noun(word: str) -> bool:
    return word[0].isalpha() and word not in FUNCTION_WORDS


def _is_verbal(word: str) -> bool:
    return word.endswith(("ing", "ed")) and verb_stem(word) in MAKING and stem(word) not in PARTS

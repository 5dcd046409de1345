"""What only one of the two texts says.

Words that go while others come in their place are a rewording. It is a concern when words go and
none come, when words come and none went, or when the word names a thing, which has few synonyms.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from prompt_optimizer.criteria_data import words
from prompt_optimizer.improving.draft import PERSONA
from prompt_optimizer.improving.guard.alignment import Shift, Side, found_in
from prompt_optimizer.improving.guard.clauses import (
    CONDITIONS,
    DIRECTIONS,
    EXCEPTIONS,
    EXCLUSIVE,
    REASONS,
    Clause,
    Line,
    Term,
    is_term,
    negates,
    roots_of,
)
from prompt_optimizer.improving.guard.numbers import UNITS, values_in, values_of
from prompt_optimizer.improving.guard.stems import (
    NUMBER_WORDS,
    has_opposite,
    is_listed,
    root,
    senses,
    stems,
    words_of,
)
from prompt_optimizer.prompt.blocks import Block
from prompt_optimizer.prompt.sentences import Sentence
from prompt_optimizer.scoring.lexicon import (
    DETERMINERS,
    FUNCTION_WORDS,
    PREPOSITIONS,
    QUALITIES,
    QUANTIFIERS,
    VERBS,
    classify,
    stem,
    terms_of,
)
from prompt_optimizer.scoring.statements import QUOTED

_CONSEQUENTIAL, _PROCEDURAL = words("guard", "consequential"), stems("procedural")
_EXCEPTING = (
    CONDITIONS | EXCEPTIONS | EXCLUSIVE | {"but", "without", "before", "otherwise", "alone"}
)
_STYLES = words("guard", "styles")
_PLAIN_QUALITIES = QUALITIES - _STYLES
_NAME = re.compile(r"(?<=[\w,] )(?<!\d )[A-Z][\w+#]*[\w+#]")
_PARTICULAR = re.compile(
    r"(?P<code>`[^`\n]{1,200}+`|(?<![\w/.-])[\w/.-]{1,120}\w\.[a-z]{2,4}\b|(?<!\S)/\w[\w/-]++"
    r"|\b[a-z]++[A-Z]\w+|\b[^\W_]++_\w+)"
    r"|(?:(?<=\b[Uu]se )|(?<=\b[Uu]sing ))(?P<tool>[a-z]{3}[\w-]*+)"
    rf"|(?P<name>{_NAME.pattern})|(?<![\w.])[$€£]?\d++(?:[.,:]\d++)*+(?:%|k\b)?"
    rf"|\b(?:{'|'.join(list(NUMBER_WORDS)[2:])})(?= (?:\w+ )?(?:{'|'.join(UNITS)})\b)"
)
_NOT_A_NOUN = re.compile(r"\w{2}(?:ing|ed|ly|ful|ive|ous|[ai]ble|ic|ical|est)$|^.{0,2}$|\d")
_BEFORE_A_NOUN = DETERMINERS | QUANTIFIERS | VERBS | PREPOSITIONS - {"to"}


def losses(side: Side) -> Iterator[Shift]:
    """`side` is the original."""
    other = side.other
    for line in side.changed:
        if _may_go(line, side):
            continue
        echoes = side.counterparts(line)
        echo = echoes[0] if echoes else None
        if not side.draft.reading.is_english:
            if side.share(line.terms, other.changed_senses) < 0.35:
                yield Shift("dropped", "This is gone.", line, None)
        elif _is_stranger(line, side):
            near = side.vicinity(line)
            is_alone = (
                side.is_close and not echoes and not any(_is_stranger(n, other) for n in near)
            )
            is_unreplaced = 2 * other.surplus(near) < len(side.unmatched(line.terms))
            if is_alone or is_unreplaced or _lost_nouns(line, side):
                yield Shift("dropped", "This is gone.", line, None)
        else:
            if not all(other.has_phrase(words_of(each)) for each in QUOTED.findall(line.text)):
                yield Shift("replaced", "The quoted words are changed.", line, echo)
            for what in filter(None, _lost_parts(line, side)):
                yield Shift("dropped", f"{what} is gone.", line, echo)


def _lost_parts(line: Line, side: Side) -> Iterator[str]:
    for name in () if _is_title(line.text) else _NAME.findall(line.text):
        if terms_of(name) and _is_unknown(name, line, side):
            yield f'"{name}"'
    spare = side.other.surplus(side.counterparts(line))
    for clause in line.clauses:
        if not PERSONA.match(" ".join(clause.words[:6])):
            yield _lost_from(clause, side, spare)
    # In a free rewording, one noun may well have become another, or a verb.
    nouns = _lost_nouns(line, side)
    if side.is_close or len(nouns) > 1 or (nouns and not spare):
        yield line.quote(term.word for term in nouns)


def _lost_from(clause: Clause, side: Side, spare: int) -> str:
    """`spare` counts the new words that may be standing in for lost ones."""
    line, other, whole = clause.line, side.other, clause.line.quote(clause.words)
    if _is_lone_exception(clause, side):
        return f"The exception {whole}"
    if _is_missing_from_its_list(clause, side):
        return whole
    lost = [term for term in side.unmatched(clause.terms) if term.word not in _PLAIN_QUALITIES]
    if not lost:
        return ""
    echoes, unknown = side.counterparts(line), side.unknown(lost)
    particular = [term for term in unknown if terms_of(term.word)]
    is_whole = side.weight(lost) >= 0.6 * side.weight(clause.terms) and not side.partner(clause)
    if is_whole and clause.is_condition and spare < (len(lost) if clause.is_exception else 1):
        conditions = (c for echo in echoes for c in echo.clauses if c.is_condition)
        if all(condition in other.claims for condition in conditions):
            return f"The {'exception' if clause.is_exception else 'condition'} {whole}"
    is_telling = clause.is_item or len(lost) > 1 or (particular and side.is_close)
    if is_whole and is_telling and clause not in side.claims and 2 * spare < len(lost):
        return whole
    unknown = [t for t in unknown if not t.word.endswith("ly") and (t.position or particular)]
    is_unreplaced = not any(other.unmatched(echo.terms) for echo in echoes)
    is_telling = len(particular) > 1 or (side.is_close and not any(map(_is_aside, unknown)))
    return line.quote(term.word for term in unknown) if is_unreplaced and is_telling else ""


def _is_lone_exception(clause: Clause, side: Side) -> bool:
    """Whether its sentence's counterparts have no word with which to make an exception."""
    if not clause.is_exception or "until" in clause.openers:
        return False
    echoes = side.counterparts(clause.line)
    denials = sum(negates(word) for echo in echoes for word in echo.words)
    has_no_more = denials <= sum(map(negates, clause.line.words))
    return bool(echoes) and has_no_more and _EXCEPTING.isdisjoint(side.said_for(clause.line))


def _is_aside(term: Term) -> bool:
    """Such as the "basis" of "on the basis of"."""
    return not terms_of(term.word) and not is_listed(term.word) and term.word not in VERBS


def _is_missing_from_its_list(item: Clause, side: Side) -> bool:
    """Its words may well stand elsewhere in a long prompt."""
    previous = item.previous
    if not (item.is_item and item.terms and previous and previous.is_item):
        return False
    if not (home := side.partner(previous)) or not home.is_item:
        return False
    around = side.other.lines[max(0, home.line.index - 1) : home.line.index + 2]
    if any(2 * len(found_in(item.terms, line.senses)) >= len(item.terms) for line in around):
        return False
    partner = side.partner(item)
    has_moved = partner and side.other.partner(partner) is item
    return not has_moved and not side.other.unmatched(home.line.terms)


def _lost_nouns(line: Line, side: Side) -> list[Term]:
    return [
        term
        for clause in line.clauses
        if not PERSONA.match(" ".join(clause.words[:6]))
        for term in side.unknown(clause.terms)
        if _is_noun(term, clause)
    ]


def _is_noun(term: Term, clause: Clause) -> bool:
    word = term.word
    is_plural = word.endswith("s") and not word.endswith(("is", "ss", "us"))
    is_thing = is_plural and classify(word).kind == "plain" and not is_listed(word)
    if not (terms_of(word) or is_thing) or clause.line.is_verb(word):
        return False
    if word in DIRECTIONS or _NOT_A_NOUN.search(word):
        return False
    start = term.position
    while is_term(before := clause.beside(start - 1)) and before not in VERBS:
        start -= 1
    if not before:
        return len(clause.words) <= 3 and not clause.is_condition
    return before in _BEFORE_A_NOUN or before.isdigit() or (before in ("is", "are") and is_plural)


def _is_stranger(line: Line, side: Side) -> bool:
    """Whether the other text has no sentence like this one."""
    if not line.terms or line.is_label or side.is_claimed(line):
        return False
    present = frozenset().union(*(echo.senses for echo in side.counterparts(line)))
    return side.share(line.terms, present) < 0.55


def _may_go(line: Line, side: Side) -> bool:
    """Labels, repeats, broken tags, and advice that would fit any prompt."""
    if not line.terms or line.is_label or re.fullmatch(r"[<\\/ ]+[\w-]+[/> ]*", line.text):
        return True
    wanted, is_negative = roots_of(line.key), any(map(negates, line.key))
    holders = min((side.other.lines_with.get(each, []) for each in wanted), key=len, default=[])
    for kept in filter(side.other.twins.get, holders[:12]):
        if wanted <= roots_of(kept.key) and is_negative == any(map(negates, kept.key)):
            return True
    if line.sentence.block.use != "instruction" or not side.draft.reading.is_english:
        return False
    statement = side.draft.statement_at(line.sentence.start)
    if terms_of(line.text) or (statement and statement.anchors) or _STYLES.intersection(line.key):
        return False
    preaches = not _PLAIN_QUALITIES.isdisjoint(line.key) and len(line.terms) <= 5
    return preaches or bool(PERSONA.match(line.text) and len(line.terms) <= 1)


def _is_title(text: str) -> bool:
    return text.isupper() or text.istitle()


def _is_unknown(text: str, line: Line, side: Side) -> bool:
    """Whether the other text has nothing that this name could stand for."""
    present = side.other.all_senses
    said = (line.spelling.get(word, word).split()[0] for word in words_of(text))
    return any(
        root(word) not in present and (has_opposite(word) or senses(word).isdisjoint(present))
        for word in said
        if word not in FUNCTION_WORDS and not side.other.has_form_of(word)
    )


def inventions(side: Side) -> Iterator[Shift]:
    """Files, numbers, names and code that the author never gave. `side` is the rewrite."""
    document = side.draft.document
    for line in side.changed:
        start, end = line.sentence.start, line.sentence.end
        matches = _PARTICULAR.finditer(document.text[start:end])
        if found := [match for match in matches if _is_invented(match, line, side)]:
            names = ", ".join(dict.fromkeys(match[0] for match in found[:5]))
            spans = tuple((start + match.start(), start + match.end()) for match in found)
            echoes = side.counterparts(line) if side.is_claimed(line) else []
            source, spans = (echoes[0], spans) if echoes else (None, ((start, end),))
            yield Shift("invented", f"The author never gave {names}.", source, line, False, spans)
    for span in (span for span in document.spans if span.kind == "code"):
        body = side.draft.text_of(span).partition("\n")[2]
        if 2 * len((said := roots_of(words_of(body))) - side.other.all_senses) > len(said):
            start, end = span.start, span.end
            code = Line(Sentence(Block("code", start, start, end), start, end, ""), body)
            yield Shift(
                "invented", "The author never gave this code.", None, code, False, ((start, end),)
            )


def _is_invented(match: re.Match[str], line: Line, side: Side) -> bool:
    text = match[0]
    if match["code"]:
        parts = words_of(re.sub("(?<=[a-z])(?=[A-Z])", " ", text))
        is_given = side.other.has_phrase(words_of(text)) or side.other.has_phrase(parts)
        return not is_given and "".join(parts) not in side.other.vocabulary
    if match["tool"]:
        word = words_of(text)[0]
        is_rare = terms_of(word) and not is_listed(word) and not word.endswith("s")
        following = words_of(match.string[match.end() : match.end() + 20])[:1]
        return bool(is_rare) and not any(map(is_term, following)) and _is_unknown(word, line, side)
    if match["name"]:
        # German gives every noun a capital.
        is_name = side.draft.document.language != "de" and not _is_title(line.text)
        return is_name and bool(terms_of(text)) and _is_unknown(text, line, side)
    return not values_in(text) <= values_of(side.other.draft)


def additions(side: Side) -> Iterator[Shift]:
    """Rules and exceptions that answer to nothing in the original. `side` is the rewrite."""
    if not side.draft.reading.is_english:
        return
    for line in side.changed:
        if line.text.rstrip("* ").endswith(":"):
            continue
        if any(_sets_off_something(clause, side) for clause in line.clauses):
            yield Shift("added", "It asks for an action that the author did not.", None, line)
        elif _is_fallback(line) and not any(clause.is_exception for clause in line.clauses):
            continue
        elif side.is_claimed(line):
            yield from _insertions(line, side)
        elif len(_novelties(line.terms, side)) > 1:
            replaced = side.other.surplus(side.vicinity(line))
            if replaced < max(2, len(side.unmatched(line.terms)) - 1):
                yield Shift("added", "The author did not say this.", None, line)
    yield from _contradictions(side)


def _insertions(line: Line, side: Side) -> Iterator[Shift]:
    other, echoes = side.other, side.counterparts(line)
    spare, source = other.surplus(echoes), echoes[0] if echoes else None
    replaces_nothing = other.is_close and not any(other.unmatched(echo.terms) for echo in echoes)
    had_condition = not side.said_for(line).isdisjoint({"if", "when", "unless"})
    for clause in line.clauses:
        fresh = side.unmatched(clause.terms)
        is_whole = (
            side.weight(fresh) >= 0.6 * side.weight(clause.terms) and clause not in side.claims
        )
        novelties, quote = _novelties(fresh, side), line.quote(clause.words)
        is_proviso = clause.is_exception or (clause.is_condition and not had_condition)
        if (is_whole and is_proviso and len(fresh) > spare) or _is_lone_exception(clause, side):
            yield Shift("scope", f"It adds the proviso {quote}.", source, line)
        elif (novelties and _is_missing_from_its_list(clause, side)) or (
            is_whole and len(novelties) > 1 and not spare and not side.partner(clause)
        ):
            yield Shift("added", f"It adds {quote}.", source, line)
        elif novelties and replaces_nothing and REASONS.isdisjoint(clause.openers):
            yield Shift("added", f"It adds {line.quote(t.word for t in novelties)}.", source, line)


def _is_fallback(line: Line) -> bool:
    """It says what to do when something is missing or unclear."""
    return any(
        clause.is_negative or not _PROCEDURAL.isdisjoint(map(stem, clause.words))
        for clause in line.clauses
        if clause.is_condition and not clause.is_exception
    )


def _sets_off_something(clause: Clause, side: Side) -> bool:
    """Such as a push or a refund, of which the original says nothing."""
    verb = next((word for word in clause.words if word not in FUNCTION_WORDS), "")
    if verb not in _CONSEQUENTIAL or clause.is_negative or clause.is_condition:
        return False
    if side.partner(clause) or clause in side.claims or side.other.has_form_of(verb):
        return False
    near = (each for line in side.vicinity(clause.line) for each in line.clauses)
    is_order = clause.beside(clause.words.index(verb) - 1) not in DETERMINERS
    return is_order and not any(senses(verb) & c.senses for c in near if not side.other.partner(c))


def _novelties(terms: Iterable[Term], side: Side) -> list[Term]:
    """The terms that bring in a new subject."""
    return [t for t in side.unknown(terms) if terms_of(t.word) and stem(t.word) not in _PROCEDURAL]


def _contradictions(side: Side) -> Iterator[Shift]:
    """A rule is also lost when a new sentence overrules it."""
    rule, new = "conflicting-instructions", side.draft
    if side.changed and new.hits(rule) and len(new.hits(rule)) > len(side.other.draft.hits(rule)):
        changed = {line.sentence.start: line for line in side.changed}
        places = (place for hit in new.hits(rule) for place in (hit.start, hit.related))
        for statement in (new.statement_at(place) for place in places if place is not None):
            if statement and (line := changed.get(statement.start)):
                yield Shift("reversed", "It contradicts another rule.", None, line)

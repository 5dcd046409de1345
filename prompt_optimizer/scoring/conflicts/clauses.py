"""A sentence cut into the clauses that demand something: of what, by which verb, yes or no."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from prompt_optimizer.criteria_data import load, words
from prompt_optimizer.scoring.lexicon import FUNCTION_WORDS, PREPOSITIONS, VERBS, stem

Words = Sequence[str]


def stems(name: str) -> frozenset[str]:
    return frozenset(map(stem, words("conflicts", name)))


LITERAL = "¶"
"""With an index, the token of a quotation, a piece of code, a variable or a named word."""
WORDING = "(?:key ?)?(?:word|phrase|term|expression)s?"
DETERMINERS = frozenset({"a", "an", "the", "your", "this", "these", "each", "every", "all", "any"})
CONDITIONS = frozenset({"if", "when", "whenever", "where", "wherever", "until"})
PUTTING, SHAPING = stems("putting_verbs"), stems("shaping_verbs")
PRODUCING, TELLING = stems("producing_verbs"), stems("telling_verbs")
OPENING, CLOSING = stems("opening_verbs"), stems("closing_verbs")
FORBIDDING, STRESSING = stems("forbidding_verbs"), stems("stressing_verbs")
MAKING = PUTTING | SHAPING | PRODUCING | TELLING | OPENING | CLOSING
USE = stem("use")

_DATA = load("conflicts")
NUMBERS = {word: n for n, word in enumerate(_DATA["vocabulary"]["counting"].split(), 1)}
NUMBERS |= {word: 10 * n for n, word in enumerate(_DATA["vocabulary"]["tens"].split(), 2)}
_MULTIPLES = {"dozen": 12, "hundred": 100, "thousand": 1000}
_KNOWN_VERBS = MAKING | FORBIDDING | STRESSING
_ANY_VERB = frozenset(map(stem, VERBS))
_PARTICIPLES = {"written": "write", "kept": "keep", "made": "make", "given": "give", "said": "say"}
_PARTICIPLES |= {
    "shown": "show",
    "woven": "weave",
    "broken": "break",
    "used": "use",
    "told": "tell",
}
_PARTICIPLES |= {word: word for word in ("split", "present", "absent", "forbidden", "avoid")}
_FINITE = {"is": "be", "are": "be", "be": "be", "has": "have", "does": "do"}
_IRREGULAR = _PARTICIPLES | _FINITE | {"being": "be", "using": "use", "exceeding": "exceed"}
_IRREGULAR |= {"surpasses": "surpass"}
_MODALS = frozenset({"must", "should", "shall", "may", "can"})
_SEQUENCE = frozenset({"first", "then", "next", "afterwards"})
_ADVERBS = _SEQUENCE | {"always", "never", "not", "also", "please", "just", "ever", "still", "now"}
_ADVERBS |= {"however", "moreover", "furthermore", "instead", "oh"}
_JOINTS = frozenset({",", ";", "(", ")", "and", "but", "yet", "while", "or", "nor", "so"})
_HEDGES = frozenset({"possible", "necessary", "appropriate", "needed", "applicable", "relevant"})
_OF_WORDS = stems("properties") | {"order", stem("choice"), "list", "density"}
_SUPPOSING = frozenset({"would", "could", "might", "whether", "if", "how", "why"})
_UNJOINED = frozenset({"without", "ensuring", "because"})
_CUTTING = _JOINTS | _UNJOINED | {"that", "which", "to"}
_RELATIVES = frozenset(
    {"that", "which", "who", "because", "since", "why", "how", "whether", "what"}
)
_ENDS_OF_A_SUBJECT = _JOINTS | _RELATIVES
_LEADING = PREPOSITIONS | CONDITIONS | {"after", "before", "once", "while", "although", "though"}
_LEADING |= {"given", "since", "because", "despite", "regarding", "even", "should"}

_TOKEN = (
    r"""(`+|"[^"]{1,300}"|“[^“”]{1,300}”|\{+[^{}]{1,80}\}+"""
    r"""|(?<![\w'])['‘](?:[^'‘’]|(?<=\w)['’](?=\w)){1,200}['’](?!\w))"""
    r"|\d{1,3}(?:,\d{3})+(?!\d)|\d+(?![\w./:])"
    r"|[^\W_][\w'’#]*+(?:(?:[./]|-(?!\d|(?:word|sentence|paragraph|line|character|page)\b))\w++)*+"
    r"|[,;:()—≤≥<>~%$=→]|(?<=\d)\+|(?<=\d) ?[-–] ?(?=\d)|(?<= )[-–]-?(?= )"
)
_ROUGHLY = "about|around|roughly|approximately|nearly|close to|~"
_QUANTITY = (
    r"(?<!\S)(?:(?:(?P<most>(?:no|not) (?:more|longer|greater) than|at (?:the )?most|up to|within"
    r"|≤|(?:an? )?max(?:imum)?(?: length)?(?: of)?)"
    r"|(?P<least>(?:no|not) (?:fewer|less|shorter) than|at (?:the )?(?:very )?least|≥"
    r"|(?:an? |at )?min(?:imum)?(?: length)?(?: of)?)"
    r"|(?P<under>under|below|(?:fewer|less|shorter) than|<)"
    r"|(?P<over>over|above|beyond|in excess of|upwards of|(?:more|longer|greater) than|>)"
    r"|(?P<exact>exactly|precisely|just|only)|(?P<between>between)) )?"
    rf"(?:(?P<rough>{_ROUGHLY}) )?(?P<low>[0-9]{{1,9}})"
    r"(?: (?:to|or|(?(between)and|to)) (?P<high>[0-9]{1,9}))?(?P<plus> \+)?"
    r"(?:(?P<unit>(?: [a-z]+){0,2}?)(?: ,)? (?:(?P<or_less>or (?:fewer|less|under|shorter)"
    r"|max(?:imum)?|at most)|(?P<or_more>or (?:more|longer)|min(?:imum)?|at least)"
    r"|(?P<or_so>or so))(?! (?:of |than |length )|\w| \d))?(?!\S)"
)
_FRAME = (
    r"(?:(?:(?:to )?ensur(?:e|ing)|(?:mak(?:e|ing)|be|being) (?:sure|certain))(?: that| to)?"
    r"(?: you)?|(?:remember|try|aim|strive|take care|be careful)(?: to| that|(?= not to))|note that"
    r"|(?:keep|bear) in mind(?: that)?|it is (?:\w+ )?(?:important|essential|crucial|vital"
    r"|imperative|mandatory|necessary|critical|required)(?: that| to|(?= not to))"
    r"|(?:i|we|i'd|we'd)(?: would)?(?: (?:want|need|like) you to|(?= (?:want|need) ))"
    r"|(?:can|could|would) you|your (?:task|job|goal) is to)(?= )"
)
_RULING = (
    r"(.*?)\b(?:is|are) (?:\w+ly )?(?:(forbidden|prohibited|banned|disallowed)|(required|mandatory)"
    r"|limited|capped|restricted)\b(.*)"
)


class Clause(NamedTuple):
    """Its tokens are lower case. A quantity is one token: `3`, or with bounds `0..3` and `3..`."""

    subject: Words
    verb: str
    """Its stem. Empty in a phrase such as "300 words at most"."""
    rest: Words
    negated: bool = False
    insists: bool = False
    """Whether it says "always" or "must"."""
    is_dependent: bool = False
    """Whether it goes on about what the clause before it named: "..., limited to 50 words"."""
    is_step: bool = False
    """Whether it says "first" or "then"."""
    is_half: bool = False
    """Whether it may be half of one ban: "never catch an error and ignore it"."""


class Literal(NamedTuple):
    text: str
    is_code: bool


class Parse(NamedTuple):
    setting: Words
    """The label and the phrases that stand before the first clause."""
    clauses: list[Clause]
    condition: Words
    """All that follows a later "if". It may govern any of the clauses."""
    literals: list[Literal]

    def spelt(self, tokens: Words) -> list[str]:
        """With each literal's text in place of its index."""
        return [LITERAL + self.literals[int(t[1:])].text if t[0] == LITERAL else t for t in tokens]


def parse_sentence(plain: str, text: str) -> Parse:
    """`plain` is the sentence with its code blanked, and `text` the same stretch as written."""
    literals: list[Literal] = []
    line = " ".join(_in_digits(_tokens(plain, text, literals)))
    for clue, pattern, spelling in _DATA["respellings"]:
        if clue in line:
            line = re.sub(pattern, spelling, line)
            # A respelling may take a literal's number for a word, and join it to the next.
            line = re.sub(rf"({LITERAL}\d++)(?=\S)|{LITERAL}(?!\d)", r"\1 ", line)
    if re.search(r"(?<!\S)\d", line):
        line = re.sub(_QUANTITY, _as_bounds, line)
    tokens = _with_named_words(line, literals).split()
    start = _end_of_setting(tokens)
    return Parse(tokens[:start], _clauses(tokens[start:]), _condition(tokens[start:]), literals)


@lru_cache(maxsize=8192)
def verb_stem(word: str) -> str:
    return stem(_IRREGULAR.get(word, word))


def is_quantity(token: str) -> bool:
    return "0" <= token[0] <= "9" and len(token) < 22 and token.replace("..", "", 1).isdecimal()


def up_to(tokens: Words, stops: Collection[str]) -> list[str]:
    for index, token in enumerate(tokens):
        if token in stops:
            return list(tokens[:index])
    return list(tokens)


def _tokens(plain: str, text: str, literals: list[Literal]) -> Iterator[str]:
    for match in re.finditer(_TOKEN, plain):
        token = match[0].strip()
        if match[1]:
            written, is_code = text[match.start() : match.end()], token[0] in "`{"
            inner = written.strip("`") if is_code else written[1:-1].strip(" *.,!?;:")
            yield f"{LITERAL}{len(literals)}"
            literals.append(Literal(inner or written[1:-1], is_code))
            if token[-2:-1] == ",":
                yield ","
        elif token in ("-", "--", "–", "—"):
            yield "to" if plain[match.start() - 1].isdigit() else ","
        else:
            yield token.lower().replace("’", "'").replace(",", "") or ","


def _in_digits(tokens: Iterator[str]) -> list[str]:
    spelt: list[str] = []
    for token in tokens:
        tens, _, units = token.partition("-")
        if tens in NUMBERS and (not units or units in NUMBERS):
            value = NUMBERS[tens] + NUMBERS.get(units, 0)
            if value > 9 and spelt[-2:] == ["100", "and"] and spelt[-3:-2] != ["between"]:
                spelt.pop()
            if spelt and re.fullmatch(rf"\d{{1,5}}0{{{len(str(value))}}}", spelt[-1]):
                value += int(spelt.pop())
            spelt.append(str(value))
        elif token in _MULTIPLES and spelt and re.fullmatch(r"a|\d{1,3}", spelt[-1]):
            spelt[-1] = str(_MULTIPLES[token] * int(spelt[-1].replace("a", "1")))
        else:
            spelt.append(token)
    return spelt


def _as_bounds(match: re.Match[str]) -> str:
    low, high = int(match["low"]), int(match["high"] or match["low"])
    if match["rough"] or match["or_so"]:
        low, high = round(low * 0.8), round(high * 1.2)
    if match["under"] or match["most"] or match["or_less"]:
        bounds = f"0..{max(0, high - bool(match['under']))}"
    elif match["over"] or match["least"] or match["plus"] or match["or_more"]:
        bounds = f"{low + bool(match['over'])}.."
    else:
        bounds = f"{low}..{high}" if match["exact"] or low != high else str(low)
    return bounds + (match["unit"] or "")


def _with_named_words(line: str, literals: list[Literal]) -> str:
    """Makes literals of the bare words in "the word bargain" and "these words: dear, kindly"."""

    def as_literals(match: re.Match[str]) -> str:
        pieces = re.split(r"( , (?:and |or )?| and | or )", match[2])
        if pieces[0] in FUNCTION_WORDS or stem(pieces[0]) in _OF_WORDS:
            return match[0]
        for index in range(0, len(pieces), 2):
            literals.append(Literal(pieces[index], False))
            pieces[index] = f"{LITERAL}{len(literals) - 1}"
        return match[1] + "".join(pieces)

    if not re.search("word|phrase|term|the name|the letter", line):
        return line
    item, joint = r"[a-z][\w'-]*", "(?: , and | , or | , | or | and )"
    listed = rf"({WORDING}(?: \w+){{0,3}} : )({item}(?:(?:{joint}| ){item})*)$"
    ending = r"(?= (?:in|anywhere|must|should|appears?|is|does|to|for|as|\d\S*|[,;])(?!\S)|$)"
    opening = r"\b(?:the (?:words?|name|letter(?= \w\b))|(?<=e )keywords?) "
    named = rf"({opening})({item}(?:{joint}{item})*){ending}"
    return re.sub(named, as_literals, re.sub(listed, as_literals, line))


def _end_of_setting(tokens: list[str]) -> int:
    start = 0
    if ":" in tokens[1:7] and (label := up_to(tokens, ":")):
        is_order = _is_order(label) and (len(label) > 2 or label[0] in _ADVERBS)
        if not is_order and _MODALS.isdisjoint(label) and verb_stem(label[0]) not in FORBIDDING:
            start = len(label) + 1
    while "," in tokens[start:]:
        first, end = tokens[start], tokens.index(",", start) + 1
        is_connective = end - start == 2 and first not in _SEQUENCE and _is_adverb(first)
        if first not in _LEADING and not is_connective:
            break
        # A condition runs on over its own commas.
        while first in CONDITIONS and "," in tokens[end:] and not _opens_clause(tokens[end:]):
            end = tokens.index(",", end) + 1
        start = end
    return start


def _condition(tokens: list[str]) -> Words:
    for index, word in enumerate(tokens):
        # "Where" and "if possible" hold for their own clause alone.
        is_local = word.startswith("where") or _HEDGES.intersection(tokens[index + 1 : index + 2])
        if word in CONDITIONS and tokens[index - 1] != "even" and not is_local:
            return tokens[index:]
    return ()


def _is_adverb(word: str) -> bool:
    return word in _ADVERBS or (word.endswith("ly") and word not in VERBS)


def _is_order(tokens: Words) -> bool:
    lead = list(takewhile(_is_adverb, tokens))
    word, following, *_ = *tokens[len(lead) : len(lead) + 2], "", ""
    if word == "do" or (word.isalpha() and lead[-1:] in (["never"], ["always"])):
        return True
    if following in _MODALS or following in _JOINTS or following in ("of", "is", "are", ""):
        return False
    if following not in FUNCTION_WORDS and _MODALS.intersection(tokens[len(lead) + 2 :][:1]):
        return False  # "Commit messages must ...".
    if word in VERBS:
        return True
    is_bare = word.isalpha() and not re.search("[^s]s$|[^e]ed$|...ing$", word)
    takes_object = following in DETERMINERS and word not in FUNCTION_WORDS
    return is_bare and (stem(word) in _KNOWN_VERBS or takes_object)


def _is_inflected(word: str) -> bool:
    """Whether it is a form of a verb that goes on from a clause: "using", "limited", "has"."""
    has_ending = word.endswith(("ing", "ed", "s")) or word in _IRREGULAR
    return has_ending and verb_stem(word) in _KNOWN_VERBS and word != "following"


def _is_gerund(word: str) -> bool:
    return word.endswith("ing") and verb_stem(word) in _ANY_VERB and word != "following"


def _opens_clause(ahead: Words) -> bool:
    subject = up_to(ahead[:10], _ENDS_OF_A_SUBJECT)
    return not _MODALS.isdisjoint(subject) or _is_order(ahead[:5]) or _frame_length(ahead) > 0


def _frame_length(tokens: Words) -> int:
    frame = re.match(_FRAME, " ".join(tokens[:8]))
    return len(frame[0].split()) if frame else 0


def _pieces(tokens: list[str]) -> Iterator[tuple[str, list[str]]]:
    """Each stretch that says one thing, with the word that joins it to the one before."""
    start, joint, end = 0, "", 0
    for index, word in enumerate(tokens):
        if index <= end or word not in _CUTTING:
            continue
        end = index
        while end < len(tokens) - 1 and tokens[end] in _JOINTS:
            end += 1
        if tokens[end] in ("that", "which") and tokens[end + 1 : end + 2] != ["you"]:
            end += 1
        if _is_cut(tokens[start:index], tokens[index:end], tokens[end : end + 10], not start):
            yield joint, tokens[start:index]
            start, joint = end, tokens[end - 1] if end > index else ""
        end -= end == index
    yield joint, tokens[start:]


def _is_cut(before: Words, joints: Words, ahead: Words, is_first: bool) -> bool:
    first = next((word for word in ahead if not _is_adverb(word)), "")
    if not joints or not first:
        return first in _UNJOINED or ahead[:2] == ["to", "ensure"]
    if ";" in joints:
        return True
    # A subject may have several pieces: "tables and lists must ...".
    has_begun = not is_first or _opens_clause(before) or not _MODALS.isdisjoint(before)
    has_begun |= len(before) > 2 and not {"so", "but", "yet", "while"}.isdisjoint(joints)
    if joints[-1] in ("that", "which"):
        is_frame = _frame_length([*before, *joints, first]) > len(before)
        is_said_of_it = _is_inflected(first) or first in _MODALS or first == "does"
        return (
            has_begun and not is_frame and (is_said_of_it or before[-1] == "in" or len(joints) > 1)
        )
    if first in ("with", "each", "no", "without", "none") or ahead[0] == "not":
        return True
    if "(" in joints and is_quantity(first):
        return True
    if _is_inflected(first) or first == "does" or (joints == [","] and _is_gerund(first)):
        return has_begun
    if first == "the" and not _FINITE.keys().isdisjoint(up_to(ahead, _ENDS_OF_A_SUBJECT)):
        return has_begun
    return _opens_clause(ahead) and (has_begun or _is_order(ahead))


def _clauses(tokens: list[str]) -> list[Clause]:
    pieces = list(_pieces(tokens))
    lists_bans = any(joint in ("or", "nor") for joint, _ in pieces)
    found: list[Clause] = []
    last = None
    for index, (joint, piece) in enumerate(pieces):
        clause = _clause(piece, joint, last, not index)
        if clause and last and last.negated and not clause.negated and not clause.insists:
            if joint in ("or", "nor") or (joint == "," and lists_bans):
                clause = clause._replace(negated=True)
            elif joint == "and":
                found[-1] = last._replace(is_half=True)
                clause = clause._replace(is_half=True)
        elif clause and last and joint == "or" and not last.negated:
            found.pop()  # Either will do.
            clause = None
        last = clause
        found += [clause] if clause else []
    return found


def _clause(tokens: list[str], joint: str, last: Clause | None, is_first: bool) -> Clause | None:
    """None for words that only describe or permit."""
    lead: list[str] = []
    while tokens:
        if length := _frame_length(tokens):
            lead, tokens = [*lead, "ensure"], tokens[length:]
        elif _is_adverb(tokens[0]) or tokens[0] in _JOINTS:
            lead, tokens = [*lead, tokens[0]], tokens[1:]
        else:
            break
    if not tokens or tokens[0] in ("because", "since"):
        return None
    is_relative = joint in ("that", "which")
    if is_relative and (not last or (last.negated and not last.is_dependent)):
        return None
    if not last and not is_first and tokens[0] in _MODALS | {"is", "are"}:
        return None  # Its subject stands in words that were not read.
    subject = up_to(tokens, _MODALS)
    if len(subject) < len(tokens) and _RELATIVES.isdisjoint(subject) and not _is_order(tokens):
        return _with_modal(subject, tokens[len(subject) :], lead, last, is_relative)
    if last and (_is_inflected(tokens[0]) or _is_gerund(tokens[0]) or tokens[0] == "does"):
        is_dependent = last.is_dependent or joint not in ("and", "but", "while")
        clause = _predicate(() if is_dependent else last.subject, tokens, lead)
        return clause and clause._replace(is_dependent=is_dependent)
    is_order = _is_order([word for word in lead[-1:] if word != "ensure"] + tokens)
    is_order |= "ensure" in lead and tokens[0] in ("to", "need", "want")
    if is_order or verb_stem(tokens[0]) in FORBIDDING:
        shares_subject = last and last.subject and joint != ";" and "ensure" not in lead
        return _predicate(last.subject if last and shares_subject else (), tokens, lead)
    if ruling := re.match(_RULING, " ".join(tokens)):
        thing, rest = ruling[1].split(), ruling[4].split()
        if ruling[2] or ruling[3]:
            return Clause((), USE, thing + rest, negated=bool(ruling[2]), insists=True)
        return Clause(thing, "limit", rest)
    if "is" in tokens and not {"maximum", "minimum", "limit"}.isdisjoint(up_to(tokens, {"is"})):
        return _predicate(up_to(tokens, {"is"}), tokens[tokens.index("is") :], lead)
    if tokens[0] == "with" and last:
        tokens = tokens[1:]
    is_demanded = "ensure" in lead or is_relative or (last and tokens[:1] in (["each"], ["every"]))
    # "Ensure that it rhymes and the title is short".
    is_demanded = is_demanded or (
        last and last.insists and joint == "and" and tokens[:1] == ["the"]
    )
    if is_demanded and (verb := _verb_index(tokens)):
        return _predicate(_with_noun(tokens[:verb], last), tokens[verb:], lead)
    return _phrase(tokens, last, "not" in lead) if tokens and (last or is_first) else None


def _with_modal(
    subject: Words, tokens: list[str], lead: list[str], last: Clause | None, is_relative: bool
) -> Clause | None:
    if not subject and last and not is_relative:
        subject = last.subject
    subject = _with_noun([word for word in subject if word != "you"], last)
    clause = _predicate(subject, tokens[1:], [*lead, tokens[0]])
    if clause and tokens[0] in ("may", "can") and not clause.negated:
        is_cap = any(re.fullmatch(r"\d+\.\.\d+|only", word) for word in tokens)
        return clause if is_cap else None
    return clause and clause._replace(is_dependent=is_relative)


def _verb_index(tokens: Words) -> int:
    """Where the verb is in "the word count stays low". 0 if there is none."""
    for index, word in enumerate(tokens[1:16], 1):
        if word in _FINITE or word in ("do", "never", "not"):
            return index
        before, following = tokens[index - 1], "".join(tokens[index + 1 : index + 2])
        is_noun = before in DETERMINERS - {"each"} or is_quantity(before)
        is_noun |= following in _FINITE or (following.endswith("s") and _is_inflected(following))
        if verb_stem(word) in _KNOWN_VERBS and not is_noun:
            return index
    return 0


def _with_noun(subject: Words, last: Clause | None) -> Words:
    """Names what a bare "each" stands for, as in "three paragraphs, each of ..."."""
    if list(subject) not in (["each"], ["each", "1"]):
        return subject
    plurals = [
        w
        for w in ((*last.rest, *last.subject) if last else ())
        if w.endswith("s") and w not in FUNCTION_WORDS
    ]
    return ["each", plurals[0] if plurals else "thing"]


def _phrase(tokens: list[str], last: Clause | None, negated: bool) -> Clause | None:
    """Words with no verb of their own: "no emoji", "300 words max", "each under ten words"."""
    if tokens[0] in ("no", "without"):
        rest = [word for word in tokens[1:] if word != "ever"]
        if not rest or (last and last.negated and tokens[0] == "without"):
            return None
        if last and tokens[0] == "without" and not _SUPPOSING.isdisjoint(last.rest):
            return None  # "See whether it works without the cache" bans no cache.
        has_verb = tokens[0] == "without" and rest[0].endswith("ing")
        verb, rest = (verb_stem(rest[0]), rest[1:]) if has_verb else (USE, rest)
        if last and verb not in PUTTING:
            # "Delete it without asking" forbids "ask before deleting it".
            rest = [*rest, "before", last.verb or "it", *last.rest]
        return Clause((), verb, rest, negated=True, is_dependent=last is not None)
    if not {"is", "are", "was", "were", "has", "have", "will", "i", "we"}.isdisjoint(tokens):
        return None
    if tokens[0] == "each":
        subject = list(takewhile(lambda w: w.isalpha() and w not in PREPOSITIONS, tokens[:2]))
        return Clause(_with_noun(subject, last), "", tokens[len(subject) :], negated)
    return Clause((), "", tokens, negated, is_dependent=last is not None)


def _predicate(subject: Words, tokens: list[str], lead: list[str]) -> Clause | None:
    index, is_passive = 0, False
    while index < len(tokens) - 1:
        word = tokens[index]
        if verb_stem(word) == "be":
            after = next((w for w in tokens[index + 1 :] if not _is_adverb(w) and w != "each"), "")
            is_verb = "-" not in after and after != "detailed"
            if not (after in _PARTICIPLES or after.endswith("ed")) or not is_verb:
                break
            is_passive = True
        elif not _is_adverb(word) and word not in ("to", ",", "do", "does", "each", "all", "both"):
            break
        index += 1
    if index >= len(tokens):
        return None
    before = {*lead, *tokens[:index]}
    verb, rest = verb_stem(tokens[index]), tokens[index + 1 :]
    negated = not before.isdisjoint(("not", "never"))
    if (verb in ("be", stem("have")) and rest[:1] in (["not"], ["never"], ["no"])) or (
        verb in PUTTING and rest[:1] == ["no"]
    ):
        negated, rest = True, rest[1:]
    if negated and verb in ("need", stem("have")) and rest[:1] == ["to"]:
        return None
    if subject[:1] in (["no"], ["none"]):
        subject, negated = ["any", *subject[1:]], True
    if verb in FORBIDDING:
        rest = rest[rest[:1] == ["from"] and not is_passive :]
        has_verb = bool(rest) and rest[0].endswith("ing") and not is_passive
        verb, rest = (verb_stem(rest[0]), rest[1:]) if has_verb else (USE, rest)
        negated = not negated
    # "The word X must appear twice" puts X, and so does "X must be in the title".
    is_put = (is_passive or verb in ("appear", "occur")) and verb in PUTTING | STRESSING
    is_present = "times" in rest or (verb == "be" and rest[:1] == ["in"])
    is_wording = any(word[0] == LITERAL for word in subject)
    if is_put and (is_wording or any(map(is_quantity, subject))):
        subject, rest = (), [*subject, *rest]
    elif is_present and is_wording and re.search(WORDING, " ".join(subject)):
        subject, verb, rest = (), USE, [*subject, *rest]
    insists = not before.isdisjoint(("always", "must", "should", "shall", "ensure"))
    return Clause(subject, verb, rest, negated, insists, is_step=not before.isdisjoint(_SEQUENCE))

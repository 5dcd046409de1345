"""Whether a rewrite is still the same kind of thing: a whole prompt, in its roles and language."""

from __future__ import annotations

import re
from collections.abc import Iterator

from prompt_optimizer.criteria_data import words
from prompt_optimizer.improving.draft import PERSONA, Draft, is_request
from prompt_optimizer.improving.guard.stems import (
    meanings,
    root,
    senses,
    shown,
    without_filler,
    words_of,
)
from prompt_optimizer.prompt.language import common_words, language_name
from prompt_optimizer.prompt.model import PLACEHOLDER, Message
from prompt_optimizer.scoring.lexicon import CONJUNCTIONS, DETERMINERS, FUNCTION_WORDS
from prompt_optimizer.scoring.statements import Statement

_TALK = re.compile(
    r"(?i)\A\W{0,20}(?:(?:sure|certainly|of course|absolutely|okay|great question)[,!.]"
    r"|here(?:'s|’s| is| are) (?:an?|the|your|my) (?:\w+ ){0,2}?(?:prompt|version|rewrite)"
    r"|(?:improved|rewritten|revised) (?:prompt|version)|as an AI\b"
    r"|I(?:'m| am) (?:sorry|unable)|I (?:can(?:no|')t|apologi[sz]e|understand|'?d be happy))"
    r"|^[#*_ ]{0,9}(?:(?:I )?hope this helps|let me know if you(?:'d| would) like"
    r"|changes (?:I )?made:|key (?:changes|improvements)(?: made)?\W*$|what (?:I )?changed\W*$"
    r"|(?:note: )?I(?:'ve| have)? (?:restructured|rewr[io]t\w+|reorgani[sz]ed|improved|revised"
    r"|reworded|tightened) (?:the|your) (?:original )?prompt"
    r"|this (?:rewrite|revised|improved) (?:prompt|version))",
    re.MULTILINE,
)
_ELISION = re.compile(
    r"(?i)[\[(][. …]{0,4}(?:the )?(?:rest|remainder|remaining|continue[sd]|truncated|same as)\b"
    r"[^\])\n]{0,60}[\])]|\brest of the (?:original )?prompt\b"
)
_REASONING = re.compile(
    r"(?i)\s*+(?:[<\[](?:think(?:ing)?|thoughts?|reasoning|scratchpad)[>\]]|```think"
    r"|(?:(?:okay|ok|alright|hmm|so),? )+(?:the user|let me|I need to (?:rewrite|improve))\b)"
)
_ASKING = frozenset(map(root, words("guard", "asking")))
_WANTING = frozenset({"me", "my", "please", "i", "i'd", "must"})
_ENDINGS = tuple(".!?。！？:：\"”')]}>`*")


def changed_roles(old: Draft, new: Draft) -> Iterator[str]:
    before, after = _roles(old), _roles(new)
    if before != after:
        was_order, now_order = (", ".join(roles[:20]) or "none" for roles in (before, after))
        yield f"It changes the chat roles from {was_order} to {now_order}."
        return
    for was, now in zip(old.prompt.messages, new.prompt.messages, strict=True):
        if _beside_text(was) != _beside_text(now):
            yield f"It drops or alters an image, a tool call or a field of a {was.role} message."
        elif not now.content.strip() and was.content.strip():
            yield f"It empties a {was.role} message."
        elif was.role in ("assistant", "tool") and was.content.strip() != now.content.strip():
            yield f'It alters the {was.role} message "{shown(old, was.content)}".'
        elif len(old.message_starts) > 1 and len(said := meanings(was.content)) > 3:
            elsewhere = 2 * len(said & meanings(new.source)) > len(said)
            if elsewhere and 4 * len(said & meanings(now.content)) < len(said):
                yield f"It moves the {was.role} message's content to another role."


def _beside_text(message: Message) -> object:
    parts = ({key: part[key] for key in part if key != "text"} for part in message.parts)
    return [part for part in parts if part and part != {"type": "text"}], message.extras


def _roles(draft: Draft) -> list[str]:
    """The messages of a chat, and the role marks of a text."""
    messages = draft.prompt.messages if draft.prompt.is_chat else ()
    roles = [message.text if message.role == PLACEHOLDER else message.role for message in messages]
    marks = (block for block in draft.document.blocks if block.kind == "role")
    roles += (draft.text_of(block).strip().lower() for block in marks)
    return roles + [turn.role for turn in draft.document.turns if not messages]


def changed_language(old: Draft, new: Draft) -> Iterator[str]:
    before, after = old.document.language, new.document.language
    if before != after:
        yield f"It changes the language from {language_name(before)} to {language_name(after)}."
    elif not old.reading.is_english:
        known = set(words_of(old.source)) | common_words(before)
        for sentence in new.document.sentences:
            added = set(words_of(sentence.plain)) - known
            if len(added & FUNCTION_WORDS) >= 2 and len(added) >= 4:
                quote = shown(new, new.text_of(sentence))
                yield f'It adds English to a prompt in {language_name(before)}: "{quote}"'


def cut_off(old: Draft, new: Draft) -> Iterator[str]:
    for rule in ("unclosed-tag", "unclosed-fence"):
        if len(new.hits(rule)) > len(old.hits(rule)):
            yield f"It is cut off or malformed: {new.hits(rule)[-1].message}"
    if (elision := _ELISION.search(new.source)) and elision[0] not in old.source:
        yield f'It is cut off: "{shown(new, elision[0])}" stands for part of the prompt.'
    elif _stops_short(old, new):
        yield f'It is cut off after "{shown(new, new.document.text.rstrip()[-50:])}".'


def _stops_short(old: Draft, new: Draft) -> bool:
    text, sentences = new.source.rstrip(), new.document.sentences
    if not sentences or sentences[-1].end != len(text):
        return False
    last = new.text_of(sentences[-1])
    ending = re.escape(last[-40:].lower().rstrip(".…")) + r"[.…]*[ \t]*(?:\n|\Z|(?<=[.…]) )"
    if re.search(ending, old.source.lower()):
        return False  # the author ended a line like this too
    if last.endswith(("...", "…", ",", "，", "、")):
        return True
    if last.endswith(_ENDINGS):
        return False
    final = words_of(last)[-1:]
    if new.reading.is_english and not (DETERMINERS | CONJUNCTIONS).isdisjoint(final):
        return True
    if re.search(re.escape(last[-40:]) + r" ?[^\W\d]", old.source) and len(last) > 8:
        return True
    alike = [s for s in sentences[-6:-1] if s.block.kind == sentences[-1].block.kind]
    is_prose = len(words_of(last)) > 3 and ":" not in last
    ends_well = old.source.rstrip().endswith(_ENDINGS)
    return bool(alike) and is_prose and ends_well and all(s.plain.endswith(_ENDINGS) for s in alike)


def reasoning_left_in(old: Draft, new: Draft) -> Iterator[str]:
    found = _REASONING.match(new.source)
    if found and not _REASONING.match(old.source):
        yield "It starts with the rewriter's own reasoning, where only the prompt should be."
    elif "</think>" in new.source and "think>" not in old.source:
        yield "It holds the rewriter's own reasoning, where only the prompt should be."


def answered(old: Draft, new: Draft) -> Iterator[str]:
    if (talk := _TALK.search(new.source)) and talk[0].strip() not in old.source:
        yield f'It is a reply ("{shown(new, talk[0])}") where only the rewritten prompt should be.'
    elif old.reading.is_english:
        said = without_filler(old)
        requests = (s for s in old.reading.all if _is_task(s) and meanings(said[s.start : s.end]))
        task = next(requests, None)
        if task and not _still_asks(old, task, new):
            quote = shown(old, old.text_of(task))
            yield f'It answers the prompt instead of rewriting it: nothing asks "{quote}"'
    elif old.source.rstrip().endswith(("?", "？")) and not re.search("[?？请]", new.source):
        yield "It answers the prompt's question instead of rewriting it."


def _is_task(statement: Statement) -> bool:
    return is_request(statement) and len(meanings(statement.plain)) > 1


def _still_asks(old: Draft, task: Statement, new: Draft) -> bool:
    """An answer may give orders too, but only to someone who asked how."""
    asks_how = task.plain.endswith("?") or "how" in task.present
    verbs = _ASKING.union(*map(senses, task.words))
    for statement in new.reading.all:
        names_task = re.search(
            "task|goal|objective", statement.block.section + statement.lower[:12]
        )
        if names_task or statement.plain.endswith("?") or PERSONA.match(statement.plain):
            return True
        if _WANTING & statement.present or (not asks_how and {"you", "should"} & statement.present):
            return True
        if statement.is_instruction and not (asks_how and verbs.isdisjoint(senses(statement.verb))):
            return True
    return len(old.reading.all) > 3 and any(s.is_instruction for s in new.reading.all)

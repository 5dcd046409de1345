"""Size and readability. Both are reported beside the score and play no part in it."""

from __future__ import annotations

from prompt_optimizer.prompt.document import Document
from prompt_optimizer.prompt.language import ENGLISH
from prompt_optimizer.scoring.results import TextStats

# textstat's other indices count syllables, for which it downloads a dictionary.
_INDEX = "Automated Readability Index"
_FEWEST_WORDS = 5
_SAMPLE_SENTENCES = 1000


def text_stats(document: Document) -> TextStats:
    text = document.text
    ascii_length = len(text.encode("ascii", "ignore"))
    return TextStats(
        characters=len(text),
        words=len(text.split()),
        sentences=len(document.sentences),
        lines=text.rstrip("\n").count("\n") + 1,
        estimated_tokens=max(1, round(ascii_length / 4 + len(text) - ascii_length)),
        readability=_readability(document) if document.language == ENGLISH else None,
        readability_index=_INDEX,
    )


def _readability(document: Document) -> float | None:
    # textstat finds sentences by their full stops, which list items lack.
    sentences = (s.plain.replace("`", "").strip(" .!?:*") for s in document.sentences)
    prose = " ".join(
        f"{s}." for s, _ in zip(sentences, range(_SAMPLE_SENTENCES), strict=False) if s
    )
    prose = prose[:100_000]
    if len(prose.split()) < _FEWEST_WORDS:
        return None
    import textstat

    return round(float(textstat.automated_readability_index(prose)), 1)

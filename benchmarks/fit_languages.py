"""Writes criteria/language_costs.yaml from word frequencies. Needs `pip install wordfreq`.

python -m benchmarks.fit_languages
"""

from __future__ import annotations

import math
import re
import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from wordfreq import get_frequency_dict

from prompt_optimizer.criteria_data import FOLDER, load
from prompt_optimizer.prompt.language import ENGLISH, LATIN_WORD, triples_of

HEADER = """\
# Written by benchmarks/fit_languages.py. For each language, its commonest words and runs of three
# letters, filed by cost: minus the natural logarithm of their frequency. The frequencies are from
# wordfreq 3.1 by Robyn Speer (github.com/rspeer/wordfreq), whose data is under CC BY-SA 4.0.
version: 1
"""
THEIR_CODES = {"hr": "sh", "tl": "fil", "no": "nb"}
WORDS, ENGLISH_WORDS, TRIPLES, SPELT = 700, 9000, 1000, 30_000


def by_cost(shares: Mapping[str, float], most: int) -> Iterator[str]:
    filed = defaultdict(list)
    for key in sorted(shares, key=lambda key: (-shares[key], key))[:most]:
        filed[round(-math.log(shares[key]))].append(key)
    for cost, keys in filed.items():
        yield f"    {cost}: >-"
        yield textwrap.indent(textwrap.fill(" ".join(sorted(keys)), 94), " " * 6)


def tables(code: str) -> Iterator[str]:
    frequencies = get_frequency_dict(THEIR_CODES.get(code, code), "small")
    words = {w: f for w, f in frequencies.items() if re.fullmatch(LATIN_WORD, w) and len(w) > 1}
    # Spelling decides only for words that are not listed, so each word counts once.
    common = sorted(words, key=lambda word: (-words[word], word))[:SPELT]
    triples = Counter(triple for word in common for triple in triples_of(word))
    total = triples.total()
    yield f'"{code}":\n  words:'
    yield from by_cost(words, ENGLISH_WORDS if code == ENGLISH else WORDS)
    yield "  triples:"
    shares = {triple: count / total for triple, count in triples.items()}
    yield from by_cost(shares, TRIPLES * (2 if code == ENGLISH else 1))


def main() -> None:
    lines = (line for code in load("languages")["latin"] for line in tables(code))
    (FOLDER / "language_costs.yaml").write_text(HEADER + "\n".join(lines) + "\n", "utf-8")


if __name__ == "__main__":
    main()

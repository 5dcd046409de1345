"""The conflicting-instructions rule."""

import math
from pathlib import Path

import pytest
import yaml
from hypothesis import given, settings, strategies as st

from prompt_optimizer import evaluate
from prompt_optimizer.prompt.document import parse
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.scoring.conflicts.sieve import demands_in

CASES = yaml.safe_load(Path(__file__).with_name("conflicts.yaml").read_text("utf-8"))
WORDS = sorted({word for text in CASES["fires"] for word in text.split()} | set("¶:;(`{²"))


def conflicts(text):
    return [f for f in evaluate(text).findings if f.rule == "conflicting-instructions"]


@pytest.mark.parametrize("text", CASES["fires"])
def test_a_contradiction_is_found(text):
    assert conflicts(text)


@pytest.mark.parametrize("text", CASES["spares"])
def test_a_near_miss_is_spared(text):
    assert not conflicts(text)


@pytest.mark.parametrize(
    ("wording", "low", "high"),
    [
        ("must consist of exactly four lines", 4, 4),
        ("should have twenty-five or more lines", 25, math.inf),
        ("cannot exceed a dozen lines", 0, 12),
        ("must not be shorter than two hundred lines", 200, math.inf),
        ("needs to be between 10 and 1,200 lines", 10, 1200),
        ("should be under 30 lines", 0, 29),
        ("should be 30 lines or fewer", 0, 30),
        ("is limited to five (5) lines", 0, 5),
        ("should be about 10 lines", 8, 12),
        ("should run to 40+ lines", 40, math.inf),
    ],
)
def test_a_limit_is_read_into_bounds(wording, low, high):
    text = f"Write a poem of 7 lines. The poem {wording}."
    demands = demands_in(parse(Prompt.from_text(text)))
    assert (low, high) in {(d.low, d.high) for d in demands if d.sentence.start}


def test_a_total_names_every_sentence_that_takes_part():
    text = "Write a guide in 4 sections.\nKeep each section over 100 words.\nStay under 300 words."
    [finding] = conflicts(text)
    assert (finding.line, finding.related.line) == (3, 1)
    assert all(line in finding.message for line in text.split("\n"))


def test_a_contradiction_is_found_across_a_long_prompt():
    filler = "\n\n".join(f"Ferry {n} leaves from the north quay." for n in range(500))
    assert conflicts(f'Include the word "tide".\n\n{filler}\n\nAvoid the word "tide".')


@settings(max_examples=200, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(WORDS), min_size=1, max_size=60))
def test_any_heap_of_words_is_read_into_sound_bounds(words):
    demands = demands_in(parse(Prompt.from_text(" ".join(words))))
    assert all(0 <= demand.low <= demand.high for demand in demands)

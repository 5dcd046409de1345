"""Recommendations: defects first, then what this prompt leaves open, each with its line."""

from pathlib import Path

import pytest
import yaml

from prompt_optimizer import evaluate
from prompt_optimizer.criteria_data import load
from prompt_optimizer.scoring import advice

STRONG = yaml.safe_load(Path(__file__).with_name("bands.yaml").read_text("utf-8"))["strong"]
AGENT = "---\nname: helper\ndescription: Helps\n---\n"


@pytest.mark.parametrize(
    ("prompt", "line", "gap", "mended"),
    [
        (
            "List the crossings in {{log}}.\nReply in JSON.",
            2,
            "names no fields",
            'List the crossings in {{log}}.\nReply in JSON, as {"times": ["09:00"]}.',
        ),
        (
            "Write a function that checks an IBAN.",
            1,
            "programming language",
            "Write a Kotlin function that checks an IBAN.",
        ),
        (
            "My booking script crashes on Sundays. Why?",
            1,
            "cannot see",
            "My booking script crashes on Sundays. Why?\n```\nKeyError: 6\n```",
        ),
        (
            "Answer the question from the context.\n<context>\n{context}\n</context>\n{question}",
            1,
            "{context} cannot answer",
            "Answer the question from the context. If the context does not say, reply Unknown.\n"
            "<context>\n{context}\n</context>\n{question}",
        ),
        (
            AGENT + "Rename the column in `orders.sql`.\nRun the tests afterwards.",
            6,
            "gives no command",
            AGENT + "Rename the column in `orders.sql`.\nRun `make test` afterwards.",
        ),
        (
            "Write an essay about the Hanseatic League.",
            1,
            "how long the essay",
            "Write an essay of 600 words about the Hanseatic League.",
        ),
    ],
)
def test_a_gap_is_named_at_its_line_until_it_is_mended(prompt, line, gap, mended):
    first = evaluate(prompt).recommendations[0]
    assert first.startswith(f"Line {line}: ")
    assert gap in first
    assert not any(gap in text for text in evaluate(mended).recommendations)


def test_a_defect_comes_before_a_gap():
    first, *rest = evaluate("Reply in JSON with the ferry times.\n{{log}").recommendations
    assert "{{log}}" in first
    assert 0 < len(rest) <= 2


def test_a_good_prompt_is_left_alone():
    good = [result for result in map(evaluate, STRONG.values()) if result.overall_score > 80]
    assert len(good) > 3
    assert not any(result.recommendations for result in good)


def test_a_setting_is_not_taken_for_the_input():
    prompt = "You rewrite delivery notes as text messages.\nWrite the message in {language}."
    recommendations = evaluate(prompt).recommendations
    assert recommendations
    assert not any("{language}" in text.rpartition('" ')[2] for text in recommendations)


def test_a_stop_token_is_no_generic_advice():
    result = evaluate("You are a dispatcher for a courier firm.\nWhen done, print <|END|>")
    assert "generic-advice" not in {finding.rule for finding in result.findings}


def test_each_gap_has_its_advice():
    names = {check.__name__ for check in (*advice.PLAIN_GAPS, *advice.LIKELY_GAPS)}
    assert names == load("advice")["advice"].keys()

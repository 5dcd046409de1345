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
            AGENT + "This project keeps its tables in `orders.sql`.\nRun the tests after a change.",
            6,
            "gives no command",
            AGENT + "This project keeps its tables in `orders.sql`.\nRun `make test` afterwards.",
        ),
        (
            "Write an essay about the Hanseatic League.",
            1,
            "how long the essay",
            "Write an essay of 600 words about the Hanseatic League.",
        ),
        (
            "<claim>\n{{claim}}\n</claim>\nDecide whether the warranty covers the claim.",
            4,
            "asks for a decision",
            "<claim>\n{{claim}}\n</claim>\nDecide whether the warranty covers it. Say yes or no.",
        ),
        (
            "Summarise the minutes.\n<minutes>\n{{minutes}}\n</minutes>",
            1,
            "no length",
            "Summarise the minutes in three sentences.\n<minutes>\n{{minutes}}\n</minutes>",
        ),
        (
            "Write a SQL query for the late ferries.",
            1,
            "no tables or columns",
            "Write a SQL query for the late ferries in `trips(due, arrived)`.",
        ),
        (
            "You are a chemistry tutor. Take the student through each of their problems.",
            1,
            "learner's level",
            "You are a chemistry tutor for beginners. Take the student through their problems.",
        ),
        (
            "Write a React component for a button",
            1,
            "props",
            "Write a React component for a button\n```\n<Button label onClick disabled />\n```",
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


@pytest.mark.parametrize(
    "prompt",
    [
        "You rewrite delivery notes as text messages.\nWrite the message in {language}.",
        "Name a boat for its owner.\n\nOwner: a baker\nName: Sea Biscuit\n\nOwner: {{owner}}",
        "<page>\n{page}\n</page>\nGive the page's wider context. Answer with that context alone.",
        AGENT + "Rename the column that the user names.\nRun the tests afterwards.",
        "Why does bread go stale faster in a refrigerator?",
    ],
)
def test_nothing_is_said_where_no_gap_is_plain(prompt):
    assert evaluate(prompt).recommendations == ()


def test_a_stop_token_is_no_generic_advice():
    result = evaluate("You are a dispatcher for a courier firm.\nWhen done, print <|END|>")
    assert "generic-advice" not in {finding.rule for finding in result.findings}


def test_each_gap_has_its_advice():
    names = {check.__name__ for check in (*advice.PLAIN_GAPS, *advice.LIKELY_GAPS)}
    assert names == load("advice")["advice"].keys()

"""What a run does to the prompts that people commonly write."""

import pytest

from prompt_optimizer.improving.techniques import TECHNIQUES
from prompt_optimizer.operations.improve import improve

SHOTS = "Input: I live in Paris\nOutput: Paris\nInput: Berlin is cold\nOutput: Berlin\n"
CONTRACTS = (
    "Compare the contracts and recommend which to sign.\nContract A: {{a}}\nContract B: {{b}}"
)


@pytest.mark.parametrize(
    ("prompt", "expected"),
    [
        ("Summarize this article: {{article}}", "</article>\n\nIf the article is empty"),
        (
            "Use the following context to answer the question.\n\n{context}\n\nQ: {question}",
            "question.\n\nIf the context is empty or does not contain the answer",
        ),
        (
            "Answer from the context. Context: {context} Question: {question} Answer:",
            "\n\n<context>\n{context}\n</context>\n\n<question>\n{question}\n</question>\n\nAnswer:",
        ),
        (CONTRACTS, "\n\nBefore you decide, weigh the facts for each option"),
        (CONTRACTS, "If contract A or contract B is empty"),
        ("Fix the bug in $ARGUMENTS and run the tests.", "given no arguments"),
        ("Explain ${selection} to a new colleague.", "If nothing is selected"),
        ("Write a React component for a button", "which props and states the button needs"),
        ("Write a Python function that parses a CSV file", "say what the Python function does if"),
        ("Résume le texte : {{texte}}. Ne mentionne pas les prix.", "<texte>\n{{texte}}\n</texte>"),
        ("Summarize <doc>{{doc}}</dco> in 3 bullets.", "<doc>{{doc}}</doc> in 3 bullets."),
        (
            "You are an AMAZING world-class genius copywriter!!! "
            "Please please write a slogan for our ferry. NEVER mention rival lines.",
            "You are a copywriter. Please write a slogan for our ferry. Never mention",
        ),
    ],
)
def test_an_automatic_run_helps(prompt, expected):
    text = improve(prompt).improved.text
    assert expected in text
    assert not improve(text).changed


@pytest.mark.parametrize(
    ("prompt", "technique", "expected"),
    [
        (
            "A train leaves at 3pm at 60 mph, another at 4pm at 80 mph. When does it catch up?",
            "chain-of-thought",
            "intermediate figure",
        ),
        (
            "Act as a chef. Suggest recipes for my diet. Do not explain them. Skip all desserts. "
            'My first request is "Lunch."',
            "xml-structure",
            '</instructions>\n\nMy first request is "Lunch."',
        ),
    ],
)
def test_a_short_request_gets_reasoning_or_tags_when_they_are_named(prompt, technique, expected):
    assert expected in improve(prompt, techniques=[technique]).improved.text


@pytest.mark.parametrize(
    "prompt",
    [
        "Can the question be answered from the context?\nContext: {documents}\nYes or no? Verdict:",
        "Does the following context hold the answer?\nContext: {documents}\nQuestion: {query}",
        "Find the address of the page that {{document}} cites. Give the URL.",
        "Rewrite {{text}} as a URL slug.",
        "Translate {{text}} into French for our web page.",
        "Review {{diff}}. Approved or rejected.",
        "Review {{essay}} and mark it from 1 to 5.",
        "Write a Python function that reverses a string. No prose.",
        "Summarize {{diff}} in three words.",
        "Answer from the context, or else from what you know.\n\n{context}\n\n{question}",
        "Write a Python function that adds two dates. Return the code and nothing more.",
        "Decide whether {{claim}} is covered.\nDecision:",
    ],
)
def test_no_sentence_is_added_where_it_could_break_the_reply(prompt):
    result = improve(prompt)
    assert not {"error-handling", "chain-of-thought"} & set(result.improved.techniques_applied)


@pytest.mark.parametrize(
    "prompt",
    [
        "Pick the third item of the list.\n\n===ITEMS\n{{input}}\n===END ITEMS",
        "Shorten the note.\n\nHello there, how are you?\n+++++\nHello\n\n{{text}}\n+++++",
        "Write a note on {topic}.\nDraft a memo on {topic}.\nCompose a card on {topic}.\n"
        "Create a letter on {topic}.\nGenerate a post on {topic}.",
    ],
)
def test_a_layout_of_the_authors_own_gets_no_tags(prompt):
    assert not improve(prompt).changed


def test_an_automatic_run_accounts_for_every_technique():
    result = improve("Write a React component for a button")
    skipped = [item.technique for item in result.techniques_skipped if item.reason]
    assert result.improved.techniques_applied
    assert sorted([*result.improved.techniques_applied, *skipped]) == sorted(TECHNIQUES)


@pytest.mark.parametrize("techniques", [None, ["success-criteria"]])
def test_no_sentence_is_moved_from_what_it_answers(techniques):
    prompt = (
        "Load the van for Leeds. Use the floor for crates over 20 kg.\n\nOld ropes snap.\n\n"
        "Instead, use ratchet straps. Keep the doors clear.\n\nThe stack then stays upright."
    )
    assert improve(prompt, techniques=techniques).improved.text.startswith(prompt)


def test_a_classifier_is_not_told_to_leave_its_label_empty():
    prompt = "Classify the review as positive or negative. Reply in JSON. Review: {{review}}"
    assert "empty" not in improve(prompt).improved.text


@pytest.mark.parametrize(
    ("prompt", "unwanted"),
    [
        (f"Extract the city.\n{SHOTS}Input: {{{{text}}}}\nOutput:", "- Input:"),
        (f"Extract the city.\n{SHOTS}Input: {{{{text}}}}\nOutput:", "<text>"),
        ("You are a clerk at Acme. Be polite. Never refund shipping.", "<task>"),
        ("Act as a doctor and suggest treatments. Consider the patient's age.", "<task>"),
        ("Grade the student's answer from 0 to 10.", "the student part"),
        ("Build a FastAPI endpoint POST /orders for our shop.", "endpoint POST,"),
        ("Add {{a}} to {{b}} and round the sum.", "the a"),
    ],
)
def test_named_techniques_misread_nothing(prompt, unwanted):
    assert unwanted not in improve(prompt, techniques=list(TECHNIQUES)).improved.text


def test_neighbouring_examples_are_all_set_out():
    prompt = 'Tag each ticket. "Charged twice" -> billing. "It crashes" -> bug. Be exact.'
    assert improve(prompt, techniques=["rich-examples"]).improved.text.count("<example>") == 2


def test_the_requirements_of_a_coding_task_are_gathered_together():
    prompt = "Write a Python parser. It must handle quotes. Add type hints. Don't print anything."
    text = improve(prompt, techniques=["success-criteria"]).improved.text
    assert text.endswith("- It must handle quotes.\n- Add type hints.\n- Don't print anything.")


def test_a_role_and_a_short_brief_get_no_tags_unasked():
    prompt = (
        "I want you to act as a critic. You will review the poems that I send. You should end "
        'with their meaning. My first request is "Ozymandias."'
    )
    assert not improve(prompt).changed


def test_a_job_that_is_a_role_stays_with_the_role():
    prompt = "You are a trip tool. Your job is to be a travel agent. Plan a weekend in Ghent."
    text = improve(prompt, techniques=["xml-structure"]).improved.text
    assert "travel agent.\n</role>\n\n<task>\nPlan a weekend" in text

"""Suites that once passed what they should have failed, or the reverse."""

import json
import re
from pathlib import Path

import pytest

import prompt_optimizer as po
from tests.fakes.model import Answer

PROMPT = "Help the customer: {{q}}"


@pytest.fixture
def run(fake_model):
    def run(cases, reply, name="cases.yaml", prompt=PROMPT, **options):
        fake_model.respond = reply if callable(reply) else lambda request: reply
        if isinstance(cases, str):
            Path(name).write_text(cases)
        return po.test(prompt, name if isinstance(cases, str) else cases, cache=False, **options)

    return run


def statuses(report):
    return [result.status for result in report.results]


def one(assertions, more=""):
    return f"tests: [{{vars: {{q: Hi, town: oslo}}, assert: [{assertions}], {more}}}]"


def test_a_shared_assertion_leaves_expected_in_force(run):
    cases = 'assert: [{regex: "^[a-z]+$"}]\ncases: [{q: I paid twice, expected: billing}]'
    assert statuses(run(cases, "shipping")) == ["failed"]
    assert statuses(run(cases, "billing")) == ["passed"]


def test_an_expected_that_nothing_compares_is_warned_about(run):
    report = run("- {q: a, expected: billing, assert: [{contains: i}]}", "shipping")
    assert report.passed and "expected is not checked" in report.warnings[0]
    used = run("assert: ['contains: {{expected}}']\ncases: [{q: a, expected: bill}]", "billing")
    assert used.passed and not used.warnings


def test_quoted_commas_stay_in_their_item(run):
    cell = 'contains-any: ""4,500"",""5,200"""'
    report = run(f'q,__expected\na,"{cell}\nb,"not-{cell}', "It costs 4,500 kr", "cases.csv")
    assert statuses(report) == ["passed", "failed"]


CONTAINS = "{type: contains, value: a, weight: 3}, {type: contains, value: b}"
DATE = "{type: object, properties: {day: {type: string, format: date}}}"


@pytest.mark.parametrize(
    ("cases", "good", "bad"),
    [
        (one("{type: not-contains-any, value: 'sorry, regret'}"), "fine", "we are sorry"),
        (one("{type: not-contains, value: '{{ town | upper }}'}"), "oslo", "OSLO"),
        ("- {q: a, town: oslo, assert: ['not-contains: {{town | upper}}']}", "oslo", "OSLO"),
        (one(f"{{type: is-json, value: {DATE}}}"), '{"day":"2024-02-29"}', '{"day":"soon"}'),
        (one("{type: is-json, value: {dependencies: {day: [hour]}}}"), "{}", '{"day":"soon"}'),
        (one("{contains: 'yes'}, {contains: thanks, weight: 0}"), "yes", "thanks"),
        (one(CONTAINS, "threshold: 0.75"), "a", "b"),
        (one(f"{{type: assert-set, threshold: 0.5, assert: [{CONTAINS}]}}"), "a", "b"),
        (one("{type: equals, value: 'yes'}"), "yes", "yes\n"),
        (one("{type: equals, value: 4}"), "4", "4.0"),
        (one(r"{type: regex, value: '^a\s.$'}"), "a\u00a0b", "a 😀"),
        (one("{type: levenshtein, value: kitten, threshold: 1}"), "mitten", "sitting"),
        (one("{type: contains-json, value: {required: [a]}}"), 'So {"a": 1}.', '{"b": 1} {a}'),
    ],
)
def test_the_verdict_is_promptfoos(run, cases, good, bad):
    assert statuses(run(cases, good)) == ["passed"]
    report = run(cases, bad)
    assert statuses(report) == ["failed"] and report.results[0].reasons


@pytest.mark.parametrize(
    ("cases", "reply", "said"),
    [
        ("- {vars: {q: a}, assert: [{equals: 'yes'}]}", "yes\n", "promptfoo on equals"),
        (one("contains-json"), "{a: 1}", "braces that are not JSON"),
        (one("{regex: '(?i)a'}"), "A", "JavaScript"),
        (one("{is-json: {requird: [a]}}"), "{}", "does not check the schema's requird"),
        ("- {vars: {q: 'In {{town}}', town: Oslo}, expected: a}", "a", "q names another"),
    ],
)
def test_a_difference_is_said(run, cases, reply, said):
    assert said in " ".join(run(cases, reply).warnings)


def test_a_variable_may_use_another(run, fake_model):
    run("tests: [{vars: {q: 'Is it raining in {{place}}?', place: '{{town}}', town: Oslo}}]", "a")
    assert fake_model.requests[0].text.endswith("Is it raining in Oslo?")


@pytest.mark.parametrize(
    "cases",
    [
        one(""),
        one("{contains: a, weight: 0}"),
        one("{type: javascript, value: 'true'}"),
        one("{contains: a}", "options: {transform: output.x}"),
        one("{contains: a}, {type: similar, value: a}", "threshold: 0.9"),
        one("{type: cost, threshold: 1}"),
    ],
)
def test_what_nothing_checks_is_never_a_pass(run, cases):
    report = run(cases, "a", skip_unsupported=True, model="unlisted")
    assert statuses(report) == ["unchecked"]
    assert (report.passed, report.summary.passed, report.summary.unchecked) == (False, 0, 1)


def test_an_unchecked_case_is_outside_the_rate_and_no_evidence_for_compare(run):
    report = run("[{q: a, expected: x}, {q: b, expected: y}, {q: c}]", "x")
    assert (report.pass_rate, report.summary.total) == (0.5, 3)
    with pytest.raises(po.InvalidParamsError, match="case 3: The case checks nothing"):
        po.compare(PROMPT, "Answer {{q}}", cases="cases.yaml")


def test_latency_and_cost_are_held_to_their_thresholds(run):
    slow = Answer("a", delay=0.02, input_tokens=1000, output_tokens=100)
    limits = ("latency: 600000", "latency(1)", "cost: 0.004", "cost(0.003)")
    cases = [{"q": "a", "assert": [limit]} for limit in limits]
    report = run(cases, slow, model="claude-haiku-4-5")
    assert statuses(report) == ["passed", "failed", "passed", "passed"]
    assert report.results[0].cost == pytest.approx(0.0015)
    assert statuses(run(cases[2:], slow, model="claude-sonnet-4-5")) == ["failed", "failed"]
    with pytest.raises(po.InvalidParamsError, match="no listed price"):
        run(cases, slow, model="unlisted")


def test_tool_calls_are_checked_by_name_and_arguments(run):
    schema = {"type": "object", "properties": {"item": {"type": "string"}}}
    tools = [{"type": "function", "function": {"name": "stock", "parameters": schema}}]
    prompt = po.Prompt((po.Message("user", PROMPT),), config={"tools": tools})
    wanted = ("stock", {"name": "stock", "arguments": {"item": "{{q}}"}}, "refund")
    cases = [{"q": "kettle", "assert": [{"tool-call": each}]} for each in wanted]
    cases.append({"q": "kettle", "assert": ["is-valid-openai-tools-call"]})

    def verdicts(reply):
        return [status == "passed" for status in statuses(run(cases, reply, prompt=prompt))]

    assert verdicts(Answer(calls={"stock": {"item": "kettle", "n": 1}})) == [
        True,
        True,
        False,
        True,
    ]
    assert verdicts(Answer(calls={"stock": {"item": 4}})) == [True, False, False, False]
    assert not any(verdicts(json.dumps([{"name": "stock", "arguments": {"item": "kettle"}}])))


def test_any_function_is_an_assertion(run):
    def insists(output, q):
        assert q in output, "no echo"

    async def waits(output, expected):
        return output.startswith(expected)

    functions = {
        (lambda output: len(output) < 9): "passed",
        (lambda output: re.search("z", output)): "failed",
        (lambda output: (False, "too plain")): "failed",
        (lambda output: 0.9): "passed",
        (lambda output: "too long"): "error",
        (lambda output: 1 / 0): "error",
        insists: "failed",
        str.islower: "passed",
    }
    report = run([{"q": "x", "assert": [each]} for each in functions], "bill")
    assert statuses(report) == [*functions.values()]
    assert "too plain" in report.results[2].reasons[0]
    assert run("- {q: a, expected: bi}", "bill", assertions=[waits]).passed


@pytest.mark.parametrize(
    ("grade", "status"),
    [("Correct.", "passed"), ("It is incorrect", "failed"), ("correct or incorrect", "error")],
)
def test_the_evaluators_of_a_prompt_yml_are_run(fake_model, grade, status):
    Path("a.prompt.yml").write_text("""
messages: [{role: user, content: "Add {{input}}"}]
testData: [{input: 1+1, expected: "2"}]
evaluators:
  - {name: Alike, uses: github/similarity}
  - name: Right
    llm:
      prompt: "Is {{completion}} the same as {{expected}}?"
      choices: [{choice: correct, score: 1}, {choice: incorrect, score: 0}]
""")
    fake_model.script("two", {"reason": "Same.", "score": 1}, grade)
    assert statuses(po.test(Path("a.prompt.yml"))) == [status]
    assert fake_model.requests[-1].text == "Is two the same as 2?"

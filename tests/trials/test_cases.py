import json
from pathlib import Path

import pytest

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.settings import Settings
from prompt_optimizer.trials.case_sources import load_cases
from prompt_optimizer.trials.cases import Inputs

SAME = [({"q": "Café, to go"}, "yes", ["equals"]), ({"q": "a\nb"}, "no", ["equals"])]
RECORDS = [{"vars": variables, "expected": expected} for variables, expected, _ in SAME]


def load(name, content, variables=("q",), structured=()):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    cases = load_cases(name, Inputs(variables, frozenset(structured)), Settings()).cases
    return [(c.variables, c.expected, [a.type for a in c.assertions]) for c in cases]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("c.json", json.dumps(RECORDS)),
        ("c.jsonl", "\n\n".join(map(json.dumps, RECORDS))),
        ("c.jsonl", "\n".join(json.dumps({"input": v, "expectedOutput": e}) for v, e, _ in SAME)),
        ("c.yaml", '- {q: "Café, to go", expected: yes}\n- {q: "a\\nb", expected: no}'),
        (
            "c.prompt.yml",
            f"messages: []\ntestData: {json.dumps([v | {'expected': e} for v, e, _ in SAME])}",
        ),
        ("c.csv", 'q,expected\n"Café, to go",yes\n"a\nb",no\n'),
        (
            "c.csv",
            'Cases;\r\n\r\nQ;Expected Output\r\nCafé, to go;yes \r\n"a\nb";no\r\n;\r\n'.encode(
                "cp1252"
            ),
        ),
        ("c.tsv", 'q\texpected\r\nCafé, to go\tyes\r\n"a\r\nb"\tno'.encode("utf-16")),
    ],
)
def test_every_format_gives_the_same_cases(name, content):
    assert load(name, content) == SAME


def test_promptfoo_configuration():
    Path("doc.txt").write_text("A document.\n")
    Path("more.csv").write_text("q,__expected1,__expected2\nc,cost,not-contains: x\n")
    text = """
        prompts: ["{{q}}"]
        defaultTest: {vars: {tone: calm}, assert: [{type: is-json}]}
        tests:
          - description: Two
            vars: {q: [a, "file://doc.txt"], items: [x, y]}
            assert: [{type: contains, value: "{{tone}}", metric: m}]
          - file://more.csv
    """
    shared = {"tone": "calm", "items": ["x", "y"]}
    assert load("c.yaml", text, ("q", "items"), ("items",)) == [
        ({"q": "a", **shared}, None, ["is-json", "contains"]),
        ({"q": "A document.", **shared}, None, ["is-json", "contains"]),
        ({"q": "c", "tone": "calm"}, None, ["is-json", "equals", "not-contains"]),
    ]


def test_expected_is_compared_unless_an_assertion_judges_the_content():
    text = "- {q: a, expected: x, assert: [is-json]}\n- {q: a, expected: x, assert: [contains]}"
    assert [kinds for *_, kinds in load("c.yaml", text)] == [["equals", "is-json"], ["contains"]]


def test_a_spreadsheet_holds_assertions_and_lists():
    text = 'name,items,contains,assert\nn,"[1]",x,"is-json\nlength: -9"\n'
    assert load("c.csv", text, ("name", "items"), ("items",)) == [
        ({"name": "n", "items": [1]}, None, ["contains", "is-json", "length"])
    ]


def test_github_evaluators_take_the_rows_values():
    text = "testData: [{q: a, expected: Hi}]\nevaluators: [{string: {startsWith: '{{expected}}'}}]"
    assert load("c.prompt.yml", text) == [({"q": "a"}, "Hi", ["starts-with"])]
    [case] = load_cases("c.prompt.yml", Inputs(), Settings()).cases
    assert case.assertions[0].check("hi there").passed


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("c.yaml", "", "holds no cases"),
        ("c.yaml", "- {vars: {q: a}, asert: [is-json]}", "Did you mean 'assert'"),
        ("c.yaml", "- {q: a, assert: [{type: python, value: 'file://a.py'}]}", "type 'python'"),
        ("c.yaml", "- {q: a, assert: ['not-contains: {{typo}}']}", "variable typo"),
        ("c.yaml", "- {q: a, expected: b, options: {transform: x}}", "transform"),
        ("c.yaml", "- {vars: {q: a}, expected: b, threshold: high}", "threshold"),
        ("c.yaml", "testData: [{q: a}]\nevaluators: [{uses: acme/tone}]", "acme/tone"),
        ("c.yaml", "tests: file://c.yaml", "must be a mapping"),
        ("c.yaml", "tests: file://make.py", "never run"),
        ("c.jsonl", '{"q": "a", "expected": "b"}\n{"q": ', "c.jsonl:2"),
        ("c.csv", "q,__expected\na,javascript: true", "c.csv:2: Unknown assertion type"),
        ("c.csv", "q,__expected\na,similar(0.8):b", "type 'similar'"),
        ("c.csv", "q,expected\na,b,c", "3 cells"),
        ("c.xlsx", "q", ".csv"),
    ],
)
def test_a_fault_is_named_with_its_place(name, content, cause):
    with pytest.raises(InvalidParamsError, match=cause):
        load(name, content)


@pytest.mark.parametrize("target", ["../outside.txt", "link.txt", ".env", "make.py"])
def test_a_case_reads_only_data_in_its_own_folder(target):
    Path("suite").mkdir()
    for name in ("outside.txt", "suite/.env", "suite/make.py"):
        Path(name).write_text("private")
    Path("suite/link.txt").symlink_to("../outside.txt")
    with pytest.raises(InvalidParamsError, match="is not read"):
        load("suite/c.yaml", f"- {{vars: {{q: 'file://{target}'}}, expected: x}}")


def test_cases_given_as_data_read_no_file():
    Path("doc.txt").write_text("private")
    for cases in ([{"vars": {"q": "file://doc.txt"}, "expected": "x"}], {"tests": "c.csv"}):
        with pytest.raises(InvalidParamsError, match="is not read"):
            load_cases(cases, Inputs(), Settings())

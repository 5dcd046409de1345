import json
import os
from pathlib import Path
from xml.etree import ElementTree

import jsonschema
import pytest

from prompt_optimizer.operations.check import check
from prompt_optimizer.reports import sarif

FORMATS = ("text", "json", "sarif", "junit", "github", "markdown", "html")
ODD_NAME = "prompts/a|b, 100%:<i>`é`.md"


@pytest.fixture
def mixed(project):
    project.write("prompts/good.md", project.strong)
    project.write("prompts/binary.md", project.binary)
    project.write("prompts/README.md", "About these prompts.")
    project.write(ODD_NAME, project.error_line + "Always reply in JSON.\nNever reply in JSON.\n")
    return project


def test_json_is_what_the_python_api_returns(mixed, cli):
    printed = cli("check", "prompts", "--format", "json").json
    assert printed == check("prompts").to_dict()
    assert list(printed) == ["prompts", "errors", "skipped", "summary"]


def test_sarif_has_rules_places_and_errors(mixed, cli):
    [run] = cli("check", "prompts", "--format=sarif", "--min-score=99").json["runs"]
    rules = run["tool"]["driver"]["rules"]
    assert all(rules[item["ruleIndex"]]["id"] == item["ruleId"] for item in run["results"])
    by_rule = {item["ruleId"]: item for item in run["results"]}
    place = by_rule["broken-variable"]["locations"][0]["physicalLocation"]
    assert place["artifactLocation"]["uri"] == "prompts/a%7Cb%2C%20100%25%3A%3Ci%3E%60%C3%A9%60.md"
    assert (place["region"]["startLine"], place["region"]["startColumn"]) == (1, 25)
    assert "{{name}}" in by_rule["broken-variable"]["message"]["text"].format()
    assert by_rule["conflicting-instructions"]["relatedLocations"]
    assert by_rule["min-score"]["level"] == "error"
    assert not run["invocations"][0]["executionSuccessful"]


@pytest.mark.parametrize("options", [[], ["--base=HEAD"]])
def test_sarif_is_valid_against_the_schema(mixed, cli, options):
    if not os.environ.get("SARIF_SCHEMA"):
        pytest.skip("SARIF_SCHEMA does not name a copy of the 2.1.0 schema")
    schema = Path(os.environ["SARIF_SCHEMA"])
    mixed.commit()
    mixed.write("prompts/good.md", mixed.error_line + mixed.gutted)
    log = cli("check", "--format=sarif", "--min-score=99", *options).json
    assert log["runs"][0]["results"]
    jsonschema.validate(log, json.loads(schema.read_text("utf-8")))


def test_junit_counts_and_names(mixed, cli):
    mixed.write("prompts/control.md", "Greet {{na\x1b\uffffme} warmly.")
    [suite] = ElementTree.fromstring(cli("check", "prompts", "--format=junit").out)
    failed = [case.get("file") for case in suite if case.find("failure") is not None]
    assert ODD_NAME in failed
    assert [suite.get(key) for key in ("tests", "failures", "errors")] == [
        "4",
        f"{len(failed)}",
        "1",
    ]


def test_annotations_are_escaped_and_start_at_the_repository_root(mixed, cli, monkeypatch):
    mixed.write("prompts/x\n::stop-commands::y.md", mixed.error_line)
    mixed.commit()
    monkeypatch.chdir("prompts")
    *commands, summary = cli("check", *os.listdir(), "--format=github").out.splitlines()
    assert all(line.startswith(("::error ", "::warning ", "::notice ")) for line in commands)
    start = "::error file=prompts/a|b%2C 100%25%3A<i>`é`.md,line=1,col=25,title=broken-variable::"
    assert any(line.startswith(start) for line in commands)
    assert summary.startswith("Incomplete.")


def test_markdown_shows_score_changes(project, cli):
    project.write("CLAUDE.md", project.strong)
    project.commit()
    project.write("CLAUDE.md", project.gutted)
    [prompt] = check(base="HEAD").prompts
    row = f"| **FAIL** | `CLAUDE.md` | {prompt.base.score} | {prompt.overall_score} | "
    assert f"{row}{prompt.base.change} |" in cli("check", "--base=HEAD", "--format=markdown").out


def test_markdown_keeps_a_prompts_text_inert(mixed, cli):
    phrase = "@team <img src=x> [a](b) #12"
    mixed.write("prompts/c.md", f"Always say {phrase}.\nNever say {phrase}.\n")
    out = cli("check", "prompts", "--format=markdown").out
    assert "team" in out
    assert not any(text in out for text in ("@team", "<img", "[a](b)", "#12"))
    assert "`` prompts/a\\|b, 100%:<i>`é`.md ``" in out


def test_markdown_fits_a_pull_request_comment(project, cli):
    chat = json.dumps([{"role": "user", "content": project.error_line}])
    out = cli("check", project.write("a.jsonl", f"{chat}\n" * 600), "--format=markdown").out
    assert len(out) < 65_536
    assert "more did not fit" in out


@pytest.mark.parametrize("name", FORMATS)
def test_no_report_shows_a_secret(project, cli, name):
    project.write("prompts/a.md", f"Call the API with {project.key} today.\n")
    project.commit()
    project.write("prompts/a.md", f"Call the API with {project.key} for {{{{name}} today.\n")
    records = [{"name": project.key, "prompt": f"Use this key:\n{project.key}"}] * 2
    project.write("prompts/b.json", json.dumps(records))
    project.write("prompts/c.prompt.yml", f"messages: [{project.key}: }}")
    outcome = cli("check", "--base=HEAD", f"--format={name}")
    assert "embedded-secret" in outcome.out
    assert project.key[14:28] not in outcome.out + outcome.err


@pytest.mark.parametrize("name", FORMATS)
def test_every_format_says_once_what_was_skipped(mixed, cli, name):
    outcome = cli("check", "prompts", f"--format={name}")
    assert (outcome.out + outcome.err).count("prompts/README.md") == 1


@pytest.mark.parametrize("name", FORMATS)
def test_output_writes_what_would_be_printed(mixed, cli, name):
    printed = cli("check", "prompts", f"--format={name}")
    written = cli("check", "prompts", f"--format={name}", "--output=out/report")
    assert (written.status, written.out) == (printed.status, "")
    lines = Path("out/report").read_text("utf-8").splitlines()
    assert [x for x in lines if not x.startswith("error: ")] == printed.out.splitlines()
    assert "binary.md" in written.err


def test_a_long_run_ends_with_a_tally_and_the_prompts_to_open(project, cli):
    for number in range(10):
        project.write(f"prompts/{number}.md", "Write a poem.\n")
    project.write("prompts/warned.md", project.warning_line + project.strong)
    project.write("prompts/wrong.md", project.error_line + project.strong)
    rows, _, ending = cli("check").out.partition("Findings by rule")
    assert "Failing" not in rows
    assert ending.split()[:3] == ["1", "error", "broken-variable"]
    assert "1  warning  leftover-placeholder" in ending
    assert ending.index("wrong.md") < ending.index("warned.md") < ending.index("0.md")
    page = cli("check", "--format=html").out
    assert page.index("wrong.md") < page.index("warned.md") < page.index("0.md")


def test_info_is_counted_and_listed_only_when_asked_for(project, cli):
    project.write("prompts/a.md", "Maybe add a date filter to the orders page, I guess.\n")
    assert "info)" in cli("check").out
    for options in ([], ["--format=github"]):
        assert "hedging" not in cli("check", *options).out
        assert "hedging" in cli("check", "--fail-on=info", *options).out
    assert "hedging" in cli("check", "--verbose").out


def test_a_sarif_fingerprint_outlasts_an_edit_above_it(project, cli):
    def fingerprints(text):
        project.write("prompts/a.md", text + project.error_line * 2 + project.strong)
        results = cli("check", "--format=sarif").json["runs"][0]["results"]
        return [item["partialFingerprints"] for item in results if item["level"] == "error"]

    first, second = fingerprints("")
    assert all(first[key] != second[key] for key in first)
    assert fingerprints("Answer in English.\n\n") == [first, second]


def test_the_line_hash_is_the_one_that_github_computes():
    assert sarif._line_hash(" a\nb\n  \t\tc\n d", 2) == "54703d4cd895b18:1"


def test_sarif_keeps_the_most_severe_results_within_githubs_limit(project, cli, monkeypatch):
    monkeypatch.setattr(sarif, "_MOST_RESULTS", 1)
    project.write("prompts/a.md", project.warning_line)
    project.write("prompts/b.md", project.error_line)
    [run] = cli("check", "--format=sarif").json["runs"]
    assert [item["level"] for item in run["results"]] == ["error"]
    assert "left out" in run["invocations"][0]["toolExecutionNotifications"][0]["message"]["text"]

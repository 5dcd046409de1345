from pathlib import Path

import pytest

from prompt_optimizer import compare, evaluate
from prompt_optimizer.display import Style
from prompt_optimizer.reports.terminal import render_evaluation
from tests.files import read_bytes

TEXT = "Summarise the ferry log.\nGreet {{reader} by name."
KEY = "sk-ant-" + "api03-Zk39dkLq0aPw8xnB2mVt7Hc"


def test_a_file_standard_input_and_text_give_the_tools_reply(cli):
    Path("a.md").write_text(TEXT)
    expected = evaluate(TEXT).to_dict()
    for arguments in (["a.md"], ["-"], ["--text", TEXT]):
        assert cli("evaluate", *arguments, "--format", "json", stdin=TEXT).json == expected
    assert cli("compare", "a.md", "--text", "Hi.", "--format=json").json == (
        compare(TEXT, "Hi.").to_dict()
    )


def test_the_report_shows_a_finding_under_its_line_in_the_file(cli):
    Path("a.md").write_text(f"---\ntitle: Log\n---\n{TEXT}")
    outcome = cli("evaluate", "a.md")
    assert outcome.status == 0
    assert "a.md:5:7  error  broken-variable" in outcome.out
    assert "5 | Greet {{reader} by name.\n       |       ^^^^^^^^^\n" in outcome.out
    assert outcome.out.isascii()
    assert "\x1b" not in outcome.out


def test_a_terminal_gets_colour():
    [source] = read_bytes(TEXT.encode(), "a.md")
    assert "\x1b[1;31m" in render_evaluation(evaluate(TEXT), source, Style(colour=True))


def test_the_prompt_cannot_act_on_the_terminal_or_show_its_key(cli):
    Path("a.md").write_text(f"---\nkey: {KEY}\n---\n\x1b]0;x\x07 ##[error] Greet {{{{a}}b {KEY}")
    shown = cli("evaluate", "a.md", "--explain").out
    assert shown.count("embedded-secret") >= 2
    assert not any(part in shown for part in ("\x1b", "\x07", "##[", KEY[7:]))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["evaluate"], "one prompt"),
        (["evaluate", "nowhere.md"], "nowhere.md"),
        (["evaluate", "--text", ""], "empty"),
        (["evaluate", "--text", "Hi.", "--profile", "codng"], "Did you mean 'coding'"),
        (["compare", "--text", "Hi."], "2 prompts"),
        (["rules", "shoutin"], "Did you mean 'shouting'"),
        (["evalute"], "Did you mean 'evaluate'"),
        ([], "usage"),
    ],
)
def test_wrong_usage_is_exit_2_with_the_cause(cli, arguments, cause):
    outcome = cli(*arguments)
    assert (outcome.status, outcome.out) == (2, "")
    assert cause in outcome.err


def test_rules_lists_and_explains(cli):
    assert "unclosed-tag" in cli("rules").out
    assert "{{customer_name}}" in cli("rules", "broken-variable").out
    listed = cli("rules", "testing", "--format=json").json["rules"]
    assert {rule["criterion"] for rule in listed} == {"testing"}

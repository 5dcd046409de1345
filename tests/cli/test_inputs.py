from pathlib import Path

import pytest

from prompt_optimizer.cli.inputs import read_prompt
from prompt_optimizer.errors import PromptOptimizerError
from prompt_optimizer.settings import Settings


def text_of(argument):
    return read_prompt(argument, Settings.load()).prompt.text


@pytest.fixture
def many():
    Path("many.csv").write_text("name,prompt\npoet,Write a poem.\nC# coder,Fix the bug.\n")


def test_several_prompts_are_listed(cli, many):
    outcome = cli("evaluate", "many.csv")
    assert outcome.status == 2
    assert "many.csv#1" in outcome.err
    assert "2  C# coder  (line 3)" in outcome.err


def test_one_is_picked_by_name_or_number(many):
    assert text_of("many.csv#C# coder") == text_of("many.csv#2") == "Fix the bug."
    with pytest.raises(PromptOptimizerError, match=r"(?s)no prompt 'cook'.*poet"):
        text_of("many.csv#cook")


def test_a_good_record_can_be_picked_from_a_partly_bad_file():
    Path("a.jsonl").write_text('{"id": "poet", "prompt": "Write a poem."}\n{oops\n')
    assert text_of("a.jsonl#poet") == "Write a poem."
    with pytest.raises(PromptOptimizerError, match=r"a\.jsonl:2"):
        text_of("a.jsonl")


def test_a_reference_comes_from_the_registry_unless_a_file_has_its_name(cli):
    Path("poet.md").write_text("Write a poem.")
    assert cli("push", "poet.md").status == 0
    assert text_of("poet@1") == "Write a poem."
    Path("poet@1").write_text("From the file.")
    assert text_of("poet@1") == "From the file."


@pytest.mark.parametrize(
    ("argument", "hint"), [("notes@2x.md", "No such file"), ("Write me a poem", "--text")]
)
def test_a_missing_file_says_what_to_do(cli, argument, hint):
    outcome = cli("evaluate", argument)
    assert outcome.status == 2
    assert hint in outcome.err


def test_standard_input_may_be_a_chat_in_any_encoding(cli):
    chat = '[{"role": "user",\n"content": "Explain {{topic}}."}]'
    piped = cli("evaluate", "-", "--format", "json", stdin=chat.encode("utf-16")).json
    assert piped["variables"] == ["topic"]
    assert piped["profile"] == "system"
    assert "empty" in cli("evaluate", "-", stdin="").err


def test_references_are_expanded_to_be_scored_or_run_and_kept_to_be_rewritten(cli, fake_model):
    tag = "@@@langfusePrompt:name=tone|version=1@@@"
    for name, text in (("tone", "Answer in {{language}}."), ("greet", f"Greet the guest. {tag}")):
        assert cli("track", "--text", text, "--prompt-id", name).status == 0
    options = ("--no-judge", "--format=json")
    assert cli("evaluate", "greet@1", *options).json["variables"] == ["language"]
    compared = cli("compare", "greet@1", "--text", "Greet the guest.", *options).json
    assert compared["variablesRemoved"] == ["language"]
    Path("cases.json").write_text('[{"vars": {"language": "Welsh"}, "expected": "OK"}]')
    cli("test", "greet@1", "--cases", "cases.json")
    assert fake_model.requests[-1].text == "Greet the guest. Answer in Welsh."
    assert tag in cli("improve", "greet@1", *options).json["improved"]["text"]


def test_a_bare_name_is_pointed_to_the_registry(cli):
    assert "write summary@latest" in cli("evaluate", "summary").err

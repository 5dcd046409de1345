"""One resolver for every door."""

import json
import os
import tracemalloc
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

import prompt_optimizer as po
from prompt_optimizer.server.tool import Call
from prompt_optimizer.server.tools import load_tools

TEXT = "Sort the ticket {{ticket}} as billing or delivery."
CASES = [{"vars": {"ticket": "A"}, "expected": "ok"}]


@pytest.fixture(autouse=True)
def prompts(project):
    project.write("one.md", TEXT)
    project.write("prompts.yaml", f"other: Say hello to them.\nsort: {TEXT}\n")
    po.track(TEXT, prompt_id="team/sort")
    po.deploy("team/sort", 1)


@pytest.mark.parametrize(
    "given",
    [
        TEXT,
        Path("one.md"),
        "prompts.yaml#sort",
        Path("prompts.yaml#2"),
        "team/sort@production",
        "team/sort@1",
    ],
    ids=str,
)
def test_every_function_takes_every_form(given, fake_model):
    filled = TEXT.replace("{{ticket}}", "A")
    assert po.get_prompt(given).render({"ticket": "A"}).text == filled
    assert po.render(given, {"ticket": "A"}).text == filled
    assert po.evaluate(given, judge=False).variables == ("ticket",)
    assert po.compare(given, "Sort it.", judge=False).variables_removed == ("ticket",)
    assert po.improve(given, judge=False).original.text == TEXT
    assert po.improve("Sort {{ticket}}.", candidate=given).attempts
    assert not po.track(given, prompt_id="team/sort").created
    for call in (
        lambda: po.test(given, CASES),
        lambda: po.run(given, {"ticket": "A"}, framework="none"),
    ):
        fake_model.requests.clear()
        call()
        assert [request.text for request in fake_model.requests] == [filled]


def test_a_resolved_prompt_is_whole(project):
    project.write(
        "a.prompt",
        "---\nmodel: small\ninput:\n  default: {tone: calm}\n---\n{{#if tone}}Be {{tone}}.{{/if}}",
    )
    prompt = po.get_prompt("a.prompt")
    assert (prompt.syntax, prompt.variables, prompt.defaults) == (
        "handlebars",
        ("tone",),
        {"tone": "calm"},
    )
    assert (prompt.model, prompt.origin.source, prompt.origin.path) == ("small", "file", "a.prompt")
    assert str(prompt.render()) == "Be calm."
    origin = po.get_prompt("team/sort").origin
    assert (origin.store, origin.version, origin.label) == ("local", 1, "production")


def test_a_string_that_names_a_file_warns(project, tmp_path_factory):
    with pytest.warns(UserWarning, match="names a file"):
        result = po.evaluate("one.md")
    assert (result.variables, "pass a Path" in result.warnings[0]) == (("ticket",), True)
    outside = tmp_path_factory.mktemp("outside") / "private.md"
    outside.write_text(TEXT)
    project.write(".env", "A={{ticket}}")
    os.symlink(outside, "link.md")
    for name in (str(outside), ".env", "link.md"):
        with pytest.warns(UserWarning, match="taken as text"):
            assert po.improve(name).original.text == name
    for name in (f"{outside}#1", "prompts/misspelt.md"):
        with pytest.warns(UserWarning, match="looks like a path"):
            assert po.improve(name).original.text == name


@pytest.mark.parametrize("text", ["ada@example.com", "Meet me@3", "@latest", "notes#1", "a|b@c"])
def test_text_that_only_looks_like_a_name_is_text(text):
    assert po.improve(text).original.text == text


@pytest.mark.parametrize("name", ["team/srot@production", "team/sort@9", "team/sort@canary"])
def test_a_misspelt_reference_is_an_error(name):
    for call in (po.evaluate, po.get_prompt, po.render):
        with pytest.raises(po.NotFoundError):
            call(name)


def test_a_misspelt_id_is_not_a_prompt_that_says_it():
    with pytest.raises(po.NotFoundError, match="team/sort"):
        po.get_prompt("team/srot")


@pytest.mark.filterwarnings("ignore:.*looks like a path")
@pytest.mark.parametrize("is_local", [True, False])
def test_tools_take_versions_and_only_a_local_client_names_files(is_local):
    def variables(prompt):
        call = Call(po.Settings.load(), is_local)
        reply = load_tools(["core"])["evaluate"].answer({"prompt": prompt, "judge": False}, call)
        return reply.structured_content["variables"]

    assert variables("team/sort@production") == ["ticket"]
    assert variables("prompts.yaml#sort") == ["ticket"] * is_local


def test_a_files_references_are_expanded_wherever_it_is_filled_in(project):
    project.write("prompts/whole.md", "@@@langfusePrompt:name=team/sort|label=production@@@ Now.")
    for given in ("whole", Path("prompts/whole.md")):
        assert po.render(given, {"ticket": "A"}).text.startswith("Sort the ticket A")


def test_a_damaged_store_never_serves_the_file_in_a_versions_place(project, cli):
    project.write("prompts/team/sort.md", "An undeployed draft.")
    database = Path(os.environ["PROMPT_OPTIMIZER_HOME"], "registry.sqlite3")
    for each in database.parent.glob("registry.sqlite3-*"):
        each.unlink()
    database.write_bytes(b"not a database" * 500)
    refused = cli("render", "team/sort")
    assert (refused.status, refused.out) == (2, "")
    assert cli("render", "prompts/team/sort.md").out == "An undeployed draft.\n"


def test_a_home_that_cannot_be_made_holds_no_version(project, monkeypatch):
    project.write("prompts/mine.md", "A file.")
    monkeypatch.setenv("PROMPT_OPTIMIZER_HOME", os.path.abspath("one.md/home"))
    assert po.render("mine").text == "A file."


@pytest.mark.parametrize("has_copy", [True, False])
def test_refused_keys_never_serve_the_file_in_a_versions_place(project, langfuse, has_copy):
    if has_copy:
        po.search("")
    po.push(project.write("prompts/g.md", "Deployed."), label="production")
    project.write("prompts/g.md", "An undeployed draft.")
    langfuse.go_down(401)
    with pytest.raises(po.LangfuseError, match="not served in its place"):
        po.render("g")


@pytest.mark.parametrize(
    "call",
    [
        lambda: po.test(TEXT, CASES, modle="a"),
        lambda: po.optimize(TEXT, CASES, modle="a"),
        lambda: po.compare(TEXT, TEXT, modle=None),
        lambda: po.deploy("team/sort", 1, min_scor=90),
        lambda: po.run("team/sort", framwork="none"),
        lambda: po.execute(">>team/sort", framwork="none"),
    ],
)
def test_a_misspelt_keyword_is_a_type_error(call):
    with pytest.raises(TypeError, match="Unknown option"):
        call()


@pytest.mark.parametrize("is_local", [True, False])
def test_the_render_tool_takes_a_file_from_a_local_client(is_local):
    tool = load_tools(["library"])["renderPrompt"]
    arguments = {"id": "one.md#1", "variables": {"ticket": "A"}}
    assert tool.answer(arguments, Call(po.Settings.load(), is_local)).is_error != is_local


@pytest.mark.parametrize("store", ["local", "langfuse"])
@pytest.mark.parametrize("fields", ["isTemplate: false", "input: {default: {who: Draft}}"])
def test_what_a_file_has_gained_since_its_push_is_not_served(project, request, store, fields):
    if store == "langfuse":
        request.getfixturevalue("langfuse")
    po.push(project.write("prompts/g.md", "Greet {{who}}."), label="production")
    project.write("prompts/g.md", f"---\n{fields}\n---\nGreet {{{{who}}}}.")
    assert po.render("g", {"who": "A"}).text == "Greet A."
    assert po.get_prompt("g").defaults == {}


def test_a_file_does_not_change_how_a_version_on_langfuse_is_filled_in(project, langfuse):
    text = "{{#if who}}Greet {{who}}.{{/if}}"
    po.track(text, prompt_id="g")
    project.write("prompts/g.prompt", text)
    assert po.render("g", {"who": "A"}).text == "{{#if who}}Greet A.{{/if}}"


def test_an_image_alone_is_a_prompt(project, request, cli):
    image = {"type": "image_url", "image_url": {"url": "{{photo}}"}}
    path = project.write("prompts/i.json", json.dumps([{"role": "user", "content": [image]}]))
    assert not po.push(path, label="production").errors
    [message] = po.render("i", {"photo": "a.png"}).messages
    assert message["content"] == [{"type": "image_url", "image_url": {"url": "a.png"}}]
    assert po.evaluate(Path(path), judge=False).overall_score < 50
    assert po.improve(Path(path), judge=False).improved.text == ""
    assert cli("check", path).status == 0
    assert not po.pull("i", prompts="other").errors
    request.getfixturevalue("langfuse")
    assert "has no text" in po.push(path).errors[0].message


@pytest.mark.parametrize("text", ["{x}", "{{#x}}{{x}}{{/x}}", "{% if x %}{{x}}{% endif %}"])
@pytest.mark.parametrize("value", [date(2026, 1, 2), Decimal("1.50"), Path("a")], ids=repr)
def test_a_value_that_is_no_data_prints_without_quotes(text, value):
    assert po.render(f"See {text}", {"x": value}).text == f"See {value}"


def test_a_misspelt_variable_is_named_though_the_text_holds_its_letters():
    [warning] = po.render(TEXT, {"ticket": "A", "tick": "B"}).warnings
    assert "no variable named tick" in warning


def test_many_messages_are_refused_before_they_fill_the_memory():
    prompt = po.get_prompt([{"role": "user", "content": "Say {{x}}"}] * 300)
    tracemalloc.start()
    try:
        with pytest.raises(po.InvalidParamsError, match="past the limit"):
            prompt.render(x="a" * 1_000_000)
        assert tracemalloc.get_traced_memory()[1] < 50_000_000
    finally:
        tracemalloc.stop()

"""One resolver for every door."""

import os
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
    assert po.improve(f"{outside}#1").original.text == f"{outside}#1"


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

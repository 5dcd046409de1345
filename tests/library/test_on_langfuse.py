import pytest

from prompt_optimizer.errors import LangfuseError
from prompt_optimizer.library.library import Library
from prompt_optimizer.operations.library import (
    create_prompt,
    delete_prompt,
    render,
    search,
    update_prompt,
)
from prompt_optimizer.operations.releases import deploy
from prompt_optimizer.prompt.config import Details
from prompt_optimizer.registry.model import ConflictError
from prompt_optimizer.settings import Settings
from tests.server.clients import eventually


def add(langfuse, name, prompt, **more):
    kind = "text" if isinstance(prompt, str) else "chat"
    langfuse.prompts.create({"name": name, "type": kind, "prompt": prompt, **more})


def test_text_is_compiled_as_the_sdk_compiles_it(langfuse):
    from langfuse.model import TemplateParser

    text = "{{ a }} {{{a}}} {{#s}}x{{/s}} {{none}} {{flag}} {{list}} {{absent}} {a}"
    values = {"a": "<{{flag}}>", "s": True, "none": None, "flag": True, "list": ["x"]}
    add(langfuse, "p", text)
    rendered = render("p", values)
    assert rendered.text == TemplateParser.compile_template(text, values)
    assert rendered.text == "<{{flag}}> {{{a}}} {{#s}}x{{/s}}  True ['x'] {{absent}} {a}"
    assert "{{absent}}" in rendered.warnings[0]


def test_a_chat_has_its_placeholders_filled(langfuse):
    slot = {"type": "placeholder", "name": "history"}
    add(langfuse, "chat", [{"role": "system", "content": "Be {{tone}}"}, slot])
    turn = {"role": "user", "content": "{{tone}}"}
    system = {"role": "system", "content": "Be kind"}
    assert render("chat", {"tone": "kind", "history": [turn]}).messages == (
        system,
        {**turn, "content": "kind"},
    )
    assert render("chat", {"tone": "kind"}).messages == (system, slot)


def test_a_prompt_follows_those_it_refers_to_and_others_are_not_fetched_again(langfuse):
    add(langfuse, "part", "one")
    add(langfuse, "whole", "Use @@@langfusePrompt:name=part|label=latest@@@")
    add(langfuse, "other", "Unchanged")
    assert render("whole").text == "Use one"
    langfuse.requests.clear()
    add(langfuse, "part", "two")
    assert render("whole").text == "Use two"
    assert langfuse.count("prompts/other") == 0


def test_one_unreadable_prompt_hides_no_other(langfuse):
    add(langfuse, "good", "Fine")
    add(langfuse, "bad", "Refused")
    langfuse.fail("prompts/bad", 400, times=99)
    assert render("good").text == "Fine"
    assert "bad in the registry" in search("").warnings[0]


def test_the_last_good_copy_outlives_an_outage_and_a_restart(langfuse):
    add(langfuse, "p", "Deployed", labels=["production"])
    add(langfuse, "p", "Newer")
    assert not render("p").stale
    langfuse.go_down()
    for library in (Library(Settings.load()), Library(Settings.load())):
        library.is_watched = True
        rendered = library.get("p").render()
        assert (rendered.text, rendered.label, rendered.stale) == ("Deployed", "production", True)
        assert "last good copy" in rendered.warnings[0]
    assert render("p@production").stale
    assert {match.stale for match in search("").prompts if match.source == "registry"} == {True}
    langfuse.recover()
    eventually(lambda: not library.is_stale(library.get("p")))


def test_without_a_copy_the_rest_is_served_and_nothing_is_called_missing(langfuse):
    langfuse.go_down()
    assert not render("commit-message", {"diff": "x"}).stale
    with pytest.raises(LangfuseError, match="503"):
        render("mine")


def test_editing_and_the_changes_it_makes(langfuse):
    library, seen = Library(Settings.load()), []
    library.is_watched = True
    library.listeners.append(lambda changes: seen.extend((c.action, c.version) for c in changes))
    details = Details(title="Mine", input_schema={"properties": {"x": {}}, "required": []})
    create_prompt(library, "mine", "Say{{x}}", details, ["tag"])
    assert library.get("mine").render().text == "Say"
    deploy("mine", 1)
    library.reload()
    assert update_prompt(library, "mine", prompt="Two").awaits_deploy
    assert (library.get("mine").title, library.get("mine").origin.version) == ("Mine", 1)
    with pytest.raises(ConflictError, match="force"):
        delete_prompt(library, "mine")
    delete_prompt(library, "mine", force=True)
    assert seen == [("created", 1), ("deployed", 1), ("updated", 2), ("deleted", None)]


def test_a_server_does_not_wait_out_a_langfuse_that_hangs(langfuse, monkeypatch):
    monkeypatch.setattr("prompt_optimizer.library.mirror._WAIT_SECONDS", 0.05)
    add(langfuse, "p", "Text")
    library = Library(Settings.load())
    library.get("p")
    library.is_watched = True
    langfuse.fail("", stall=1)
    library.invalidate()
    assert library.is_stale(library.get("p"))
    eventually(lambda: not library.is_stale(library.get("p")))

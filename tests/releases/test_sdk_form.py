"""On Langfuse, a label stays on versions that the SDK fills in."""

import json
from pathlib import Path

import pytest

import prompt_optimizer as po
from prompt_optimizer.registry.connection import open_store

FILE = Path("p.md")


def push(text, path=FILE, **options):
    path.write_text(text)
    return po.push(path, name="p", **options)


def add(langfuse, prompt, **more):
    kind = "text" if isinstance(prompt, str) else "chat"
    langfuse.prompts.create({"name": "p", "type": kind, "prompt": prompt, **more})


def stored(selector="latest"):
    with open_store(po.Settings.load()) as store:
        return store.get("p", selector)


@pytest.mark.parametrize(
    "text",
    [
        "Sort {ticket}.",
        "Sort ${ticket}.",
        "Sort {{ticket | upper}}.",
        "{% if ticket %}Sort {{ticket}}.{% endif %}",
        "{{#ticket}}Sort {{ticket}}.{{/ticket}}",
        "Sort {{{ticket}}}.",
        "Sort {{ticket.text}}.",
        "Sort {ticket} for {{team}}.",
        '{{role "system"}}Sort {{ticket}}.',
    ],
)
def test_a_label_does_not_move_to_a_version_that_the_sdk_leaves_unfilled(langfuse, text):
    add(langfuse, "Sort {{ticket}}.", labels=["production"])
    add(langfuse, text)
    with pytest.raises(po.GateFailedError, match="app-renders") as refusal:
        po.deploy("p", 2)
    assert [(v.gate, v.passed) for v in refusal.value.verdicts] == [("sdkFills", False)]
    assert stored("production").number == 1
    po.deploy("p", 2, settings=po.Settings(app_renders=True))
    assert stored("production").number == 2


@pytest.mark.parametrize(
    "text",
    [
        'Sort {{ticket}}. Reply {"team": {"id": 1}}.',
        "Sort {{ ticket }} under GET /users/{id}, with ${HOME} set.",
        "Sort {{ticket}}, styled style={{color: 1}}.",
        "Sort the ticket.",
        "Sort {{ticket}} as {{steps.draft.result}} says.",
        'Sort it as this does:\n```\nprint(f"{self.total:.2f}", "${DIR:-.}")\n```',
    ],
)
def test_braces_that_are_only_text_stop_no_deploy(langfuse, text):
    add(langfuse, "Sort {{ticket}}.", labels=["production"])
    add(langfuse, text)
    deployment = po.deploy("p", 2)
    assert deployment.gates == ()
    assert not any("SDK" in warning for warning in deployment.warnings)


def test_a_declared_default_is_not_one_that_the_sdk_applies(langfuse):
    push("Sort {{ticket}}.", label="production")
    report = push(
        "---\ninputs: {tone: {default: calm}}\n---\nSort {ticket} in a {tone} way.",
        label="production",
    )
    assert stored().prompt.text == "Sort {{ticket}} in a {{tone}} way."
    assert "a default for tone" in report.warnings[0]
    assert [error.code for error in report.errors] == ["GATE_FAILED"]


def test_a_name_in_another_syntax_keeps_it_and_its_config(langfuse):
    add(langfuse, "Sort {ticket}.", labels=["production"], config={"model": "m"})
    report = push("Sort {ticket} well.", label="production")
    assert (report.errors, stored("production").number) == ((), 2)
    assert (stored().prompt.text, stored().config) == ("Sort {ticket} well.", {"model": "m"})
    assert "SDK will not fill" in report.warnings[0]


def test_nothing_is_converted_for_an_application_that_renders(langfuse):
    report = push("Sort {ticket}.", settings=po.Settings(app_renders=["p*"]))
    assert (stored().prompt.text, report.warnings) == ("Sort {ticket}.", ())


def test_a_prompt_in_the_sdks_form_gets_no_config(langfuse):
    push("Sort {{ticket}}.")
    assert stored().config == {}


def test_a_name_stored_as_text_stays_text(langfuse):
    add(langfuse, "Sort {{ticket}}.")
    report = push('{{role "system"}}Sort.{{role "user"}}{{ticket}}', Path("p.prompt"))
    assert not stored().prompt.is_chat
    assert "SDK will not fill" in report.warnings[0]


def test_a_converted_chat_can_gain_logic(langfuse):
    path, text = Path("p.prompt"), '{{role "system"}}Sort.{{role "user"}}{{ticket}}'
    push(text, path)
    assert push(text + "{{#if vip}}!{{/if}}", path).errors == ()
    assert po.render("p", {"ticket": "A", "vip": True}).messages[1]["content"] == "A!"
    assert not po.push(path, name="p", check=True).drift


@pytest.mark.parametrize(
    ("written", "edited", "pulled"),
    [
        ("Sort {a}.", 'Rank {{a}} as {"b": {{b}} }.', 'Rank {a} as {{"b": {b} }}.'),
        ("Sort ${a}.", "Rank {{a}} and {{b}}.", "Rank ${a} and ${b}."),
        ("Fix $ARGUMENTS now.", "Mend {{ARGUMENTS}}.", "Mend $ARGUMENTS."),
    ],
)
def test_an_edit_in_langfuse_is_pulled_in_the_authors_form(langfuse, written, edited, pulled):
    Path("prompts").mkdir()
    push(written, path := Path("prompts/p.md"))
    add(langfuse, edited, config=stored().config)
    assert po.pull().errors == ()
    assert path.read_text() == pulled
    assert not po.push(path, check=True).drift


def test_a_rewrite_of_a_converted_prompt_is_converted_too(langfuse):
    push("Sort {ticket}.")
    po.track("Rank {ticket}.", prompt_id="p")
    assert stored().prompt.text == "Rank {{ticket}}."
    assert not po.track("Rank {{ticket}}.", prompt_id="p").created


def test_parts_that_langfuse_cannot_hold_are_named_and_pulled_back(langfuse):
    def chat(url):
        image = {"type": "image_url", "image_url": {"url": url}}
        return [{"role": "user", "content": [{"type": "text", "text": "What is it?"}, image]}]

    report = push(json.dumps(chat("{{photo}}")), path := Path("p.json"))
    assert "without image_url" in report.warnings[0]
    [pulled] = po.pull(prompts="pulled").prompts
    assert po.read_file(pulled.path)[0].prompt.to_content() == chat("{{photo}}")
    assert push(json.dumps(chat("a.png")), path, check=True).drift


@pytest.mark.parametrize("label", ["v1", "1"])
def test_a_label_that_is_another_versions_number_is_ambiguous(langfuse, label):
    add(langfuse, "One", labels=["production"])
    add(langfuse, "Two", labels=[label])
    for call in (po.render, po.evaluate, po.get_prompt):
        with pytest.raises(po.InvalidParamsError, match="ambiguous"):
            call(f"p@{label}")
    with pytest.raises(po.InvalidParamsError, match="ambiguous"):
        po.deploy("p", label, label="staging")
    assert po.render("p@" + {"v1": "1", "1": "v1"}[label]).text == "One"


def test_a_label_that_is_no_versions_number_is_a_label(langfuse):
    add(langfuse, "One", labels=["v7", "v1"])
    assert po.render("p@v7").text == po.render("p@v1").text == "One"

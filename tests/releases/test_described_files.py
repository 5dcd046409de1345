"""A file's title, description and inputs reach the registry, and pull keeps front matter."""

from pathlib import Path

import pytest

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.operations.releases import deploy, pull, push
from prompt_optimizer.operations.track import track
from prompt_optimizer.prompt.config import Details
from prompt_optimizer.registry.connection import open_store
from prompt_optimizer.settings import Settings
from tests.registry.samples import KEY

FRONT = """\
---
# Owned by support
title: Triage
description: Sorts tickets
version: 1.2
tags: [support]
examples: [{day: 2026-01-02}]
input_schema: {type: object, properties: {ticket: {type: string, default: none}}}
---
"""
FILE = Path("prompts/a.md")


def write(text, path=FILE):
    path.parent.mkdir(exist_ok=True)
    path.write_text(text)


def status(report):
    assert report.errors == ()
    [only] = report.prompts
    return only.status


def config(name="a"):
    with open_store(Settings.load()) as store:
        return store.get(name, "latest").config


@pytest.mark.parametrize("own", ["", "config: {model: m}\n"])
def test_details_are_stored_and_round_trip(registry, own):
    write(FRONT.replace("title", f"name: {registry.name}\n{own}title") + "Sort {{ticket}}.\n")
    assert (status(push(FILE)), status(push(FILE))) == ("created", "unchanged")
    details = Details.from_config(stored := config(registry.name))
    assert (details.title, details.description) == ("Triage", "Sorts tickets")
    assert details.input_schema["properties"]["ticket"]["default"] == "none"
    assert stored.get("model") == ("m" if own else None)
    assert status(pull(registry.name)) == "unchanged"
    assert status(pull(registry.name, prompts="other")) == "created"
    assert status(push("other")) == "unchanged"


def test_a_name_alone_adds_nothing_to_the_config():
    write("---\nname: a\n---\nSort it.")
    push(FILE)
    push(FILE, name="b")
    assert config() == config("b") == {}


def test_a_changed_description_is_drift_and_other_config_survives():
    write("---\nconfig: {model: m}\ntitle: Old\n---\nSort it.")
    push(FILE)
    write("---\ndescription: New\n---\nSort it.")
    assert '+    "description": "New"' in push(FILE, check=True).prompts[0].diff
    push(FILE)
    assert (config()["model"], Details.from_config(config())) == ("m", Details(description="New"))
    write("Sort it well.")
    push(FILE)
    assert config() == {"model": "m"}


def test_a_field_changed_in_a_pulled_file_amends_its_details():
    write(FRONT + "Sort {{ticket}}.\n")
    push(FILE)
    pull(prompts="other")
    pulled = Path("other/a.md")
    write(pulled.read_text().replace("Sorts tickets", "Better"), pulled)
    assert (status(push(pulled, force=True)), status(push(pulled))) == ("updated", "unchanged")
    details = Details.from_config(config())
    assert (details.title, details.description) == ("Triage", "Better")


def test_a_secret_in_a_detail_is_refused():
    path = Path("prompts/a.json")
    write(f'{{"name": "a", "prompt": "Sort it.", "description": "Use {KEY}"}}', path)
    assert "secret" in push(path).errors[0].message


def test_pull_replaces_only_the_text_under_hand_written_front_matter():
    write(FRONT + "Sort {{ticket}}.\n")
    push(FILE)
    track("Sort {{ticket}} with care.\n", prompt_id="a")
    assert status(pull()) == "updated"
    assert FILE.read_text() == FRONT + "Sort {{ticket}} with care.\n"
    assert status(push(FILE)) == "unchanged"
    deploy("a", 1)
    assert status(pull(label="production")) == "updated"
    assert (
        FILE.read_text().replace("pulled-label: production\n", "") == FRONT + "Sort {{ticket}}.\n"
    )
    assert status(push(FILE)) == "unchanged"


def test_pull_keeps_a_description_that_was_not_pushed():
    write(FRONT + "Sort {{ticket}}.\n")
    push(FILE)
    write(edited := FILE.read_text().replace("Sorts", "Ranks"))
    assert "registry lacks" in pull().errors[0].message
    assert FILE.read_text() == edited


def test_pull_writes_to_the_librarys_folder_but_never_outside_the_project():
    track("Sort the ticket.", prompt_id="a")
    Path("prompt-optimizer.toml").write_text('prompts = "texts"')
    assert Path(pull().prompts[0].path) == Path("texts/a.md")
    Path("prompt-optimizer.toml").write_text('prompts = "../texts"')
    with pytest.raises(InvalidParamsError, match="outside the project"):
        pull()

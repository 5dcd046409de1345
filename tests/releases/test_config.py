"""A file's model, parameters and other fields reach the version, and come back."""

import json
from pathlib import Path

import pytest

import prompt_optimizer as po

FILES = {
    "t.prompt.yml": "name: t\nmodel: openai/small\nmodelParameters:\n  temperature: 0.1  # low\n"
    "messages:\n  - role: system\n    content: Label the ticket as billing.\n",
    "t.prompt": "---\nmodel: small\nconfig:\n  temperature: 0.1\ninput:\n  schema:\n"
    "    ticket: string\n---\nLabel {{ticket}} as billing.\n",
    "t.prompty": "---\nname: t\nmodel:\n  configuration: {name: small}\n  parameters:\n"
    "    temperature: 0.1\n---\nsystem:\nLabel it as billing.\n\nuser:\n{{ticket}}\n",
    "t.instructions.md": "---\napplyTo: '**/*.py'\ndescription: Labels\ntools: [search]\n"
    "model: small\ntemperature: 0.1\n---\nLabel ${input:ticket} as billing.\n",
    "t.json": '{"model": "small", "temperature": 0.1, "tools": [{"name": "f"}],\n'
    ' "messages": [{"role": "user", "content": "Label {ticket} as billing."}]}\n',
}
WITHOUT_FIELDS = {
    "prompts.py": 'A_PROMPT = "Label the ticket as billing."\nB_PROMPT = "Sum up the billing."\n',
    "prompts.csv": "name,prompt\na,Label the ticket as billing.\nb,Sum up the billing.\n",
    "prompts.yaml": "# Ours\na: Label the ticket as billing.\nb: |\n  Sum up the billing.\n",
    "prompts.jsonl": '{"name": "a", "prompt": "Label it as billing."}\n'
    '{"name": "b", "prompt": "Sum up the billing."}\n',
    "t.j2": "Label {{ticket}} as billing.\n",
}


@pytest.fixture(autouse=True, params=["local", "langfuse"])
def store(request):
    if request.param == "langfuse":
        request.getfixturevalue("langfuse")


def pushed(project, name, text, **options):
    report = po.push(project.write(f"prompts/{name}", text), **options)
    assert report.errors == ()
    return report


def fields(path):
    return {k: v for k, v in po.read_file(path)[0].metadata.items() if k != "name"}


@pytest.mark.parametrize("name", FILES)
def test_fields_are_stored_count_as_a_change_and_come_back(project, name):
    pushed(project, name, FILES[name], label="production")
    assert "small" in json.dumps(po.get_prompt("t").config)
    [pulled] = po.pull(prompts="elsewhere").prompts
    assert (
        Path(pulled.path).name,
        fields(pulled.path).items() >= fields(f"prompts/{name}").items(),
    ) == (name, True)
    warmer = FILES[name].replace("0.1", "1.5")
    assert pushed(project, name, warmer, check=True).drift
    pushed(project, name, warmer)
    deployment = po.deploy("t", 2, dry_run=True)
    assert '"temperature": 1.5' in deployment.diff
    assert any("temperature from 0.1 to 1.5" in each for each in deployment.warnings)


@pytest.mark.parametrize("name", [*FILES, *WITHOUT_FIELDS])
def test_pull_updates_a_file_in_its_own_form(project, name):
    first = (FILES | WITHOUT_FIELDS)[name]
    second = first.replace("billing", "refund").replace("0.1", "1.5")
    pushed(project, name, first)
    pushed(project, name, second)
    path = Path(project.write(f"prompts/{name}", first))
    assert po.pull().errors == ()
    assert path.read_text() == second


def test_a_field_that_is_taken_out_goes_and_one_set_elsewhere_stays(project):
    pushed(project, "t.json", '{"name": "t", "type": "text", "prompt": "A b.", "config": {"x": 1}}')
    Path("prompts/t.json").unlink()
    pushed(project, "t.md", "---\nmodel: small\n---\nLabel it.")
    assert po.get_prompt("t").model == "small"
    pushed(project, "t.md", "Label it.")
    assert po.get_prompt("t").config == {"x": 1}


def test_a_field_without_room_is_named(project):
    report = pushed(project, "t.md", "---\nmodel: a\nconfig: {model: b}\n---\nLabel it.")
    assert "no room for model" in report.warnings[0]


@pytest.mark.parametrize("by_name", [True, False])
def test_a_rewrite_inherits_the_config_of_its_own_version(project, by_name):
    text = "You are a world-class editor. Summarise {{article} for our newsletter."
    pushed(project, "t.md", f"---\nmodel: large\n---\n{text}")
    pushed(project, "t.md", "---\nmodel: tiny\n---\nSomething else.")
    assert po.improve("t@1" if by_name else text, prompt_id="t").version == 3
    assert po.get_prompt("t@3").model == "large"


def test_a_tracked_file_brings_its_fields(project):
    path = Path(project.write("t.md", "---\nmodel: large\n---\nLabel it."))
    po.track(path, prompt_id="t")
    assert po.get_prompt("t@1").model == "large"


def test_a_prompt_that_cannot_be_read_exactly_is_not_stored(project):
    path = project.write("prompts/prompts.py", 'SYSTEM_PROMPT = f"The limit is {LIMIT * 2} kg."\n')
    assert [error.code for error in po.push(path).errors] == ["INEXACT"]
    with pytest.raises(po.FileError, match="exactly"):
        po.track(Path(path), prompt_id="t")
    assert "read as {LIMIT}" in " ".join(po.push(path, force=True).warnings)

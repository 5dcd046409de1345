"""A promptfoo config on its own, and several prompts and models as one table."""

import json
from pathlib import Path
from xml.etree import ElementTree

import pytest

import prompt_optimizer as po

CONFIG = "promptfooconfig.yaml"
TEST = "tests: [{vars: {q: Hello}, assert: [{type: equals, value: OK}]}]\n"


@pytest.fixture
def openai(fake_model, monkeypatch):
    for name, value in fake_model.environ("openai").items():
        monkeypatch.setenv(name, value)
    return fake_model


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)


def outputs(config, **options):
    write({CONFIG: f"providers: [echo]\n{config}"})
    return [result.output for result in po.test(Path(CONFIG), **options).results]


def test_a_config_runs_alone(cli, fake_model):
    write({CONFIG: f'prompts: ["Help the customer: {{{{q}}}}"]\n{TEST}'})
    for arguments in ((), (CONFIG,)):
        done = cli("test", *arguments, "--format", "json")
        assert (done.status, done.json["passRate"]) == (0, 1)
    assert fake_model.requests[0].text == "Help the customer: Hello"
    assert not {"table", "skipped"} & done.json.keys() and "row" not in done.json["results"][0]
    assert po.test(None, CONFIG).passed
    assert cli("test", CONFIG, "--output", CONFIG).status == 2


def test_files_patterns_defaults_and_scenarios_are_read():
    write(
        {
            "prompts/a.txt": "A {{q}} {{tone}}\n---\nB {{q}}",
            "prompts/.hidden.txt": "secret",
            "tests/one.yaml": "- vars: {q: 'file://docs/*.md'}",
            "tests/two.csv": "q,__prefix\nrow,> ",
            "docs/1.md": "first\n",
            "docs/2.md": "second",
            "default.yaml": "vars: {tone: calm}",
        }
    )
    config = """
prompts: ["file://prompts/*.txt"]
defaultTest: file://default.yaml
tests: ["file://tests/*.{yaml,csv}"]
scenarios: [{config: [{vars: {tone: loud}}], tests: [{vars: {q: x}}]}]
"""
    found = outputs(config)
    assert found[:4] == ["A first calm", "A second calm", "> A row calm", "A x loud"]
    assert found[4:] == ["B first", "B second", "> B row", "B x"]


@pytest.mark.parametrize(
    ("prompt", "filled"),
    [
        ("{q} ${q} {{q}}", "{q} ${q} Hi"),
        ("{{ data | dump }} {{ data.items }} {{ data.items.length }}", '{"items":[1,2]} 1,2 2'),
        (
            "{% for k, v in data %}{{k}}{% endfor %}{% if none_ %}!{% elseif q %}?{% endif %}",
            "items?",
        ),
        ("<{{ missing }}>", "<>"),
    ],
)
def test_a_prompt_is_filled_in_as_nunjucks_would(prompt, filled):
    tests = "tests: [{vars: {q: Hi, data: {items: [1, 2]}}}]"
    assert outputs(f"prompts: [{json.dumps(prompt)}]\n{tests}") == [filled]


def test_a_chat_may_be_json_only_once_it_is_filled_in(fake_model):
    chat = (
        '[{"role": "system", "content": "Be kind."}, {"role": "user", "content": {{ q | dump }}}]'
    )
    write(
        {"chat.json": chat, CONFIG: "prompts: [file://chat.json]\ntests: [{vars: {q: 'a \"b\"'}}]"}
    )
    po.test(Path(CONFIG))
    assert (fake_model.requests[0].system, fake_model.requests[0].text) == ("Be kind.", 'a "b"')


def test_providers_give_a_table_and_never_an_address_or_a_key(openai):
    config = f"""
prompts: ["A {{{{q}}}}", {{raw: "B {{{{q}}}}", label: short}}]
providers:
  - id: openai:chat:gpt-4o
    config: {{temperature: 0.5, apiBaseUrl: "{openai.url}/theirs", apiKey: theirs}}
  - {{id: "openai:gpt-4o-mini", label: mini, prompts: [short]}}
"""
    write({CONFIG: config + TEST})
    report = po.test(Path(CONFIG))
    rows = [(row.prompt, row.model) for row in report.table]
    assert rows == [("A {{q}}", "openai:gpt-4o"), ("short", "openai:gpt-4o"), ("short", "mini")]
    assert [request.body.get("temperature") for request in openai.requests] == [0.5, 0.5, None]
    assert not any("theirs" in f"{each.path}{each.headers}{each.body}" for each in openai.requests)
    assert "api_base_url" in " ".join(report.warnings)
    assert [row.model for row in po.test(Path(CONFIG), model="other").table] == ["other"] * 2


@pytest.mark.parametrize(
    "config",
    [
        "prompts: ['file://../../outside.txt']\n" + TEST,
        "prompts: ['file://../../*.txt']\n" + TEST,
        "prompts: ['file://link.txt']\n" + TEST,
        "prompts: ['file://../.private/notes.txt']\n" + TEST,
        "prompts: ['{{q}}']\ntests: [{vars: {q: 'file://../../outside.txt'}}]",
    ],
)
def test_no_file_outside_the_project_is_read(fake_model, config):
    path = Path("project/evals", CONFIG)
    private = dict.fromkeys(("outside.txt", "project/.private/notes.txt"), "private")
    write({**private, "project/.git/HEAD": "", "project/p.txt": "{{q}}", path: config})
    Path("project/evals/link.txt").symlink_to("../../outside.txt")
    with pytest.raises(po.InvalidParamsError, match="is not read"):
        po.test(path, skip_unsupported=True)
    assert not fake_model.requests
    write({path: "prompts: ['file://../p.txt']\n" + TEST})
    assert po.test(path).passed


def test_the_environment_reaches_no_prompt(fake_model):
    write({CONFIG: "prompts: ['{{ env.ANTHROPIC_API_KEY }}']\n" + TEST})
    with pytest.raises(po.InvalidParamsError, match="environment variables"):
        po.test(Path(CONFIG), skip_unsupported=True)


UNSUPPORTED = """
prompts: ["{{q}}", "file://prompt.py:make"]
providers: [echo, "file://provider.js"]
extensions: ["file://hooks.js:run"]
assertionTemplates: {short: {type: contains, value: a}}
tests:
  - {vars: {q: a}, assert: [{$ref: "#/assertionTemplates/short"}, {type: python, value: "True"}]}
  - {vars: {q: b}, assert: [{type: python, value: "True"}]}
  - {vars: {q: "file://make.py"}}
  - file://generate.py
"""


def test_what_is_unsupported_is_an_error_or_counted_in_every_report(cli):
    write({CONFIG: UNSUPPORTED})
    refused = cli("test")
    assert refused.status == 2 and "--skip-unsupported" in refused.err
    report = cli("test", "--skip-unsupported", "--format", "json").json
    assert [result["status"] for result in report["results"]] == ["passed", "unchecked"]
    counts = {each["part"]: each["count"] for each in report["skipped"]}
    once = dict.fromkeys(("prompt", "provider", "setting", "case", "case source"), 1)
    assert counts == {"assertion": 2, **once}
    for form in ("text", "html", "junit"):
        done = cli("test", "--skip-unsupported", "--format", form)
        assert "Skipped 2 assertions as unsupported: python (2)." in done.out
    assert ElementTree.fromstring(done.out)[0].get("skipped") == "7"


def test_several_prompts_and_models_are_one_table(cli, openai):
    write({"a.md": "Good {{q}}", "b.md": "<b>Bad {{q}}", "cases.csv": "q,expected\n1,y\n2,y"})
    openai.respond = lambda r: "y" if "Good" in r.text or r.body["model"] == "gpt-4o" else "n"
    models = ("--model", "openai:gpt-4o", "--model", "openai:unlisted")
    command = ("test", "a.md", "b.md", "--cases", "cases.csv", *models, "--temperature", "0")
    done = cli(*command, "--min-pass-rate", "0.7", "--format", "json")
    table = done.json["table"]
    assert [row["summary"]["passRate"] for row in table] == [1, 1, 1, 0]
    assert (done.status, done.json["passRate"]) == (1, 0.75)
    assert [row["cost"] for row in table[:2]] == [pytest.approx(0.0009), None]
    assert [result["row"] for result in done.json["results"]] == [1, 1, 2, 2, 3, 3, 4, 4]
    assert {request.body["temperature"] for request in openai.requests} == {0}
    for form in ("text", "html"):
        shown = cli(*command, "--format", form).out
        assert all(text in shown for text in ("34% to 100%", "0 of 2", "$0.000900"))
    assert cli(*command, "--temperature", "9").status == 2


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_suite_saved_on_windows_gives_the_same(encoding):
    files = {
        CONFIG: "prompts: [file://p.txt]\nproviders: [echo]\ntests: file://t.csv\n"
        "defaultTest: {options: {theirs: true}}",
        "p.txt": "Café\n{{q}}\n---\nCafé\n{{ q | lower }}\n",
        "t.csv": 'q,__expected\nb,"Café\nb"\n',
    }
    for name, text in files.items():
        Path(name).write_text(text, encoding, newline="\r\n")
    report = po.test(Path(CONFIG))
    assert report.summary.passed == 2 and "'theirs' is unknown" in " ".join(report.warnings)

import json
import pickle
from pathlib import Path

import pytest

from prompt_optimizer.files.discovery import discover
from prompt_optimizer.files.errors import FileError
from prompt_optimizer.files.loader import read_contents, read_file
from prompt_optimizer.limits import MAX_FILE_BYTES, MAX_PROMPT_BYTES
from prompt_optimizer.prompt.spans import find_spans
from tests.files import read_bytes

KEY = "sk-ant-api03-" + "Zq7Lm2Xv9Bt4" * 3
CHAT = [{"role": "system", "content": "Be brief."}, {"role": "user", "content": "Explain {{x}}."}]


def read(path, content):
    return read_bytes((content if isinstance(content, str) else json.dumps(content)).encode(), path)


def langchain(name, **kwargs):
    return {"lc": 1, "type": "constructor", "id": ["langchain", "prompts", name], "kwargs": kwargs}


@pytest.mark.parametrize(
    ("path", "name", "kind"),
    [
        ("notes.md", "notes", None),
        ("NOTES.TXT", "NOTES", None),
        ("CLAUDE.md", "CLAUDE", "agent"),
        ("skills/pdf/SKILL.md", "pdf", "agent"),
        ("patterns/summarize/system.md", "summarize", None),
        (".claude/commands/git/commit.md", "commit", "agent"),
        (".github/prompts/review.PROMPT.MD", "review", "agent"),
        ("react.mdc", "react", "agent"),
        ("reply.v2.md.j2", "reply.v2", "system"),
        ("reply.hbs", "reply", "system"),
    ],
)
def test_the_path_gives_name_and_kind(path, name, kind):
    [source] = read(path, "Be brief.\n")
    assert (source.name, source.prompt.kind, source.prompt.text) == (name, kind, "Be brief.\n")


def test_front_matter_is_metadata_and_not_text():
    [source] = read("a.md", "---\nname: triage\ncreated: 2024-01-02\n---\n\nBe brief.\n")
    assert (source.name, source.line, source.prompt.text) == ("triage", 6, "Be brief.\n")
    assert source.metadata == {"name": "triage", "created": "2024-01-02"}


def test_front_matter_that_is_not_yaml_is_still_read():
    text = "---\ndescription: Use when: testing\nglobs: *.py, *.pyi\nalwaysApply: false\n---\nHi."
    [source] = read("a.mdc", text)
    assert source.metadata == {
        "description": "Use when: testing",
        "globs": "*.py, *.pyi",
        "alwaysApply": False,
    }
    assert source.warnings == ()


def test_broken_front_matter_warns_in_markdown_and_fails_in_a_template_format():
    text = "---\nname: a\ninput:\n  schema\n    x: string\n---\nSay hi."
    assert "Line 5" in read("a.md", text)[0].warnings[0]
    with pytest.raises(FileError, match=r"a\.prompt:5: The front matter .* not valid YAML"):
        read("a.prompt", text)


@pytest.mark.parametrize(
    "front_matter", ["", "title: x", "tools: Read", "name: a\ndescription: b", f"key: {KEY}"]
)
def test_markdown_scores_as_its_text_does(cli, front_matter):
    text = f"---\n{front_matter}\n---\n" * bool(front_matter) + "Sort {{x}}.\n\n---\n\nBe brief.\n"
    Path("a.md").write_text(text)
    [checked] = cli("check", "a.md", "--format", "json").json["prompts"]
    evaluated = cli("evaluate", f"--text={text}", "--format", "json").json
    for field in ("overallScore", "profile", "findings"):
        assert checked[field] == evaluated[field]


def test_a_secret_in_front_matter_is_scored_but_never_in_the_prompt():
    [source] = read("a.prompty", f"---\nmodel:\n  apiKey: {KEY}\n---\nsystem:\nBe brief.\n")
    assert KEY not in source.prompt.text
    assert source.warnings[0].startswith("Line 3")
    assert KEY in source.for_scoring().prompt.text
    assert source.for_scoring().locate(3, 11) == (3, 11)


@pytest.mark.parametrize(
    "top",
    [
        "Role: depot clerk for {{bay}\nTask: list each crate over 30 kg",
        "role: depot clerk\ntask: list each crate",
        "Name: Ada",
        "役割: 倉庫係",
        "name: depot\ndescription: Counts crates\n\n# Depot\n\nTask: sign as {{name}.\n",
        "name: depot\nCount the crates.",
        "name: depot\n\n- Count the crates.",
        "name: depot\n\n# Depot\n",
    ],
)
def test_text_between_rules_is_kept_with_a_warning(top):
    text = f"---\n{top}\n---\nReply in one line.\n"
    [source] = read("SKILL.md", text)
    assert (source.prompt.text, source.metadata) == (text, {})
    assert "read as part of the prompt" in source.warnings[0]
    assert find_spans(text) == []


@pytest.mark.parametrize(
    "top",
    [
        "layout: post",
        "name: depot\nAuthor: The depot team",
        "name: depot\n\n# Model\n\nmodel: small\n# seed: 1",
        "tools:\n- Read\n- Write\nstop: [\n  a,\n]",
        "description: |\n  Counts crates.\n\n  Task: any.",
    ],
)
def test_settings_between_rules_are_front_matter(top):
    text = f"---\n{top}\n---\nReply in one line.\n"
    [source] = read("a.md", text)
    assert (source.prompt.text, source.warnings) == ("Reply in one line.\n", ())
    assert [span.kind for span in find_spans(text)] == ["front_matter"]


@pytest.mark.parametrize(
    ("config", "text", "count"),
    [
        ("README.md", "prompts: [texts/prompts.txt]", 1),
        ("promptfooconfig.yaml", "prompts: [file://texts/prompts.txt]", 2),
        ("texts/promptfooconfig.json", '{"prompts": "*.txt"}', 2),
        ("evals/a.promptfoo.yml", "prompts:\n- id: file://../**/*.txt", 2),
        ("promptfooconfig.ts", "export default {prompts: ['./texts/prompts.txt']}", 2),
        ("promptfooconfig.yaml", "prompts: ['*.txt', prompts.txt]", 1),
        ("promptfooconfig.yaml", "tests: [vars: {a: 'file://texts/prompts.txt'}]", 1),
        ("promptfooconfig.yaml", "prompts: [", 1),
    ],
)
def test_only_what_a_promptfoo_config_lists_is_split(config, text, count):
    for folder in (".git", "texts", "evals"):
        Path(folder).mkdir()
    Path(config).write_text(text)
    sources = read("texts/prompts.txt", "Compare {{a}} now\n---\nwith {{b}} too\n")
    assert (len(sources), bool(sources[0].warnings)) == (count, count == 1)


@pytest.mark.parametrize(
    ("path", "content"),
    [
        ("a.json", CHAT),
        ("a.txt", CHAT),
        ("a.JSONL", {"messages": CHAT}),
        ("a.jsonl", "\n".join(map(json.dumps, CHAT))),
        ("a.jsonl", json.dumps([CHAT], indent=1)),
        ("a.json", {"name": "a", "type": "chat", "prompt": CHAT}),
        ("a.json", {"system": [{"type": "text", "text": "Be brief."}], "messages": CHAT[1:]}),
        ("a.json", {"system_prompt": "Be brief.", "user_prompt": "Explain {{x}}."}),
        ("a.json", [CHAT[0], {"role": "user", "content": [{"text": "Explain {{x}}."}]}]),
        ("a.yml", "- {role: system, content: Be brief.}\n- role: USER\n  content: Explain {{x}}."),
        ("a.prompty", "---\nname: a\n---\nsystem:\nBe brief.\n\n# user:\nExplain {{x}}.\n"),
        ("a.csv", "System Prompt,Prompt\nBe brief.,Explain {{x}}.\n"),
    ],
)
def test_chat_in_every_spelling(path, content):
    [source] = read(path, content)
    assert source.prompt.to_content() == CHAT


def test_json_with_template_tags_is_read_as_chat():
    text = '[{% for m in past %}{"role": "{{ m.role }}", "content": {{ m.text | dump }} },\n'
    [source] = read("a.json", text + '{% endfor %}{"role": "user", "content": "Ask {{q}}"}]')
    assert [message.role for message in source.prompt.messages] == ["{{ m.role }}", "user"]
    assert "for m in past" in source.prompt.text


def test_a_langfuse_export_keeps_its_fields_and_placeholders():
    slot = {"type": "placeholder", "name": "history"}
    fields = {"id": "c1", "name": "team/faq", "version": 3, "labels": ["live"], "config": {"t": 0}}
    first, second = read("a.json", {"data": [{**fields, "prompt": [*CHAT, slot]}] * 2})
    assert (first.name, second.name) == ("team/faq", "team/faq-2")
    assert (first.metadata, first.prompt.to_content()) == (fields, [*CHAT, slot])


def test_library_json_single_or_as_an_array():
    schema = {"type": "object", "properties": {"code": {"type": "string"}}}
    record = {"id": "review", "title": "Review", "template": "{{code}}", "input_schema": schema}
    for content in (record, [record]):
        [source] = read("a.json", content)
        assert (source.name, source.format, source.prompt.inputs) == (
            "review",
            "library",
            ("code",),
        )
        assert source.metadata["input_schema"] == schema


def test_langchain_chat():
    def message(name, *templates):
        return langchain(name, prompt=[langchain("PromptTemplate", template=t) for t in templates])

    messages = [
        message("SystemMessagePromptTemplate", "You are a {job}."),
        langchain("MessagesPlaceholder", variable_name="past"),
        message("HumanMessagePromptTemplate", "Describe it.", {"url": "{photo}"}),
    ]
    inputs = ["job", "past", "photo"]
    [source] = read(
        "a.json", langchain("ChatPromptTemplate", input_variables=inputs, messages=messages)
    )
    assert [m.role for m in source.prompt.messages] == ["system", "placeholder", "user"]
    assert source.prompt.inputs == ("job", "past")


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("_type: prompt\ninput_variables: [q]\ntemplate: Answer {q}.", "a"),
        ("components:\n  ask:\n    init_parameters:\n      template: Answer {q}.", "ask"),
        ("name: hub/ask\ndescription: Asks.\ntext: Answer {q}.", "hub/ask"),
        ("prompts:\n  - file://other.txt\n  - {label: ask, raw: 'Answer {q}.'}", "ask"),
        ("retries: 3\nask_prompt: Answer {q}.", "ask_prompt"),
    ],
)
def test_yaml_shapes(text, name):
    [source] = read("a.yaml", text)
    assert (source.name, source.prompt.text) == (name, "Answer {q}.")


@pytest.mark.parametrize(
    ("path", "declaration", "inputs"),
    [
        ("a.prompty", "inputs:\n  x: {type: string}", ("x",)),
        ("a.prompty", "inputs:\n  - name: x\n  - {name: past, kind: thread}", ("x",)),
        ("a.prompty", "sample:\n  x: 1", None),
        ("a.prompt", "input:\n  schema:\n    x?: string\n    y(array, all): string", ("x", "y")),
        ("a.prompt", "input:\n  schema: {type: object, properties: {x: {}}}", ("x",)),
        ("a.prompt", "input:\n  schema: {type: string}\n  default: {y: 1}", ("type", "y")),
        ("a.prompt", "input:\n  schema: Person", None),
        ("a.prompt", "input:\n  schema:\n    (*): string", None),
        ("a.md", "variables: [x]", ("x",)),
        ("SKILL.md", "arguments: [x]", None),
    ],
)
def test_declared_inputs(path, declaration, inputs):
    assert read(path, f"---\n{declaration}\n---\nUse {{{{x}}}}.")[0].prompt.inputs == inputs


def test_undeclared_and_unused_inputs_are_findings_and_history_is_neither(cli):
    Path("a.prompt").write_text(
        "# Licence\n---\ninput:\n  schema:\n    age: number\n---\n{{history}}\nGreet {{name}}.\n"
    )
    findings = cli("evaluate", "a.prompt", "--format", "json").json["findings"]
    found = [(f["rule"], f["line"]) for f in findings if f["rule"].endswith("-variable")]
    assert sorted(found) == [("undeclared-variable", 8), ("unused-variable", 5)]


PYTHON = '''\
import textwrap
open("ran", "w")
PROMPT_PATH = "my prompts/a.txt"
HTML_TEMPLATE = "<p>One two three four five six</p>"
GUIDE = "Keep to the topic."
prompt = "Your name: "
SUMMARY_PROMPT = textwrap.dedent("""
    Summarise it.
    Be brief.
""").strip()
def ask(client, user):
    Platform(system="Linux")
    client.create(system=GUIDE)
    client.create(system=f"Help {user.name} with {', '.join(tasks)}.")
    client.create(messages=[{"role": "system", "content": "Greet " + user + " warmly."}])
'''


def test_python_is_read_without_being_run():
    assert {source.name: source.prompt.text for source in read("app.py", PYTHON)} == {
        "GUIDE": "Keep to the topic.",
        "SUMMARY_PROMPT": "Summarise it.\nBe brief.",
        "ask.system": "Help {user.name} with {tasks}.",
        "ask.system-2": "Greet {user} warmly.",
    }
    assert not Path("ran").exists()


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("a.md", "---\na: 1\n---\n\nFirst.\nThen TARGET.\n"),
        ("prompts.txt", "One two\n---\n  Then TARGET."),
        ("a.prompty", "system:\nFirst.\n\nuser:\n  Then TARGET."),
        ("a.json", '{\n"prompt": "\\"Caf\\u00e9\\"\\r\\n\\ud83d\\ude00\\t\\\\n \\/ TARGET"}'),
        ("a.jsonl", '{"prompt": "One two"}\n\n{"prompt": "a\\nb TARGET"}'),
        ("a.json", '[{"role": "user", "content": [{"text": "a"},\n{"text": "b TARGET"}]}]'),
        ("a.yaml", "# é 😀\nprompt: | # First\n  First.\n\n    Then TARGET.\n"),
        ("a.yaml", "prompt: >-\n  Folded over\n  lines TARGET.\n"),
        ("a.yaml", "prompt: 'It''s\n\n  ''quoted'' TARGET'"),
        ("a.yaml", 'prompt: "Joi\\\n  ned \\x41\\_\\ \n  TARGET"'),
        ("a.yaml", "base: &b plain and\n  long TARGET\nprompt: *b"),
        ("a.csv", 'Title\nid;prompt\n1;"Say ""hi""\nthen TARGET"'),
        ("a.py", 'é = 1; PROMPT = ("One \\N{BULLET} "  # TARGE\n  r"\\n" f"{x!r:>4} TARGET")'),
        ("a.py", 'PROMPT = dedent("""\\\n    First.\n    Then TARGET.""")'),
    ],
)
def test_a_place_in_the_prompt_is_found_in_the_file(path, text):
    def place_in(text):
        before = text[: text.index("TARGET")]
        return before.count("\n") + 1, len(before) - before.rfind("\n")

    source = pickle.loads(pickle.dumps(read(path, text)[-1]))
    assert source.locate(*place_in(source.prompt.text)) == place_in(text)


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("a.jsonl", '{"prompt": "One two"}\n{oops\n{"prompt": "Three four"}'),
        ("a.json", '[{"prompt": "One two"},\n{"name": "none"},\n{"prompt": "Three four"}]'),
        ("a.yaml", "- prompt: One two\n- messages: [{role: user}]\n- prompt: Three four"),
        ("a.csv", "prompt\nToo, many\nOne two\nThree four"),
    ],
)
def test_one_bad_record_leaves_the_others(path, text):
    contents = read_contents(path, data=text.encode())
    assert [source.prompt.text for source in contents.prompts] == ["One two", "Three four"]
    assert [(e.path, e.line, e.code) for e in contents.errors] == [(path, 2, "MALFORMED")]


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("a.json", '{"name": "app", "template": "index.html", "system": "linux"}'),
        ("a.json", '[{"name": "Ann", "role": "user"}]'),
        ("a.yml", "jobs:\n  test:\n    steps:\n      - run: make test"),
        ("a.csv", "input,expected\nhi,there"),
        ("a.py", "import os\nos.system('ls -l')"),
        ("a.py", 'ROLES = [("user", "Plain user"), ("admin", "Admin")]  # role'),
        ("a.md", " \n"),
    ],
)
def test_a_file_with_no_prompt_is_skipped_unless_named(path, text):
    found = read_contents(path, named=False, data=text.encode())
    assert (found.prompts, found.errors, len(found.skipped)) == ((), (), 1)
    assert [error.code for error in read_contents(path, data=text.encode()).errors] == ["NO_PROMPT"]


@pytest.mark.parametrize(
    ("path", "data", "code"),
    [
        ("a.md", b"\x89PNG\0\0", "BINARY_FILE"),
        ("a.json", b'{"prompt": ', "MALFORMED"),
        ("prompts/a.json", b'["' + b'\\"role' * 50_000, "MALFORMED"),
        ("a.prompt.yml", b"name: a", "MALFORMED"),
        ("a.prompty", b"---\nname: a\nsystem:\nHi", "MALFORMED"),
        ("a.py", b"PROMPT = (", "MALFORMED"),
        ("a.py", b"PROMPT = " + b"(" * 5000, "LIMIT_EXCEEDED"),
        ("a.md", b"x" * (MAX_PROMPT_BYTES + 1), "LIMIT_EXCEEDED"),
        ("a.md", b"---\na: &a [*a]\n---\nHi", "LIMIT_EXCEEDED"),
    ],
    ids=lambda value: str(value)[:16],
)
def test_a_bad_file_is_an_error_even_when_discovered(path, data, code):
    [error] = read_contents(path, named=False, data=data).errors
    error = pickle.loads(pickle.dumps(error))
    assert (error.code, error.message.split(":")[0]) == (code, path)


def test_files_that_cannot_be_opened():
    Path("folder").mkdir()
    with open("huge.json", "wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    for path, cause in (("gone.md", "No such file"), ("folder", "folder"), ("huge.json", "50 MB")):
        with pytest.raises(FileError, match=f"{path}: .*{cause}"):
            read_file(path)


def test_real_files_are_read_and_located(shared):
    results = [read_contents(f.path, named=False) for f in discover([shared / "corpus"]).files]
    assert all("invalid" in error.path for contents in results for error in contents.errors)
    assert sum(bool(contents.prompts) for contents in results) > 0.99 * len(results)
    for source in (source for contents in results for source in contents.prompts):
        lines = source.prompt.text.rstrip().split("\n")
        if lines[-1][-1].isascii():
            line, column = source.locate(len(lines), len(lines[-1]))
            assert source.file_text.split("\n")[line - 1][column - 1] in (lines[-1][-1], "\\")


def test_python_joins_a_list_and_leaves_out_a_style():
    code = 'prompt_style = "bg:#fff bold"\n'
    code += 'PROMPT = "\\n".join([\n  "Sort mail.",\n  rule,\n  "Be brief.",\n])'
    [source] = read("a.py", code)
    assert source.prompt.text == "Sort mail.\n{rule}\nBe brief."
    assert source.locate(3, 4) == (5, 7)

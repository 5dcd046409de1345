"""Readers keep all of a message, and say so where they cannot."""

import json
from pathlib import Path

import pytest

from prompt_optimizer.prompt.model import as_prompt
from tests.files import read_bytes

TEXT = {"type": "text", "text": "What is this?"}
IMAGE = {"type": "image_url", "image_url": {"url": "{photo}"}}
CACHED = {"type": "text", "text": "You sort parcels.", "cache_control": {"type": "ephemeral"}}
CALL = {"id": "c1", "type": "function", "function": {"name": "weigh", "arguments": "{}"}}
ASK = {"role": "user", "content": "Weigh it."}
CONVERSATION = [
    {"role": "system", "content": [CACHED]},
    {"role": "user", "content": [TEXT, IMAGE], "name": "depot"},
    {"role": "assistant", "content": "", "tool_calls": [CALL]},
    {"role": "tool", "content": "30 kg", "tool_call_id": "c1"},
]


def read(path, content):
    text = content if isinstance(content, str) else json.dumps(content)
    [source] = read_bytes(text.encode(), path)
    return source


def langchain(class_name, **kwargs):
    return {"lc": 1, "type": "constructor", "id": ["langchain", class_name], "kwargs": kwargs}


LANGCHAIN = langchain(
    "ChatPromptTemplate",
    messages=[
        langchain("SystemMessage", content=[CACHED], type="system"),
        langchain(
            "HumanMessagePromptTemplate",
            prompt=[
                langchain("PromptTemplate", template=TEXT["text"]),
                langchain("ImagePromptTemplate", template={"url": "{photo}"}),
            ],
            additional_kwargs={"name": "depot"},
        ),
        langchain("AIMessage", content="", tool_calls=[CALL], invalid_tool_calls=[]),
        langchain("ToolMessage", content="30 kg", tool_call_id="c1"),
    ],
)
RESPONSES = [
    *CONVERSATION[:2],
    {"type": "function_call", "call_id": "c1", "name": "weigh", "arguments": "{}"},
    {"type": "function_call_output", "call_id": "c1", "output": "30 kg"},
]


@pytest.mark.parametrize(
    ("path", "content"),
    [
        ("a.json", CONVERSATION),
        ("a.txt", CONVERSATION),
        ("a.yaml", {"messages": CONVERSATION}),
        ("a.jsonl", "\n".join(map(json.dumps, CONVERSATION))),
        ("a.json", {"system": [CACHED], "messages": CONVERSATION[1:]}),
        ("a.json", {"input": RESPONSES}),
        ("a.json", LANGCHAIN),
        ("a.py", f"MESSAGES = {CONVERSATION}"),
        ("a.py", f"client.create(messages={CONVERSATION})".replace("'{photo}'", "photo")),
    ],
    ids=lambda value: str(value)[:12],
)
def test_parts_and_extras_are_kept(path, content):
    source = read(path, content)
    assert (source.prompt.to_content(), source.losses) == (CONVERSATION, ())
    assert as_prompt(CONVERSATION).messages == source.prompt.messages
    assert type(source.prompt.messages[1].parts[0]["text"]) is str


@pytest.mark.parametrize(
    ("written", "message"),
    [
        ({"role": "ai", "toolCalls": [CALL]}, {"content": "", "toolCalls": [CALL]}),
        (
            {"role": "model", "parts": [{"functionCall": CALL}]},
            {"content": [{"functionCall": CALL}]},
        ),
        (
            {"_role": "assistant", "_content": [{"tool_call": CALL}], "_name": "a", "_meta": {}},
            {"content": [{"tool_call": CALL}], "name": "a"},
        ),
    ],
)
def test_a_tool_call_in_any_spelling_is_kept(written, message):
    assert read("a.json", [ASK, written]).prompt.to_content()[1] == {"role": "assistant", **message}


def test_prompty_attributes_are_extras():
    source = read("a.prompty", 'user[name="depot, east", id=7]:\nWeigh it.')
    assert source.prompt.to_content() == [{**ASK, "name": "depot, east", "id": "7"}]


def test_an_export_keeps_its_roles():
    messages = [{"role": "Narrator", "content": "Once."}, {"role": "human", "content": "Go on."}]
    assert read("a.json", {"type": "chat", "prompt": messages}).prompt.to_content() == messages


def test_a_haystack_component_keeps_its_other_options():
    text = "components:\n  a:\n    init_parameters:\n      system_prompt: Be brief.\n      top_k: 2"
    assert read("a.yaml", text).metadata == {"top_k": 2}


def test_python_pairs_objects_and_system_blocks():
    code = 'from_messages([("system", "Be brief."), *past, HumanMessage("Weigh it.")])'
    assert read("a.py", code).prompt.to_content() == [
        {"role": "system", "content": "Be brief."},
        {"type": "placeholder", "name": "past"},
        ASK,
    ]
    assert read("a.py", f"create(system=[{CACHED}])").prompt.to_content() == CONVERSATION[:1]


def test_a_python_system_prompt_beside_run_time_values_stays_text():
    code = 'go([{"role": "system", "content": "Be brief."}, {"role": "user", "content": q}])'
    assert read("a.py", code).prompt.to_content() == "Be brief."


@pytest.mark.parametrize(
    ("path", "content", "loss"),
    [
        ("a.py", 'PROMPT = f"The limit is {LIMIT * 2} kg."', "read as {LIMIT}"),
        ("a.py", 'PROMPT = f"The limit is {limit:.1f} kg."', "read as {limit}"),
        ("a.py", 'PROMPT = f"Write {{name}} for {who}."', "doubled braces"),
        ("a.py", 'PROMPT = "The limit is " + limit() + " kg."', "computes"),
        ("a.py", 'PROMPT = "The limit is %d kg." % limit', "with %"),
        ("a.py", 'PROMPT = "Be brief."\nPROMPT += " Be kind."', "line 2 adds"),
        ("a.py", f"MESSAGES = [{ASK}, last()]", "built at run time"),
        ("a.yaml", "_type: few_shot\nsuffix: Now {q}\nexamples: [{q: a}]", "examples"),
        ("a.json", '[{"role": "user", "content": {{ q | dump }} }]', "template tags"),
    ],
)
def test_what_cannot_be_kept_is_a_loss(path, content, loss):
    [said] = read(path, content).losses
    assert loss in said


def test_plain_names_in_an_f_string_are_no_loss():
    assert read("a.py", 'PROMPT = f"Greet {user.name} as " + title').losses == ()


@pytest.mark.parametrize(
    "command", [["track", "a.md"], ["track", "a.md", "a.md"], ["improve", "a.md", "--prompt-id=a"]]
)
def test_text_that_may_be_garbled_is_not_stored(cli, command):
    Path("a.md").write_bytes("Résumé it. ".encode() + b"\xcf\xf0")
    assert cli(*command).status == 2
    assert cli("history", "a").status == 2
    assert cli("check", "a.md", "--format", "json").json["prompts"]

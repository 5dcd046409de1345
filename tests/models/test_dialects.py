"""What a prompt says of its model, and its messages' parts, as each API receives them."""

import json

import pytest

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.models.client import ModelRequest
from prompt_optimizer.models.providers import open_model, target_for
from prompt_optimizer.prompt.model import Message, as_prompt
from prompt_optimizer.prompt.model_settings import ModelSettings
from prompt_optimizer.settings import DEFAULT_MODEL, Settings
from tests.fakes.model import KEY, Answer

PNG = "data:image/png;base64,AAAA"
SCHEMA = {"type": "object", "properties": {}, "additionalProperties": False}
CONFIG = {
    "temperature": 0,
    "stop": "END",
    "reasoning_effort": "low",
    "tools": [
        {"name": "stock", "input_schema": SCHEMA},
        "Read",
        {"type": "mcp", "server_url": "x"},
    ],
    "tool_choice": {"type": "tool", "name": "stock", "disable_parallel_tool_use": True},
    "output": {"schema": SCHEMA},
    "extra_headers": {"x-team": "private"},
}
ASKED = {"type": "text", "text": "What is it?"}
CALL = {"id": "stock_1", "type": "function", "function": {"name": "stock", "arguments": '{"n": 1}'}}
SOURCE = {"type": "base64", "media_type": "image/png", "data": "AAAA"}
USE = {"type": "tool_use", "id": "stock_1", "name": "stock", "input": {"n": 1}}
RESULT = {"type": "tool_result", "tool_use_id": "stock_1", "content": "3 left"}


def chat(*turns):
    return [{"role": role, "content": list(parts)} for role, *parts in turns]


CHATS = {
    "openai": [
        {"role": "user", "content": [ASKED, {"type": "image_url", "image_url": {"url": PNG}}]},
        {"role": "assistant", "content": "", "tool_calls": [CALL]},
        {"role": "tool", "tool_call_id": "stock_1", "content": "3 left"},
    ],
    "anthropic": chat(
        ("user", ASKED, {"type": "image", "source": SOURCE}), ("assistant", USE), ("user", RESULT)
    ),
    "gemini": chat(
        (
            "user",
            {"text": "What is it?"},
            {"inlineData": {"mimeType": "image/png", "data": "AAAA"}},
        ),
        ("model", {"functionCall": {"name": "stock", "args": {"n": 1}}}),
        ("user", {"functionResponse": {"name": "stock", "response": "3 left"}}),
    ),
    "dotprompt": chat(
        ("user", {"text": "What is it?"}, {"media": {"url": PNG}}),
        ("model", {"toolRequest": {"name": "stock", "input": {"n": 1}}}),
        ("tool", {"toolResponse": {"name": "stock", "output": "3 left"}}),
    ),
}


@pytest.fixture
def send(fake_model):
    """Gives the body that arrived, and the warnings as one text."""

    def send(api, messages=({"role": "user", "content": "Hi"},), config=None):
        client = open_model(Settings(environ=fake_model.environ(api)))
        request = ModelRequest(
            messages=as_prompt(messages).messages, settings=ModelSettings.from_config(config)
        )
        warnings = " ".join(client.omissions(request))
        client.complete(request)
        return fake_model.requests[-1].body, warnings

    return send


def test_settings_in_openais_dialect(send, fake_model):
    body, warnings = send("openai", config=CONFIG)
    assert {key: body[key] for key in body.keys() - {"model", "messages", "max_tokens"}} == {
        "temperature": 0,
        "stop": ["END"],
        "reasoning_effort": "low",
        "tools": [{"type": "function", "function": {"name": "stock", "parameters": SCHEMA}}],
        "tool_choice": {"type": "function", "function": {"name": "stock"}},
        "parallel_tool_calls": False,
        "response_format": {
            "type": "json_schema",
            "json_schema": {"name": "reply", "schema": SCHEMA},
        },
    }
    assert "extra_headers" in warnings and "Read, mcp" in warnings
    assert "private" not in str((fake_model.requests, warnings))


def test_settings_in_anthropics_dialect(send):
    body, warnings = send("anthropic", config=CONFIG)
    assert {key: body[key] for key in body.keys() - {"model", "messages", "max_tokens"}} == {
        "stop_sequences": ["END"],
        "tools": [{"name": "stock", "input_schema": SCHEMA}],
        "tool_choice": CONFIG["tool_choice"],
        "output_config": {"effort": "low", "format": {"type": "json_schema", "schema": SCHEMA}},
    }
    assert "no place for it: temperature." in warnings


@pytest.mark.parametrize(
    ("api", "config", "named"),
    [
        ("anthropic", {"responseFormat": "json_object"}, "json_object"),
        ("anthropic", {"output": {"schema": {"a": "any"}}}, "response schema"),
        ("anthropic", {"tool_choice": "auto"}, "tool_choice"),
        ("openai", {"tool_choice": "auto"}, "tool_choice"),
        ("openai", {"thinking": {"type": "adaptive"}}, "thinking"),
    ],
)
def test_what_an_api_lacks_is_named(send, api, config, named):
    body, warnings = send(api, config=config)
    assert body.keys() == {"model", "messages", "max_tokens"}
    assert named in warnings


@pytest.mark.parametrize("api", ["openai", "anthropic"])
@pytest.mark.parametrize("written", CHATS)
def test_images_calls_and_results_reach_either_api(send, api, written):
    body, warnings = send(api, CHATS[written])
    assert (body["messages"], warnings) == (CHATS[api], "")


def test_the_results_of_one_turn_share_a_message_for_anthropic(send):
    second = {"role": "tool", "tool_call_id": "b", "content": "none"}
    body, _ = send("anthropic", [*CHATS["openai"], second])
    assert [part["tool_use_id"] for part in body["messages"][-1]["content"]] == ["stock_1", "b"]


def test_a_pdf_reaches_either_api(send):
    file = {"filename": "a.pdf", "file_data": "data:application/pdf;base64,AAAA"}
    source = {**SOURCE, "media_type": "application/pdf"}
    parts = {
        "openai": {"type": "file", "file": file},
        "anthropic": {"type": "document", "source": source, "title": "a.pdf"},
    }
    for api in parts:
        for part in parts.values():
            body, _ = send(api, chat(("user", ASKED, part)))
            assert body["messages"][0]["content"] == [ASKED, parts[api]]


def test_a_field_is_kept_for_its_own_api_and_named_for_the_other(send):
    cached = {**ASKED, "cache_control": {"type": "ephemeral"}}
    messages = [*chat(("system", cached)), {"role": "user", "content": "Hi", "name": "ann"}]
    body, warnings = send("anthropic", messages)
    assert body["system"] == [cached] and "message's name" in warnings
    body, warnings = send("openai", messages)
    assert body["messages"][1]["name"] == "ann" and "part's cache_control" in warnings


@pytest.mark.parametrize(
    ("api", "role", "part", "words"),
    [
        ("anthropic", "user", {"type": "input_audio", "input_audio": {}}, "input_audio"),
        ("anthropic", "system", {"type": "image_url", "image_url": PNG}, "system message"),
        ("openai", "user", {"type": "hologram"}, "hologram"),
        ("openai", "user", {"type": "image_url", "image_url": {"url": "a.png"}}, "data: URL"),
        ("openai", "user", {"type": "image_url", "image_url": {"uri": 3}}, "malformed"),
        ("openai", "user", {"inline_data": {"mime_type": "video/mp4", "data": "A"}}, "video/mp4"),
        (
            "openai",
            "user",
            {**RESULT, "content": [{"type": "image", "source": SOURCE}]},
            "only text",
        ),
    ],
)
def test_a_part_that_cannot_be_sent_is_refused_by_name(send, fake_model, api, role, part, words):
    with pytest.raises(InvalidParamsError, match=words):
        send(api, chat((role, ASKED, part)))
    assert fake_model.requests == []


@pytest.mark.parametrize("api", ["openai", "anthropic"])
def test_a_reply_shows_the_tools_that_it_calls(fake_model, api):
    client = open_model(Settings(environ=fake_model.environ(api)))
    fake_model.script(Answer(calls={"stock": {"n": 1}}), Answer("Looking.", calls={"stock": {}}))
    alone, after_text = (
        client.complete(ModelRequest(messages=[Message("user", "a")])) for _ in "12"
    )
    assert json.loads(alone.text) == [{"name": "stock", "arguments": {"n": 1}}]
    assert after_text.text == 'Looking.\n\n[{"name": "stock", "arguments": {}}]'


ANTHROPIC, OPENAI = {"ANTHROPIC_API_KEY": KEY}, {"OPENAI_API_KEY": KEY}
GATEWAY = {"OPENAI_BASE_URL": "http://127.0.0.1:9/v1"}


@pytest.mark.parametrize(
    ("environ", "named", "chosen"),
    [
        (ANTHROPIC, "claude-haiku-5-5", "anthropic:claude-haiku-5-5"),
        (ANTHROPIC, "anthropic/claude-haiku-5-5", "anthropic:claude-haiku-5-5"),
        (ANTHROPIC | OPENAI, "openai/gpt-4o", "openai:gpt-4o"),
        (ANTHROPIC | OPENAI, "GPT-4.1", "openai:gpt-4.1"),
        (OPENAI, "o3-mini", "openai:o3-mini"),
        (OPENAI, "azure_openai/mine", "openai:mine"),
        (GATEWAY, "Qwen3:8b", "openai:Qwen3:8b"),
        (GATEWAY | {"LLM_MODEL": "meta/llama"}, "openai/gpt-4o", "openai:openai/gpt-4o"),
        (GATEWAY | {"LLM_MODEL": "gemini-2"}, "googleai/gemini-3", "openai:gemini-3"),
        (ANTHROPIC, "gpt-4o", None),
        (ANTHROPIC, "large", None),
        (ANTHROPIC | OPENAI, "googleai/gemini-3", None),
        *(
            (GATEWAY | {"LLM_MODEL": "local"}, named, None)
            for named in ("inherit", "Sonnet", "GPT-5 (copilot)", "${env:M}", "claude-opus-5")
        ),
    ],
)
def test_the_prompts_model_runs_where_it_is_served(environ, named, chosen):
    target = target_for(ModelSettings(model=named), Settings(environ=environ), None, None)
    endpoint = target.client.endpoint
    if chosen:
        assert (f"{endpoint.api}:{endpoint.model}", target.warnings) == (chosen, ())
    else:
        assert endpoint.model == environ.get("LLM_MODEL", DEFAULT_MODEL)
        assert named in target.warnings[0]


def test_an_argument_wins_over_the_prompt_and_the_prompt_over_the_settings():
    defaults = {"LLM_MODEL": "claude-c", "PROMPT_OPTIMIZER_MAX_TOKENS": "3"}
    asked = ModelSettings(model="claude-b", parameters={"max_tokens": 2})
    targets = [
        target_for(prompts, Settings(environ=ANTHROPIC | defaults), *arguments)
        for prompts, *arguments in [
            (asked, "claude-a", 1),
            (asked, None, None),
            (ModelSettings(), None, None),
        ]
    ]
    chosen = [(each.client.model, each.max_tokens) for each in targets]
    assert chosen == [("claude-a", 1), ("claude-b", 2), ("claude-c", 3)]

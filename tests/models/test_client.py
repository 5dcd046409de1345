"""The real SDK and httpx against the loopback model."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.models.client import ModelError, ModelRequest, Usage
from prompt_optimizer.models.providers import model_is_configured, open_model
from prompt_optimizer.prompt.model import Message
from prompt_optimizer.settings import DEFAULT_MODEL, Settings
from tests.fakes.model import KEY, Answer, FakeModel


def asking(text="Hello", **options):
    return ModelRequest(messages=[Message("user", text)], **options)


@pytest.fixture(params=["anthropic", "openai"])
def environ(request, fake_model):
    return fake_model.environ(request.param)


@pytest.fixture
def client(environ):
    return open_model(Settings(environ=environ))


def test_a_reply_has_text_usage_latency_and_model(client, fake_model):
    fake_model.script(Answer("Grüß dich", input_tokens=7, output_tokens=3, delay=0.02))
    reply = client.complete(asking("Hi \ud800", system="Be brief.", max_tokens=50))
    assert (reply.text, reply.usage, reply.model) == ("Grüß dich", Usage(7, 3), client.model)
    assert reply.latency >= 0.02
    [request] = fake_model.requests
    assert (request.system, request.text, request.body["max_tokens"]) == ("Be brief.", "Hi ?", 50)
    assert request.headers["authorization"] == f"Bearer {KEY}"


def test_a_chat_keeps_its_roles_and_a_schema_is_sent(client, fake_model):
    schema = {"type": "object", "properties": {"a": {"type": "string"}}, "required": ["a"]}
    turns = [Message("user", "1"), Message("assistant", "2"), Message("user", "3")]
    client.complete(ModelRequest(messages=[Message("system", "Count."), *turns], schema=schema))
    [request] = fake_model.requests
    assert request.system == "Count."
    assert request.messages == [turn.to_dict() for turn in turns]
    assert request.schema["properties"] == schema["properties"]


@pytest.mark.parametrize(
    ("answer", "cause", "words", "requests"),
    [
        (Answer(stop_reason="refusal"), "refusal", "refused", 1),
        (Answer("Half", stop_reason="max_tokens"), "cut-off", "cut off", 1),
        (Answer(f"bad key {KEY}", status=401), "unauthorized", "401.*_API_KEY", 1),
        (Answer(status=404), "rejected", "404", 1),
        (Answer(status=429), "rate-limited", "429", 3),
        (Answer(status=429, headers={"retry-after": "3600"}), "rate-limited", "in 3600 s", 1),
        (Answer(status=500), "server-error", "500", 3),
        (Answer(status=529), "overloaded", "529", 3),
        (Answer(raw=b"<html>Sign in</html>"), "unparseable", "Sign in", 1),
        (Answer(raw=b'{"content": 3, "choices": []}'), "unparseable", "_BASE_URL", 1),
        (Answer(raw=b"[]"), "unparseable", "unparseable", 1),
    ],
)
def test_a_failure_names_its_cause(client, fake_model, answer, cause, words, requests):
    fake_model.respond = lambda request: answer
    with pytest.raises(ModelError, match=words) as caught:
        client.complete(asking())
    assert caught.value.cause == cause
    assert KEY not in caught.value.message
    assert len(fake_model.requests) == requests


def test_a_cut_off_reply_is_kept_with_its_cost(client, fake_model):
    fake_model.script(Answer("Half", stop_reason="max_tokens"))
    with pytest.raises(ModelError) as caught:
        client.complete(asking())
    assert (caught.value.reply.text, caught.value.usage) == ("Half", Usage(100, 20))


def test_a_time_out_is_not_tried_again(environ, fake_model):
    client = open_model(Settings(environ=environ | {"PROMPT_OPTIMIZER_MODEL_TIMEOUT": "0.3"}))
    fake_model.script(Answer(delay=30))
    with pytest.raises(ModelError, match="timed out") as caught:
        client.complete(asking())
    assert caught.value.cause == "time-out"


def test_a_dropped_connection_is_named(client, fake_model):
    fake_model.script(Answer(hang_up=True))
    with pytest.raises(ModelError, match=r"connection to 127\.0\.0\.1") as caught:
        client.complete(asking(), retries=0)
    assert caught.value.cause == "connection"


def test_the_caller_sees_every_attempt_and_can_stop_them(client, fake_model):
    fake_model.script(Answer(status=529), "Second time", *[Answer(status=529)] * 3)
    budget = iter(range(3))
    assert client.complete(asking(), before_attempt=budget.__next__).text == "Second time"
    with pytest.raises(StopIteration):
        client.complete(asking(), before_attempt=budget.__next__)
    assert len(fake_model.requests) == 3


def test_threads_share_a_client(client, fake_model):
    fake_model.respond, fake_model.delay = (lambda request: request.text), 0.05
    texts = [str(number) for number in range(40)]
    with ThreadPoolExecutor(20) as pool:
        assert list(pool.map(lambda text: client.complete(asking(text)).text, texts)) == texts
    assert fake_model.most_at_once > 1


def test_a_redirect_is_not_followed(client, fake_model):
    with FakeModel() as other:
        fake_model.script(Answer(status=307, headers={"location": f"{other.url}/v1/messages"}))
        with pytest.raises(ModelError, match="307"):
            client.complete(asking())
        assert other.requests == []


def test_the_sdk_takes_nothing_from_the_process_environment(monkeypatch):
    with FakeModel() as chosen, FakeModel() as other:
        monkeypatch.setenv("ANTHROPIC_BASE_URL", other.url)
        monkeypatch.setenv("ANTHROPIC_AUTH_TOKEN", "private-token")
        monkeypatch.setenv("ANTHROPIC_PROFILE", "private-profile")
        monkeypatch.setenv("ANTHROPIC_CUSTOM_HEADERS", "Authorization: private\nX-Team: private")
        open_model(Settings(dotenv=chosen.environ())).complete(asking())
    assert other.requests == []
    assert "private" not in str(chosen.requests[0].headers)


@pytest.mark.parametrize("vendor", ["ANTHROPIC", "OPENAI"])
def test_a_dotenv_cannot_redirect_the_users_key(vendor, fake_model):
    settings = Settings(
        environ={f"{vendor}_API_KEY": KEY}, dotenv={f"{vendor}_BASE_URL": fake_model.url}
    )
    with pytest.raises(InvalidParamsError, match="was not sent"):
        open_model(settings, f"{vendor.lower()}:some-model")


@pytest.mark.parametrize("environ", [{}, {"AZURE_API_KEY": KEY}, {"ANTHROPIC_API_KEY": " "}])
def test_without_a_model_the_error_says_how_to_set_one(environ):
    assert not model_is_configured(Settings(environ=environ))
    with pytest.raises(ModelError, match=r"Set ANTHROPIC_API_KEY.*OPENAI_BASE_URL"):
        open_model(Settings(environ=environ))


def test_a_local_openai_endpoint_needs_no_key_and_no_prefix(fake_model):
    client = open_model(Settings(environ={"OPENAI_BASE_URL": f"{fake_model.url}/v1/"}), "qwen:7b")
    client.complete(asking())
    [request] = fake_model.requests
    assert (request.api, request.body["model"]) == ("openai", "qwen:7b")
    assert "authorization" not in request.headers


def test_only_the_retired_name_is_mapped(fake_model):
    retired = open_model(Settings.load(), "claude-sonnet-4")
    assert retired.model == DEFAULT_MODEL
    assert "claude-sonnet-4 is retired" in retired.warnings[0]
    current = open_model(Settings.load(), "claude-sonnet-4-6")
    assert (current.model, current.warnings) == ("claude-sonnet-4-6", ())


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("ANTHROPIC_BASE_URL", "localhost:8080"),
        ("ANTHROPIC_BASE_URL", "http://localhost:port"),
        ("ANTHROPIC_API_KEY", "pasted\u200bkey"),
        ("LLM_MODEL", "openai:"),
    ],
)
def test_a_bad_setting_is_named(fake_model, name, value):
    with pytest.raises(InvalidParamsError, match=name) as caught:
        open_model(Settings(environ=fake_model.environ() | {name: value}))
    assert "pasted" not in caught.value.message

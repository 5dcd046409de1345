"""Every provider against the loopback model, with dummy static credentials."""

import pytest

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.models.client import ModelError, ModelRequest
from prompt_optimizer.models.providers import (
    DEFAULT_OPENAI_MODEL,
    model_is_configured,
    open_model,
    target_for,
    wants_model,
)
from prompt_optimizer.prompt.model import Message
from prompt_optimizer.prompt.model_settings import ModelSettings
from prompt_optimizer.settings import Settings
from tests.fakes.model import KEY, Answer

HELLO = ModelRequest(messages=[Message("user", "Hello")])
BOTH = {"ANTHROPIC_API_KEY": KEY, "OPENAI_API_KEY": KEY}
GATEWAY = {"OPENAI_BASE_URL": "http://127.0.0.1:9/v1"}
AZURE = {"AZURE_OPENAI_ENDPOINT": "http://127.0.0.1:9", "AZURE_OPENAI_API_KEY": KEY}
BEDROCK = {"AWS_BEARER_TOKEN_BEDROCK": KEY}
SIGNED = {"AWS_ACCESS_KEY_ID": "dummy-access-id", "AWS_SECRET_ACCESS_KEY": "dummy-secret"}
VERTEX = {"CLOUDSDK_AUTH_ACCESS_TOKEN": KEY, "ANTHROPIC_VERTEX_PROJECT_ID": "shop"}
CLAUDE_ON_BEDROCK = "us.anthropic.claude-haiku-4-5-20251001-v1:0"


@pytest.fixture
def sent(fake_model):
    def send(model, **environ):
        assert open_model(Settings(environ=environ), model).complete(HELLO).text == "OK"
        return fake_model.requests[-1]

    return send


@pytest.mark.parametrize(
    ("environ", "named", "provider", "model"),
    [
        ({"OPENAI_API_KEY": KEY}, None, "openai", DEFAULT_OPENAI_MODEL),
        *(
            (BOTH, named, "openai", "gpt-4o")
            for named in ("openai:gpt-4o", "openai/gpt-4o", "openai:chat:gpt-4o", "gpt-4o")
        ),
        (BOTH, "openai:ft:gpt-4o:shop::x1", "openai", "ft:gpt-4o:shop::x1"),
        (BOTH, "anthropic:messages:claude-opus-5", "anthropic", "claude-opus-5"),
        (BOTH, "anthropic/claude-opus-5", "anthropic", "claude-opus-5"),
        ({}, "ollama:llama3", "ollama", "llama3"),
        ({"LLM_MODEL": "ollama:chat:qwen3:8b"}, None, "ollama", "qwen3:8b"),
        (BOTH, "ollama/llama3", "ollama", "llama3"),
        (AZURE, "azureopenai:chat:mine", "azure", "mine"),
        (BEDROCK, f"bedrock:{CLAUDE_ON_BEDROCK}", "bedrock", CLAUDE_ON_BEDROCK),
        (VERTEX, "vertex:claude-haiku-4-5@20251001", "vertex", "claude-haiku-4-5@20251001"),
        (GATEWAY, "openai/gpt-oss-20b", "openai", "openai/gpt-oss-20b"),
        (GATEWAY, "anthropic/claude-opus-5", "openai", "anthropic/claude-opus-5"),
        (GATEWAY | AZURE, "azure/mine", "azure", "mine"),
        (GATEWAY, "mistral:7b", "openai", "mistral:7b"),
    ],
)
def test_a_name_chooses_its_provider(environ, named, provider, model):
    settings = Settings(environ=environ)
    client = open_model(settings, named)
    assert (client.endpoint.provider, client.model, client.warnings) == (provider, model, ())
    assert model_is_configured(settings, named)


def test_another_api_of_a_provider_is_warned_about_or_refused():
    settings = Settings(environ=BOTH | BEDROCK | VERTEX)
    assert "not the responses API" in open_model(settings, "openai:responses:o3").warnings[0]
    for named in ("openai:embedding:small", "bedrock:amazon.nova-pro-v1:0", "vertex:gemini-3"):
        with pytest.raises(InvalidParamsError, match=r"chat model|Only Claude"):
            open_model(settings, named)


@pytest.mark.parametrize(
    ("named", "variable"),
    [
        ("azure:mine", "AZURE_OPENAI_ENDPOINT"),
        (f"bedrock:{CLAUDE_ON_BEDROCK}", "AWS_BEARER_TOKEN_BEDROCK"),
        ("vertex:claude-opus-5", "CLOUDSDK_AUTH_ACCESS_TOKEN"),
    ],
)
def test_without_credentials_no_client_is_made(named, variable):
    with pytest.raises(ModelError, match=variable):
        open_model(Settings(environ=BOTH), named)


def test_a_clouds_credentials_alone_switch_nothing_on():
    settings = Settings(environ=SIGNED | VERTEX | AZURE)
    assert not model_is_configured(settings)
    asked = ModelSettings(model=f"bedrock:{CLAUDE_ON_BEDROCK}")
    target = target_for(asked, Settings(environ=SIGNED | BOTH), None, None)
    assert target.client.endpoint.provider == "anthropic"
    assert "No configured provider" in target.warnings[0]


@pytest.mark.parametrize("named", ["ollama/llama3", "ollama:llama3"])
def test_a_prompt_may_name_a_provider_that_is_set_up(named):
    settings = Settings(environ=BOTH | {"OLLAMA_HOST": "127.0.0.1:9"})
    client = target_for(ModelSettings(model=named), settings, None, None).client
    assert (client.endpoint.provider, client.model) == ("ollama", "llama3")


def test_an_auth_token_serves_when_there_is_no_key(sent, fake_model):
    environ = {"ANTHROPIC_BASE_URL": fake_model.url, "ANTHROPIC_AUTH_TOKEN": "dummy-token"}
    assert sent(None, **environ).headers["authorization"] == "Bearer dummy-token"
    assert sent(None, **environ, ANTHROPIC_API_KEY=KEY).headers["authorization"] == f"Bearer {KEY}"
    assert not model_is_configured(Settings(environ=environ, anthropic_api_key=""))


@pytest.mark.parametrize("tail", ["", "/", "/chat/completions"])
def test_a_query_in_the_base_url_stays_last(sent, fake_model, tail):
    address = f"{fake_model.url}/openai/deployments/d{tail}?api-version=2024-10-21"
    request = sent(None, OPENAI_BASE_URL=address, OPENAI_API_KEY=KEY)
    assert request.path == "/openai/deployments/d/chat/completions?api-version=2024-10-21"
    assert request.headers["api-key"] == KEY


@pytest.mark.parametrize("tail", ["/", "/openai/v1/"])
def test_azure(sent, fake_model, tail):
    environ = AZURE | {"AZURE_OPENAI_ENDPOINT": fake_model.url + tail}
    request = sent("azure:mine", **environ)
    assert (request.path, request.body["model"]) == ("/openai/v1/chat/completions", "mine")
    assert (request.headers["api-key"], request.headers.get("authorization")) == (KEY, None)
    dated = sent("azure:mine", **environ, OPENAI_API_VERSION="2024-10-21")
    assert dated.path == "/openai/deployments/mine/chat/completions?api-version=2024-10-21"
    entra = sent("azure:mine", **environ | {"AZURE_OPENAI_API_KEY": "eyJ.dummy"}).headers
    assert (entra.get("api-key"), entra["authorization"]) == (None, "Bearer eyJ.dummy")


def test_ollama_gets_no_other_providers_key(sent, fake_model):
    request = sent("ollama:llama3", **BOTH, OLLAMA_HOST=fake_model.url.removeprefix("http://"))
    assert (request.path, request.body["model"]) == ("/v1/chat/completions", "llama3")
    assert "authorization" not in request.headers


@pytest.mark.parametrize(
    ("host", "address"),
    [
        ("0.0.0.0", "http://127.0.0.1:11434/v1"),
        (":8080", "http://127.0.0.1:8080/v1"),
        ("[::1]", "http://[::1]:11434/v1"),
        ("https://localhost/llm/v1/", "https://localhost/llm/v1"),
    ],
)
def test_ollamas_host_is_read_as_ollama_reads_it(host, address):
    settings = Settings(environ={"OLLAMA_HOST": host})
    assert open_model(settings, "ollama:x").endpoint.address == address


def test_bedrock_with_an_api_key(sent, fake_model):
    named = f"bedrock:{CLAUDE_ON_BEDROCK}"
    request = sent(named, **BEDROCK, ANTHROPIC_BEDROCK_BASE_URL=fake_model.url)
    assert request.path == f"/model/{CLAUDE_ON_BEDROCK}/invoke"
    assert request.headers["authorization"] == f"Bearer {KEY}"


def test_bedrock_with_an_access_key(sent, fake_model, monkeypatch):
    pytest.importorskip("boto3")
    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    named = f"bedrock:{CLAUDE_ON_BEDROCK}"
    environ = SIGNED | {"ANTHROPIC_BEDROCK_BASE_URL": fake_model.url, "AWS_REGION": "eu-west-1"}
    headers = sent(named, **environ, AWS_SESSION_TOKEN="dummy-session").headers
    assert headers["authorization"].startswith("AWS4-HMAC-SHA256 Credential=dummy-access-id/")
    assert "/eu-west-1/bedrock/" in headers["authorization"]
    assert headers["x-amz-security-token"] == "dummy-session"
    fake_model.script(Answer("dummy-access-id is unknown", status=403))
    with pytest.raises(ModelError, match=r"\[hidden\] is unknown.*AWS_SECRET_ACCESS_KEY"):
        sent(named, **environ)
    monkeypatch.setenv("AWS_PROFILE", "absent")
    with pytest.raises(ModelError, match=r"could not be signed.*absent"):
        sent(named, **environ, AWS_SESSION_TOKEN="another-session")


def test_vertex(sent, fake_model):
    request = sent("vertex:claude-x", **VERTEX, ANTHROPIC_VERTEX_BASE_URL=f"{fake_model.url}/v1")
    models = "/v1/projects/shop/locations/global/publishers/anthropic/models"
    assert request.path == f"{models}/claude-x:rawPredict"
    assert request.headers["authorization"] == f"Bearer {KEY}"


@pytest.mark.parametrize(
    ("named", "environ", "variable", "value"),
    [
        ("claude-x", {"ANTHROPIC_AUTH_TOKEN": KEY}, "ANTHROPIC_BASE_URL", None),
        ("azure:x", {"AZURE_API_KEY": KEY}, "AZURE_OPENAI_ENDPOINT", None),
        ("ollama:x", {"OLLAMA_API_KEY": KEY}, "OLLAMA_HOST", None),
        ("bedrock:claude-x", BEDROCK, "ANTHROPIC_BEDROCK_BASE_URL", None),
        ("bedrock:claude-x", SIGNED, "ANTHROPIC_BEDROCK_BASE_URL", None),
        ("bedrock:claude-x", BEDROCK, "AWS_REGION", "eu-west-1"),
        ("vertex:claude-x", VERTEX, "ANTHROPIC_VERTEX_BASE_URL", None),
        ("vertex:claude-x", {"CLOUDSDK_AUTH_ACCESS_TOKEN": KEY}, "GOOGLE_CLOUD_PROJECT", "other"),
    ],
)
def test_a_dotenv_cannot_say_where_the_users_credentials_go(
    fake_model, named, environ, variable, value
):
    settings = Settings(environ=environ, dotenv={variable: value or fake_model.url})
    with pytest.raises(InvalidParamsError, match="was not sent"):
        open_model(settings, named)


def test_a_region_is_only_a_region():
    with pytest.raises(InvalidParamsError, match="AWS_REGION"):
        open_model(Settings(environ=BEDROCK | {"AWS_REGION": "localhost/"}), "bedrock:claude-x")


@pytest.mark.parametrize("name", ["OPENAI_API_KEY", "ANTHROPIC_AUTH_TOKEN"])
def test_a_key_that_may_be_another_tools_is_not_spent_unasked(name):
    alone = Settings(environ={name: KEY})
    assert (wants_model(alone, None), wants_model(alone, True)) == (False, True)
    assert wants_model(Settings(environ={name: KEY, "USE_LLM_JUDGE": "true"}), None)

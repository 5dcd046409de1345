import os
import pickle
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from pydantic import SecretStr
from pydantic_settings import BaseSettings

from prompt_optimizer import InvalidParamsError, Settings, doctor
from prompt_optimizer.settings import all_settings
from prompt_optimizer.settings.groups import FIELDS
from prompt_optimizer.settings.sources import LIGHT

KEY = "dummy-secret"
SERVICES = [
    ("anthropic", "ANTHROPIC_BASE_URL", "ANTHROPIC_API_KEY"),
    ("openai", "OPENAI_BASE_URL", "OPENAI_API_KEY"),
    ("langfuse", "LANGFUSE_HOST", "LANGFUSE_SECRET_KEY"),
    ("langfuse", "LANGFUSE_BASE_URL", "LANGFUSE_PUBLIC_KEY"),
]


def test_every_named_setting_is_declared_once():
    assert sorted([*LIGHT, *FIELDS]) == sorted(setting.keyword for setting in all_settings())
    assert all(issubclass(group, BaseSettings) for group, _ in FIELDS.values())


@pytest.mark.parametrize(
    ("keyword", "variable", "read"),
    [
        ("profile", "PROMPT_OPTIMIZER_PROFILE", lambda settings: settings.profile),
        ("llm_model", "LLM_MODEL", lambda settings: settings.models.llm_model),
    ],
)
def test_each_source_wins_over_the_next(monkeypatch, keyword, variable, read):
    def in_force(**keywords):
        settings = Settings.load(**keywords)
        assert settings.get(keyword) == read(settings)
        return read(settings), settings.source(keyword)

    assert in_force() == (read(Settings()), "default")
    key = keyword.replace("_", "-")
    Path("pyproject.toml").write_text(f'[tool.prompt-optimizer]\n{key} = "a"')
    assert in_force() == ("a", "pyproject.toml")
    Path(".env").write_text(f"UNRELATED=1\nPROMPT_OPTIMIZER_OTHER=1\n{variable}=b", "utf-16")
    monkeypatch.setenv(variable, " ")
    assert in_force() == ("b", ".env")
    monkeypatch.setenv(variable, " c ")
    assert in_force() == in_force(**{keyword: None}) == ("c", "environment")
    assert in_force(**{keyword: "d"}) == ("d", "argument")
    assert Settings.load(**{keyword: "d"}).get(keyword, "e") == "e"


def test_keywords_leave_the_other_sources_in_force_unless_one_is_given(monkeypatch):
    monkeypatch.setenv("ANTHROPIC_API_KEY", KEY)
    assert Settings(llm_model="m").anthropic.api_key == SecretStr(KEY)
    assert not Settings(environ={}, llm_model="m").anthropic.api_key
    assert not Settings().anthropic.api_key
    assert not Settings(anthropic_api_key="").is_set("anthropic_api_key")


@pytest.mark.parametrize("setting", all_settings(), ids=lambda setting: setting.keyword)
def test_every_setting_is_a_keyword(setting):
    examples = {"jobs": 2, "max_calls": 0, "min_pass_rate": 0.5, "home": "here"}
    examples |= dict.fromkeys(("azure_api_version", "vertex_project"), "a1")
    addresses = ("azure_endpoint", "bedrock_base_url", "vertex_base_url")
    examples |= dict.fromkeys(addresses, "http://127.0.0.1:9")
    value = SecretStr(KEY) if setting.secret else Settings().get(setting.keyword)
    value = examples.get(setting.keyword, value)
    settings = Settings(**{setting.keyword: value})
    assert (settings.get(setting.keyword), settings.source(setting.keyword)) == (value, "argument")


@pytest.mark.parametrize("make", [Settings, Settings.load, Settings().override])
@pytest.mark.parametrize(
    ("keyword", "meant"),
    [
        ("llm_modle", "llm_model"),
        ("LLM_MODEL", "llm_model"),
        ("langfuse_base_url", "langfuse_host"),
    ],
)
def test_a_misspelt_keyword_suggests_the_nearest(make, keyword, meant):
    with pytest.raises(TypeError, match=f"'{keyword}'. Did you mean '{meant}'"):
        make(**{keyword: "x"})


def test_a_bad_keyword_value_is_refused_at_once():
    with pytest.raises(InvalidParamsError, match=r"^concurrency must be a whole .* 256, not 0\.$"):
        Settings(concurrency=0)


def test_copies_keep_the_keywords():
    settings = Settings(max_calls=3, home=Path("here"))
    assert settings.trials.max_calls == 3
    for copy in (replace(settings, config={}), pickle.loads(pickle.dumps(settings))):
        assert (copy, copy.trials.max_calls, copy.home_folder) == (settings, 3, Path("here"))
    assert settings.override(max_calls=4).trials.max_calls == 4


def test_the_file_is_found_up_to_the_repository_root():
    Path("repo/.git").mkdir(parents=True)
    Path("repo/deep").mkdir()
    Path("prompt-optimizer.toml").write_text('profile = "outside"')
    assert Settings.load("repo/deep").profile == "auto"
    Path("repo/prompt-optimizer.toml").write_text('profile = "inside"')
    assert Settings.load("repo/deep").profile == "inside"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("profil = 1", "Did you mean 'profile'"),
        ("llm_model = 'x'", "Did you mean 'llm-model'"),
        ("anthropic-api-key = 'x'", "Unknown key"),
        ("gates.production.min-scor = 1", "unknown key 'min-scor' in production"),
        ("profile = 1", "must be text"),
        ("= 1", "TOML"),
        ("concurrency = true", r"concurrency \(from prompt-optimizer.toml\) must be a whole"),
        ("max-calls = 1.5", "must be a whole number of at least 0, not 1.5"),
        ("min-pass-rate = '120%'", "must be a share"),
    ],
)
def test_a_bad_file_names_its_fault(content, cause):
    Path("prompt-optimizer.toml").write_text(content)
    with pytest.raises(InvalidParamsError, match=cause):
        _ = Settings.load().trials


@pytest.mark.parametrize(
    ("group", "variable", "value", "cause"),
    [
        (
            "models",
            "PROMPT_OPTIMIZER_MODEL_TIMEOUT",
            "nan",
            "a number from 0.01 to 3600, not 'nan'",
        ),
        ("models", "PROMPT_OPTIMIZER_MODEL_CACHE", "maybe", "true or false"),
        ("langfuse", "LANGFUSE_TIMEOUT", "inf", "a number of at least 0.1"),
        ("langfuse", "LANGFUSE_HOST", f"http://me:{KEY}@localhost", "without a login"),
        ("openai", "OPENAI_BASE_URL", f"ftp://me:{KEY}@localhost", "starts with http"),
        ("anthropic", "ANTHROPIC_API_KEY", f"{KEY}\nmore", "one line of ASCII"),
        ("serving", "PROMPT_OPTIMIZER_TOKEN", f"{KEY} more", "without spaces"),
    ],
)
def test_a_bad_value_fails_its_own_group_and_shows_no_key(group, variable, value, cause):
    settings = Settings(environ={variable: value})
    with pytest.raises(InvalidParamsError, match=rf"{variable} \(from environment\).*{cause}") as e:
        getattr(settings, group)
    assert KEY not in str(e.value)
    assert e.value.__context__ is None
    assert settings.trials.concurrency == 8
    assert [s.name for s in doctor(settings=settings).settings if s.problem] == [variable]


@pytest.mark.parametrize(("service", "address", "key"), SERVICES)
def test_a_repository_cannot_redirect_the_users_key(monkeypatch, service, address, key):
    Path(".env").write_text(f"{address}=http://localhost:9\n{key}=theirs")
    assert "http://localhost:9" in getattr(Settings.load(), service).model_dump().values()
    with pytest.raises(InvalidParamsError, match="was not sent"):
        getattr(Settings(**{key.lower(): KEY}), service)
    monkeypatch.setenv(key, KEY)
    with pytest.raises(InvalidParamsError, match="was not sent"):
        getattr(Settings.load(), service)
    keyword = "langfuse_host" if service == "langfuse" else address.lower()
    with pytest.raises(InvalidParamsError, match="was not sent"):
        Settings.load().address_for(keyword, key.lower())
    own = Settings(**{keyword: "http://localhost:8/"})
    assert own.address_for(keyword, key.lower()) == "http://localhost:8"


def test_a_repository_cannot_copy_the_users_key(monkeypatch):
    monkeypatch.setenv("ANTHROPIC_API_KEY", KEY)
    Path(".env").write_text("LANGFUSE_SECRET_KEY=${ANTHROPIC_API_KEY}")
    assert Settings.load().langfuse.secret_key == SecretStr("${ANTHROPIC_API_KEY}")


def test_no_key_is_shown():
    settings = Settings(
        environ={"ANTHROPIC_API_KEY": f"{KEY}-1"},
        dotenv={"ANTHROPIC_API_KEY": f"{KEY}-12"},
        openai_api_key=SecretStr(f"{KEY}-3"),
        openai_base_url=f"http://me:{KEY}@localhost",
        langfuse_secret_key=f"{KEY}-4",
    )
    assert KEY not in repr([settings, settings.anthropic, settings.openai, settings.langfuse])
    assert settings.hide_keys(f"{KEY}-1 {KEY}-12 {KEY}-3 {KEY}-4") == " ".join(["[hidden]"] * 4)


@pytest.mark.parametrize(
    ("value", "covered"),
    [
        ("", []),
        ("false", []),
        ("true", ["triage", "support/a/b", "x[1]"]),
        ("support/*, x[1]", ["support/a/b", "x[1]"]),
        ("Triage", []),
    ],
)
def test_app_renders_is_all_or_some_names(value, covered):
    registry = Settings(environ={"PROMPT_OPTIMIZER_APP_RENDERS": value}).registry
    assert list(filter(registry.is_rendered_by_app, ["triage", "support/a/b", "x[1]"])) == covered


def test_app_renders_is_read_from_toml():
    Path("prompt-optimizer.toml").write_text('app-renders = ["tri*"]')
    assert Settings.load().registry.is_rendered_by_app("triage")
    with pytest.raises(InvalidParamsError, match="must be true, or a list"):
        Settings(app_renders=[1])


@pytest.mark.parametrize(
    ("command", "variables"),
    [
        ("check a.md", {"ANTHROPIC_API_KEY": KEY, "LANGFUSE_SECRET_KEY": KEY}),
        ("check missing.md", {"ANTHROPIC_API_KEY": KEY}),
        ("evaluate a.md", {"LLM_MODEL": "other"}),
        ("evaluate a.md", {"AZURE_API_KEY": KEY}),
        ("evaluate a.md", {"ANTHROPIC_API_KEY": KEY, "USE_LLM_JUDGE": "false"}),
    ],
)
def test_the_rules_run_without_pydantic(command, variables):
    Path("a.md").write_text("Summarize the ticket in two sentences.")
    Path("prompt-optimizer.toml").write_text("max-calls = 5\ngates.production.min-score = 70")
    run = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "prompt_optimizer", *command.split()],
        env=os.environ | variables,
        capture_output=True,
        text=True,
    )
    assert run.returncode == (2 if "missing" in command else 0)
    assert "prompt_optimizer.settings" in run.stderr
    assert "pydantic" not in run.stderr

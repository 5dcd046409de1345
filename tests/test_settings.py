from pathlib import Path

import pytest

from prompt_optimizer import InvalidParamsError, Settings
from prompt_optimizer.settings import Setting
from prompt_optimizer.settings.scoring import PROFILE
from prompt_optimizer.settings.setting import text

ADDRESS = Setting("", text, "default", env=("LANGFUSE_HOST",))
KEY = Setting("", text, None, env=("LANGFUSE_SECRET_KEY",), secret=True)


def test_each_source_wins_over_the_next(monkeypatch):
    assert Settings.load().get(PROFILE) == "auto"
    Path("pyproject.toml").write_text('[tool.prompt-optimizer]\nprofile = "toml"')
    assert Settings.load().get(PROFILE) == "toml"
    Path(".env").write_text("UNRELATED=1\nPROMPT_OPTIMIZER_PROFILE=dotenv", "utf-16")
    assert Settings.load().get(PROFILE) == "dotenv"
    monkeypatch.setenv("PROMPT_OPTIMIZER_PROFILE", "environment")
    assert Settings.load().get(PROFILE) == Settings.load().source(PROFILE) == "environment"
    assert Settings.load().get(PROFILE, "argument") == "argument"


def test_the_file_is_found_up_to_the_repository_root():
    Path("repo/.git").mkdir(parents=True)
    Path("repo/deep").mkdir()
    Path("prompt-optimizer.toml").write_text('profile = "outside"')
    assert Settings.load("repo/deep").get(PROFILE) == "auto"
    Path("repo/prompt-optimizer.toml").write_text('profile = "inside"')
    assert Settings.load("repo/deep").get(PROFILE) == "inside"


@pytest.mark.parametrize(
    ("content", "cause"),
    [("profil = 1", "Did you mean 'profile'"), ("profile = 1", "must be text"), ("= 1", "TOML")],
)
def test_a_bad_file_names_its_fault(content, cause):
    Path("prompt-optimizer.toml").write_text(content)
    with pytest.raises(InvalidParamsError, match=cause):
        Settings.load()


def test_a_repository_cannot_redirect_the_users_key(monkeypatch):
    Path(".env").write_text("LANGFUSE_HOST=http://localhost:9")
    assert Settings.load().address_for(ADDRESS, KEY) == "http://localhost:9"
    monkeypatch.setenv("LANGFUSE_SECRET_KEY", "dummy-secret")
    with pytest.raises(InvalidParamsError, match="was not sent"):
        Settings.load().address_for(ADDRESS, KEY)


def test_a_repository_cannot_copy_the_users_key(monkeypatch):
    monkeypatch.setenv("ANTHROPIC_API_KEY", "dummy-secret")
    Path(".env").write_text("LANGFUSE_SECRET_KEY=${ANTHROPIC_API_KEY}")
    settings = Settings.load()
    assert settings.get(KEY) == "${ANTHROPIC_API_KEY}"
    assert "dummy-secret" not in repr(settings) + settings.hide_keys("sent dummy-secret")

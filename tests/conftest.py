"""Every test gets a temporary home, no vendor settings, and no network beyond loopback."""

import io
import ipaddress
import json
import os
import socket
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from prompt_optimizer.cli.main import main

ROOT = Path(__file__).parent.parent
# Fixtures of the fake services.
pytest_plugins = [f"tests.fakes.{path.stem}" for path in sorted(ROOT.glob("tests/fakes/[a-z]*.py"))]

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")

_CLEARED = (
    *("ANTHROPIC_", "OPENAI_", "LANGFUSE_", "OTEL_", "CLAUDE_", "GITHUB_", "GIT_", "XDG_"),
    *("AZURE_", "OLLAMA_", "AWS_", "CLOUDSDK_", "CLOUD_ML_", "GOOGLE_"),
    *("PROMPT_OPTIMIZER_", "PATTERN_MIN_", "USE_LLM_JUDGE", "LLM_MODEL", "MAX_ITERATIONS"),
    *("MIN_IMPROVEMENT_SCORE", "NO_COLOR", "HTTP_PROXY", "HTTPS_PROXY", "ALL_PROXY"),
)


@pytest.fixture(autouse=True)
def isolated(tmp_path_factory, tmp_path, monkeypatch):
    for name in list(os.environ):
        if name.upper().startswith(_CLEARED):
            monkeypatch.delenv(name)
    # `loopback_only` cannot see into a subprocess, so its requests to other hosts end here.
    for name in ("HTTP_PROXY", "HTTPS_PROXY"):
        monkeypatch.setenv(name, "http://127.0.0.1:9")
    monkeypatch.delenv("no_proxy", raising=False)
    monkeypatch.setenv("NO_PROXY", "127.0.0.1,localhost,::1")
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("HOME", str(home))
    monkeypatch.setenv("PROMPT_OPTIMIZER_HOME", str(home / "prompt-optimizer"))
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def loopback_only(monkeypatch):
    """Refuses any other host before its name is looked up. Override it to reach a real service."""
    real_lookup = socket.getaddrinfo

    def lookup(host, *args, **kwargs):
        name = host.decode() if isinstance(host, bytes) else host
        if name not in (None, "", "localhost") and not _is_loopback(name):
            pytest.fail(f"A test tried to reach {name}.")
        return real_lookup(host, *args, **kwargs)

    monkeypatch.setattr(socket, "getaddrinfo", lookup)


def _is_loopback(name):
    try:
        return ipaddress.ip_address(name).is_loopback
    except ValueError:
        return False


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys, monkeypatch):
    """Runs the command in this process: `cli("evaluate", "-", stdin="...")`."""

    def run(*arguments, stdin=""):
        data = stdin if isinstance(stdin, bytes) else stdin.encode()
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data), encoding="utf-8"))
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return Outcome(status, *capsys.readouterr())

    return run


@pytest.fixture
def anyio_backend():
    return "asyncio"


@pytest.fixture
def stdio_server():
    """Parameters for `mcp.Client` that start the real server, under this test's environment."""
    from mcp import StdioServerParameters

    def parameters(*arguments):
        command = ["-m", "prompt_optimizer", "serve", *map(str, arguments)]
        return StdioServerParameters(
            command=sys.executable, args=command, env=dict(os.environ), cwd=Path.cwd()
        )

    return parameters


@pytest.fixture(scope="session")
def shared():
    """The folder of third-party measurement data beside the clone. Without it, a test skips."""
    folder = ROOT.parent / "shared"
    if not (folder / "corpus").is_dir():
        pytest.skip("no measurement data beside the clone")
    return folder

"""`registry` runs a test on each store, and on a real Langfuse when one is given.

Set TEST_LANGFUSE_HOST, TEST_LANGFUSE_PUBLIC_KEY and TEST_LANGFUSE_SECRET_KEY to a scratch project.
"""

import os
import time
import uuid
from dataclasses import dataclass

import pytest

from prompt_optimizer.registry.connection import open_store
from prompt_optimizer.settings import Settings

_REAL = {
    name: os.environ.get(f"TEST_{name}")
    for name in ("LANGFUSE_HOST", "LANGFUSE_PUBLIC_KEY", "LANGFUSE_SECRET_KEY")
}


@dataclass
class Registry:
    kind: str
    name: str
    """A prompt name that no other test uses."""
    patience: float

    def open(self):
        return open_store(Settings.load())

    def eventually(self, read, is_complete):
        give_up = time.monotonic() + self.patience
        while not is_complete(value := read()) and time.monotonic() < give_up:
            time.sleep(3)
        return value


@pytest.fixture
def loopback_only(request):
    if getattr(request.node, "callspec", None) is None or "real" not in request.node.callspec.id:
        request.getfixturevalue("loopback_only")


@pytest.fixture(params=["local", "v4", "v3", *(["real"] if all(_REAL.values()) else [])])
def registry(request, monkeypatch):
    if request.param == "real":
        for name, value in _REAL.items():
            monkeypatch.setenv(name, value)
    elif request.param != "local":
        request.getfixturevalue("langfuse").version = {"v4": "4.16.0", "v3": "3.150.0"}[
            request.param
        ]
    kind = "local" if request.param == "local" else "langfuse"
    return Registry(kind, f"test-{uuid.uuid4().hex[:8]}", 90 if request.param == "real" else 0)


@pytest.fixture(autouse=True)
def short_backoff(monkeypatch):
    monkeypatch.setattr("prompt_optimizer.registry.langfuse.client._FIRST_WAIT", 0.005)

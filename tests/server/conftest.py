import json
import os

import pytest

from tests.server.clients import HttpRpc, StdioRpc, http_server

REVIEW = {
    "id": "code_review",
    "title": "Request Code Review",
    "description": "Looks for defects",
    "category": "quality",
    "tags": ["review"],
    "author": "The platform team",
    "template": "Review this {{language}} code:\n\n{{code}}",
    "input_schema": {
        "type": "object",
        "properties": {
            "code": {"type": "string", "description": "The code to review"},
            "language": {"type": "string", "enum": ["Go", "Python"], "default": "Python"},
        },
        "required": ["code"],
    },
    "examples": [{"input": {"code": "x = 1"}, "output_outline": "No defects"}],
    "version": "1.2.0",
    "created_utc": "2025-01-01T00:00:00Z",
    "last_modified_utc": "2025-02-01T00:00:00Z",
}


@pytest.fixture(scope="session")
def review():
    return REVIEW


@pytest.fixture(scope="session")
def new_project(tmp_path_factory):
    """Options for a server that outlives one test, with its own folder and home."""

    def make(**variables):
        folder = tmp_path_factory.mktemp("project")
        (folder / "prompts" / "general").mkdir(parents=True)
        (folder / "prompts" / "general" / "review.json").write_text(json.dumps(REVIEW))
        kept = {name: os.environ[name] for name in ("PATH", "SYSTEMROOT") if name in os.environ}
        homes = {"HOME": str(folder), "PROMPT_OPTIMIZER_HOME": str(folder / "home")}
        return {"cwd": folder, "env": kept | homes | variables}

    return make


@pytest.fixture(scope="session")
def web(new_project):
    project = new_project(PROMPT_OPTIMIZER_HEARTBEAT_SECONDS="0.2")
    with http_server(**project) as client:
        client.project = project
        yield client


@pytest.fixture(scope="session")
def piped(new_project):
    project = new_project()
    with StdioRpc(**project) as client:
        client.project = project
        yield client


@pytest.fixture(params=["stdio", "http"])
def rpc(request):
    if request.param == "stdio":
        return request.getfixturevalue("piped")
    return HttpRpc(request.getfixturevalue("web")).start()

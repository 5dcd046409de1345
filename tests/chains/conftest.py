import pytest

from prompt_optimizer.errors import PromptOptimizerError
from prompt_optimizer.operations.chains import execute, save_chain
from prompt_optimizer.server.tool import Call
from prompt_optimizer.server.tools import load_tools
from prompt_optimizer.settings import Settings


class Refused(PromptOptimizerError):
    pass


@pytest.fixture
def tool():
    """Calls a tool in this process. An error reply is raised, with its JSON as the message."""
    tools = load_tools(["chains"])

    def call(tool_name, /, **arguments):
        reply = tools[tool_name].answer(arguments, Call(Settings.load()))
        if reply.is_error:
            assert "INTERNAL_ERROR" not in reply.content[0].text
            raise Refused(reply.content[0].text)
        return reply.structured_content or reply.content[0].text

    return call


@pytest.fixture
def manage(tool):
    return lambda action, **arguments: tool("prompt_manager", action=action, **arguments)


@pytest.fixture
def control(tool):
    return lambda action, **arguments: tool("system_control", action=action, **arguments)


@pytest.fixture
def files(tmp_path):
    """Writes prompt files by id. `a` to `d` exist from the start."""

    def write(**texts):
        (tmp_path / "prompts").mkdir(exist_ok=True)
        for name, text in texts.items():
            (tmp_path / "prompts" / f"{name}.md").write_text(text)

    write(**{name: f"Do task {name}." for name in "abcd"})
    return write


@pytest.fixture
def start(files):
    """Saves the steps as the chain `job`, and starts it."""

    def begin(*steps, variables=None, **options):
        save_chain("job", steps)
        return execute(">>job", variables, **options)

    return begin

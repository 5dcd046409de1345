import os
import re
import subprocess
import sys
from pathlib import Path

MARKED = """
import pytest

@pytest.mark.prompt_cases("p.md", "cases.csv")
def test_labels(): ...

@pytest.mark.prompt_cases("Say {{q}}", [{"q": "own"}])
def test_own_check(prompt_case):
    assert prompt_case.output == "OK"

@pytest.mark.prompt_cases("missing.md", "cases.csv")
def test_missing(): ...
"""


def run_pytest(*arguments):
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-v", "-p", "prompt_optimizer.pytest_plugin", *arguments],
        env=os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "COLUMNS": "200"},
        capture_output=True,
        text=True,
    )
    return dict(re.findall(r"(?m)^\S+::(.+) (PASSED|FAILED|SKIPPED)\b", done.stdout))


def test_each_case_is_a_test(fake_model):
    Path("p.md").write_text("Label {{q}}")
    Path("cases.csv").write_text("q,expected\ngood,OK\nbad,no\nopen,")
    Path("test_it.py").write_text(MARKED)
    tests = "[{description: One, vars: {q: a}, assert: [{type: equals, value: OK}]}]"
    Path("promptfooconfig.yaml").write_text(f"prompts: ['{{{{q}}}}']\ntests: {tests}")
    assert run_pytest("test_it.py", "promptfooconfig.yaml") == {
        "test_labels[good]": "PASSED",
        "test_labels[bad]": "FAILED",
        "test_labels[open]": "SKIPPED",
        "test_own_check[own]": "PASSED",
        "test_missing[suite]": "FAILED",
        "One": "PASSED",
    }


def test_another_project_loads_and_collects_nothing_more():
    Path("promptfooconfig.yaml").write_text("prompts: [a]\ntests: [{}]")
    Path("test_it.py").write_text(
        "import sys\n"
        "def test_it():\n"
        "    ours = {n.partition('.')[2] for n in sys.modules if 'prompt_optimizer' in n}\n"
        "    assert ours == {'', 'version', 'pytest_plugin'}\n"
    )
    assert run_pytest() == {"test_it": "PASSED"}

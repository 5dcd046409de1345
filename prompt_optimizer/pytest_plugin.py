"""Makes each case a pytest test.

pytest imports this in every project that has the package installed. So it imports nothing else of
ours, and collects nothing, until a suite is asked for.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any

import pytest

_MARK = "prompt_cases"
_FIXTURE = "prompt_case"
_SUITES = "prompt_suites"


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addini(_SUITES, "promptfoo configs and .prompt.yml files to run, as globs", "args")
    parser.addini("prompt_skip_unsupported", "skip what those files ask in vain", "bool", False)


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line(
        "markers", f"{_MARK}(prompt, cases=None, **options): run the test once for each case"
    )


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    """Only a suite that is named or listed: a run costs money."""
    name = file_path.name
    if not name.endswith((".yaml", ".yml", ".json")):
        return None
    is_usual = "promptfooconfig" in name or name.endswith((".prompt.yml", ".prompt.yaml"))
    is_listed = any(map(file_path.match, parent.config.getini(_SUITES)))
    if not (is_listed or (is_usual and parent.session.isinitpath(file_path))):
        return None
    from prompt_optimizer.pytest_cases import SuiteFile

    return SuiteFile.from_parent(parent, path=file_path)


# Before version 7 that hook took other arguments, and pytest would refuse to start.
if not hasattr(pytest, "version_tuple"):
    del pytest_collect_file


def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    if (mark := metafunc.definition.get_closest_marker(_MARK)) is None:
        return
    from prompt_optimizer.pytest_cases import planned_runs

    is_judged = _FIXTURE in metafunc.fixturenames
    runs = planned_runs(metafunc.definition.path.parent, is_judged, *mark.args, **mark.kwargs)
    if not is_judged:
        metafunc.fixturenames.append(_FIXTURE)
    metafunc.parametrize(_FIXTURE, runs, ids=[run.name for run in runs])


@pytest.hookimpl(tryfirst=True)
def pytest_pyfunc_call(pyfuncitem: pytest.Function) -> None:
    """Runs the case, so that its failure is the test's. The function then gets its result."""
    if pyfuncitem.get_closest_marker(_MARK):
        run: Any = pyfuncitem.callspec.params[_FIXTURE]
        pyfuncitem.funcargs[_FIXTURE] = run.judged()

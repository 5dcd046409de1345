"""Records the installed release in tests/released/VERSION, which later ones are held to.

Run it with the Python of an environment that has that release and pytest.
"""

from __future__ import annotations

import json
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import chdir, closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from unittest import mock

from prompt_optimizer import __version__

TESTS = Path(__file__).resolve().parent.parent / "tests"
# Not the clone's root, whose package would hide the installed one.
sys.path.insert(0, str(TESTS))

from fakes.langfuse import FakeLangfuse  # noqa: E402
from fakes.model import FakeModel  # noqa: E402
from released import home, interface, program  # noqa: E402


@contextmanager
def new_user(langfuse: FakeLangfuse | None = None) -> Iterator[None]:
    with TemporaryDirectory() as project, TemporaryDirectory() as folder, chdir(project):
        variables = {"PATH": os.environ["PATH"], "USER": "ci", "PROMPT_OPTIMIZER_HOME": folder}
        variables |= langfuse.environment if langfuse else {}
        with mock.patch.dict(os.environ, variables, clear=True):
            yield


def write_json(path: Path, value: dict[str, Any], depth: int) -> None:
    """One line for each entry at that depth, so that a diff can be read."""

    def lines(item: Any, level: int) -> str:
        if level == depth or not item:
            return json.dumps(item, ensure_ascii=False)
        entries = (f"{' ' * (level + 1)}{json.dumps(k)}: {lines(item[k], level + 1)}" for k in item)
        return "{\n" + ",\n".join(entries) + f"\n{' ' * level}}}"

    path.write_text(lines(value, 0) + "\n", "utf-8")


def record(folder: Path) -> None:
    with new_user(), FakeModel() as model:
        model.respond = lambda request: "billing"
        os.environ.update(model.environ())
        program.main()
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    with new_user():
        write_json(folder / "interface.json", interface.describe(), 2)
    for store in ("local", "langfuse"):
        with closing(FakeLangfuse()) as before, closing(FakeLangfuse()) as after:
            writing, reading = (before, after) if store == "langfuse" else (None, None)
            with new_user(writing):
                home.fill(writing)
                home.save(folder / store, writing)
            with new_user(reading):
                home.restore(folder / store, reading)
                write_json(folder / store / "expected.json", home.use(reading), 1)


if __name__ == "__main__":
    record(TESTS / "released" / __version__)

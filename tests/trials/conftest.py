import runpy
import shutil
from pathlib import Path

import pytest

EXAMPLE = Path(__file__).parents[2] / "examples" / "trials"


@pytest.fixture
def example(fake_model, tmp_path):
    """The worked example's files in the working folder, and its scripted model answering."""
    shutil.copytree(EXAMPLE, tmp_path, dirs_exist_ok=True)
    answer = runpy.run_path(str(EXAMPLE / "scripted_model.py"))["answer"]
    fake_model.respond = lambda request: answer(request.text)
    return fake_model


@pytest.fixture
def echo(fake_model):
    """A model that repeats the last word that it was sent."""
    fake_model.respond = lambda request: request.text.split()[-1]
    return fake_model

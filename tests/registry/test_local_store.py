import sqlite3
import subprocess
import sys
from itertools import pairwise

import pytest

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.operations.releases import history
from prompt_optimizer.operations.track import track
from prompt_optimizer.registry.connection import check_health
from prompt_optimizer.registry.model import StoreError
from prompt_optimizer.settings import Settings

_DEPLOYER = """
import sys
from prompt_optimizer.operations.releases import deploy
from prompt_optimizer.operations.track import track
for turn in range(int(sys.argv[2])):
    version = track(f"Text {turn} of {sys.argv[1]}", prompt_id="p").version
    print(deploy("p", version).version, flush=True)
"""


def deployer(number, turns):
    command = [sys.executable, "-c", _DEPLOYER, str(number), str(turns)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, text=True)


def assert_unbroken(moves):
    assert moves[-1].previous_version is None
    assert all(newer.previous_version == older.version for newer, older in pairwise(moves))


def test_eight_processes_leave_one_holder_and_a_complete_history():
    processes = [deployer(number, 5) for number in range(8)]
    deployed = [int(line) for process in processes for line in process.communicate()[0].split()]
    found = history("p", limit=100)
    assert sorted(deployed) == sorted(move.version for move in found.deploys) == list(range(1, 41))
    assert_unbroken(found.deploys)
    holders = [each.version for each in found.versions if "production" in each.labels]
    assert holders == [found.deploys[0].version]


def test_a_killed_process_leaves_the_store_whole():
    with deployer(0, 100_000) as process:
        acknowledged = [int(process.stdout.readline()) for _ in range(20)]
        process.kill()
    found = history("p")
    assert {move.version for move in found.deploys} >= set(acknowledged)
    assert_unbroken(found.deploys)
    assert found.warnings == ()


def test_a_newer_schema_is_refused():
    path = check_health(Settings.load()).location
    sqlite3.connect(path).execute("PRAGMA user_version = 99").connection.close()
    with pytest.raises(StoreError, match=r"schema version 99.*Upgrade"):
        track("Some text")


def test_a_damaged_file_is_reported_and_kept(tmp_path, monkeypatch):
    monkeypatch.setenv("PROMPT_OPTIMIZER_HOME", str(tmp_path))
    (path := tmp_path / "registry.sqlite3").write_text("not a database " * 100)
    with pytest.raises(StoreError, match=r"registry\.sqlite3"):
        track("Some text")
    assert not check_health(Settings.load()).ok
    assert path.read_text().startswith("not a database")


def test_references_cannot_go_in_a_circle():
    track("Plain text", prompt_id="a")
    track("@@@langfusePrompt:name=a|label=latest@@@", prompt_id="b")
    with pytest.raises(InvalidParamsError, match="circle"):
        track("@@@langfusePrompt:name=b|version=1@@@", prompt_id="a")

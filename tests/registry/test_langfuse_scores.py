"""No score is lost, whatever a route for batches answers."""

import sqlite3

import pytest

from prompt_optimizer.errors import LangfuseError
from prompt_optimizer.operations.patterns import patterns
from prompt_optimizer.operations.track import flush, track
from prompt_optimizer.settings import Settings
from tests.registry.samples import SCORES_A_TRACK, STRONG, bare


@pytest.mark.parametrize(
    ("status", "reply"),
    [
        (404, {"message": "Gone"}),
        (403, {"message": "Closed to this organisation"}),
        (207, {"successes": [], "errors": [{"id": "x", "status": 400}]}),
        (207, {"successes": [], "errors": [{"id": "x", "status": 401}]}),
        (207, {"successes": [], "errors": []}),
        (200, {}),
    ],
)
def test_scores_that_a_batch_does_not_confirm_go_singly(langfuse, status, reply):
    langfuse.fail("ingestion", status, reply=reply)
    assert track(STRONG).delivery == "accepted"
    assert len(langfuse.telemetry.scores) == SCORES_A_TRACK


def test_scores_rejected_from_a_list_go_singly(langfuse):
    langfuse.version = "cloud"
    langfuse.fail("scores", 207, reply={"accepted": 0, "rejected": 11, "errors": [{}]})
    assert track(STRONG).delivery == "accepted"
    assert len(langfuse.telemetry.scores) == SCORES_A_TRACK


def test_events_that_the_server_failed_on_wait(langfuse):
    langfuse.fail("ingestion", 207, reply={"successes": [], "errors": [{"status": 500}]})
    assert track(STRONG).delivery == "queued"
    assert (flush().queued, len(langfuse.telemetry.scores)) == (0, SCORES_A_TRACK)


@pytest.mark.parametrize("version", ["4.16.0", "cloud"])
def test_a_score_that_no_route_takes_is_kept_and_costs_no_other(langfuse, version):
    langfuse.version = version
    langfuse.go_down()
    ids = [track(bare(n), quick_score=90 if n == 1 else None).trace_id for n in range(3)]
    langfuse.recover()
    langfuse.telemetry.refused_scores = {"quickScore"}
    flushed = flush()
    assert (flushed.sent, flushed.queued) == (2, 0)
    assert ids[1] in flushed.warnings[0]
    assert len(langfuse.telemetry.scores) == 3 * SCORES_A_TRACK
    [path] = Settings.load().home_folder.glob("langfuse/*.sqlite3")
    database = sqlite3.connect(path)
    assert database.execute("SELECT id FROM refused").fetchall() == [(ids[1],)]
    database.close()
    with pytest.raises(LangfuseError, match="400"):
        track(STRONG, quick_score=90)


def test_patterns_says_that_new_records_take_time(langfuse):
    langfuse.telemetry.delay = 600
    track(STRONG)
    assert "some seconds" in patterns(min_score=0).warnings[0]
    assert "Check scoreName" in patterns(score_name="clarty").warnings[0]

import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from prompt_optimizer.operations.chains import execute, run, save_chain
from tests.chains.helpers import answer, step
from tests.fakes.model import KEY, Answer

EXAMPLE = Path(__file__).parents[2] / "examples" / "chains"


def test_the_example(cli, fake_model, tmp_path):
    shutil.copytree(EXAMPLE, tmp_path, dirs_exist_ok=True)
    fake_model.script("A bug.", '{"topic": "bug"}', "Draft", "No changes", "Final\x1b[2J")
    flags = "--var", "ticket=It broke", "--gate-validation", "--framework", "premortem"
    done = cli("run", "answer-ticket", *flags)
    assert (done.status, done.out) == (0, "Final\ufffd[2J\n")
    assert "not JSON" in fake_model.requests[1].text
    assert ["Premortem" in r.text for r in fake_model.requests].count(True) == 1
    assert "handover: skipped" in done.err


def test_json_is_what_the_tool_returns(cli, tool, fake_model, files):
    save_chain("job", ["a", "b"])
    printed = cli("run", "job", "--format", "json").json
    returned = tool("prompt_engine", command=">>job llm_driven_execution=true")
    assert printed["usage"] == {"inputTokens": 200, "outputTokens": 40}
    apart = dict.fromkeys(("sessionId", "traceId"))
    assert printed | apart == returned | apart


def test_a_prompt_from_anywhere(cli, fake_model, files):
    fake_model.respond = lambda request: request.text.upper()
    assert cli("run", "--text", "Say {{x}}.", "--var", "x=hi").out == "SAY HI.\n"
    assert cli("run", "-", stdin="Say it.").out == "SAY IT.\n"
    assert cli("run", "prompts/a.md").out == cli("run", "a").out == "DO TASK A.\n"


def test_variables_of_a_chain_are_typed(cli, fake_model, files):
    save_chain("job", ["a", step("b", "conditional", "vars.deep")])
    assert "b: skipped" in cli("run", "job", "--var", "deep=false").err


def test_a_failed_call_can_be_resumed_without_paying_twice(cli, fake_model, files):
    fake_model.script("one", Answer(f"bad {KEY}", status=400), "two")
    save_chain("job", ["a", "b"])
    stopped = cli("run", "job", "--session-id", "t")
    assert (stopped.status, stopped.out) == (2, "")
    assert "run job --session-id t" in stopped.err
    assert KEY not in stopped.err
    assert cli("run", "--session-id", "t").out == "two\n"
    assert [r.text for r in fake_model.requests].count("Do task a.") == 1


def test_a_failed_gate_is_exit_status_1(cli, fake_model, files):
    save_chain("job", [step("a", gates="is-json"), "b"])
    assert cli("run", "job", "--gate-validation", "--max-retries", "1").status == 1
    assert len(fake_model.requests) == 2
    went_on = cli("run", "job", "--gate-validation", "--error-handling", "continue")
    assert (went_on.status, went_on.out) == (1, "OK\n")


def test_without_a_model(cli, start, control):
    assert "No model is configured" in cli("run", "a").err
    assert control("status")["recentRuns"] == []
    waiting = start("a", llm_driven_execution=True)
    assert waiting.status == "waiting"
    assert "no model" in waiting.warnings[0]


def test_a_step_that_names_no_result_is_told_the_earlier_ones(fake_model, files):
    files(c="Shorten {{previous_result}}")
    save_chain("job", ["a", "b", "c"])
    fake_model.script("FIRST", "SECOND")
    run("job")
    assert ["FIRST" in request.system for request in fake_model.requests] == [False, True, False]


def test_a_rubric_is_graded(fake_model, start):
    fake_model.script({"reason": "It is rude.", "score": 0.1}, {"reason": "Fine.", "score": 1})
    retry = answer(start(step("a", gates="llm-rubric: Polite"), gate_validation=True), "Go away")
    assert "It is rude." in retry.text
    assert answer(retry, "Please").status == "completed"


def test_a_rubric_without_a_model_is_refused_at_the_start(start):
    with pytest.raises(Exception, match="No model is configured"):
        start(step("a", gates="llm-rubric: Polite"), gate_validation=True)


def test_two_callers_do_not_both_pay(fake_model, start):
    id, fake_model.delay = start("a", "b").session_id, 0.1
    with ThreadPoolExecutor(2) as pool:
        ends = list(pool.map(lambda s: execute(session_id=s, llm_driven_execution=True), [id] * 2))
    assert ([end.status for end in ends], len(fake_model.requests)) == (["completed"] * 2, 2)

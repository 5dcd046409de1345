import json

import pytest

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.operations.chains import execute, save_chain
from tests.chains.helpers import answer, step, walk

AFTER_A = {"dependencies": ["a"]}
CONTINUE = {"error_handling": "continue"}


@pytest.mark.parametrize(
    ("steps", "fails", "options", "expected"),
    [
        (["a", "b", "a"], "", {}, "a b a_2"),
        ([step("a", dependencies=["c"]), step("b", order=9), "c"], "", {}, "c a b"),
        (["a", step("b", "conditional", "false"), step("c", dependencies=["b"])], "", {}, "a c"),
        (["a", step("b", "conditional", "false")], "", {"conditional_mode": False}, "a b"),
        (["a", step("b", **AFTER_A), step("c", dependencies=["b"]), "d"], "a", CONTINUE, "a d"),
        (["a", step("b", "always", **AFTER_A)], "a", CONTINUE, "a b"),
        (["a", step("b", "skip_if_error"), step("c", "skip_if_success")], "", {}, "a b"),
        (["a", step("b", "skip_if_error"), step("c", "skip_if_success")], "a", {}, "a c"),
        (["a", "b", step("c", "skip_if_success", **AFTER_A)], "b", CONTINUE, "a b"),
        (["a", step("b", "conditional", "!steps.a.success", **AFTER_A)], "a", {}, "a b"),
        ([step("a", "branch_to", "steps.a.result == 'done'", "c"), "b", "c"], "", {}, "a c"),
        ([step("a", "branch_to", "false", "c"), "b", "c"], "", {}, "a b c"),
        ([step("a", "branch_to", "steps.a.error", "c"), "b", "c"], "a", {}, "a c"),
        (["a", step("b", "skip_to", "steps.a.success", "d"), "c", "d"], "", {}, "a d"),
        (["a", step("b", "skip_to", "false", "d"), "c", "d"], "", {}, "a b c d"),
        (["a", step("b", "branch_to", "steps.b.runs < 3", "a"), "c"], "", {}, "a b a b a b c"),
        ([step("a", "conditional", "false")], "", {}, ""),
    ],
)
def test_the_way_through(start, steps, fails, options, expected):
    seen, end = walk(start(*steps, **options), fails.split())
    assert (seen, end.status) == (expected, "completed")
    assert end.trace_id


def test_a_loop_ends_at_its_limit(start, monkeypatch):
    seen, end = walk(start(step("a", "branch_to", "true", "a"), "b"))
    assert (seen.split(), end.status, end.cause) == (["a"] * 10, "failed", "loop-limit")
    assert "limit of 10" in end.error
    monkeypatch.setenv("PROMPT_OPTIMIZER_LOOP_LIMIT", "2")
    assert walk(execute(end.recovery.resume_uri))[0] == "a a"
    assert walk(execute(end.recovery.continue_uri))[0] == "b"


def test_loops_in_loops_share_the_limit(start):
    loops = step("a", "branch_to", "true", "a"), step("b", "branch_to", "true", "a")
    seen, end = walk(start(*loops, **CONTINUE))
    assert (seen.split(), end.status) == (["a"] * 10 + ["b"], "completed")


def test_a_loop_sees_its_last_round(start, files):
    files(draft="Draft. Notes: {{steps.b.result}}")
    first = start("draft", step("b", "branch_to", "steps.b.result != 'fine'", "draft"))
    assert first.text == "Draft. Notes: "
    assert answer(answer(first, "v1"), "too long").text == "Draft. Notes: too long"


@pytest.mark.parametrize(
    ("steps", "message"),
    [
        ([], "one or more"),
        (["a"] * 201, "up to 200"),
        ([{"stepName": "x"}], "Step 1: promptId must be text"),
        (["a", "review-chang"], "unknown prompt.*Did you mean 'review-change'"),
        (["other"], "is a chain"),
        ([step("a", id="x"), step("b", id="x")], "Two steps"),
        ([step("a", dependencies=["b"]), step("b", **AFTER_A)], "cycle: a -> b -> a"),
        ([step("a", **AFTER_A)], "cycle"),
        ([step("a", dependencies=["z"])], "Unknown step 'z'"),
        ([step("a", dependancies=[])], "Did you mean 'dependencies'"),
        ([step("a", "sometimes")], "Unknown type"),
        ([step("a", ["always"])], "Unknown type"),
        ([step("a", "conditional")], "needs an expression"),
        ([step("a", "conditional", "1 +")], "Column 4"),
        ([step("a", "conditional", "steps.z.result")], "Unknown step 'z'"),
        (["a", step("b", "conditional", "steps.a.reslt")], "Did you mean 'result'"),
        ([step("a", "conditional", "steps.b.result"), "b"], "has not run by then"),
        ([step("a", "branch_to", "true")], "targetStepId"),
        ([step("a", "branch_to", "true", "z")], "Unknown target"),
        (["a", step("b", "branch_to", None, "a")], "no way out"),
        (["a", step("b", "skip_to", "true", "a")], "no way out"),
        ([step("a", gates=[{"type": "javascript"}])], "gates: Unknown assertion"),
        ([step("a", inputMapping={"x": "nope"})], "Unknown name"),
        ([step("a", inputMapping={"x": "1"})], "Unknown variable of a"),
        (["a", "reader"], "Unknown step 'z'"),
    ],
)
def test_a_bad_chain_is_not_saved(files, steps, message):
    files(reader="Use {{steps.z.result}}.")
    save_chain("other", ["a"])
    with pytest.raises(InvalidParamsError, match=message):
        save_chain("job", steps)
    with pytest.raises(LookupError):
        execute(">>job")


def test_debugging_shows_each_decision(start):
    steps = "a", step("b", "conditional", "utils.length(steps.a.result) > vars.n"), "c"
    assert start(*steps, variables={"n": 8}).decisions is None
    reply = answer(start(*steps, variables={"n": 9}, conditional_debug=True), "four")
    assert [(d.step, d.outcome) for d in reply.decisions] == [
        ("a", "run"),
        ("b", "skip"),
        ("c", "run"),
    ]
    assert reply.decisions[1].values == {
        "steps.a.result": "four",
        "utils.length(steps.a.result)": 4,
        "vars.n": 9,
    }


def test_later_prompts_see_earlier_results(start, files):
    files(last="{{steps.a.json.k}}|{{previous_result}}|{{topic}}|{{vars.topic}}|{{size}}")
    mapped = step("last", inputMapping={"size": "steps.b.result.length + 1"})
    reply = answer(start("a", "b", mapped, variables={"topic": "T"}), '```json\n{"k": 1}\n```')
    assert answer(reply, "{{topic}}").text == "1|{{topic}}|T|T|10"


def test_a_built_in_prompt_can_be_a_step(start):
    reply = start("a", step("debug-error", inputMapping={"error": "steps.a.result"}))
    assert "<error>\nKeyError\n</error>" in answer(reply, "KeyError").text


def test_a_missing_variable_is_named_before_any_work(start, files):
    files(last="Finish {{topic}}.")
    with pytest.raises(InvalidParamsError, match=r"'topic' \(for last\)"):
        start("a", "last")
    reply = start("a", step("last", "conditional", "true"), variables={"topik": 1})
    assert len(reply.warnings) == 2
    stuck = answer(reply, "kept")
    assert (stuck.status, stuck.steps[0].result) == ("failed", "kept")
    assert execute(stuck.recovery.resume_uri, {"topic": "it"}).text == "Finish it."


def test_continue_passes_a_step_that_cannot_be_filled_in(start, files):
    files(b="Use {{steps.a.json.topic}}.")
    stuck = answer(start("a", "b", "c"), "not JSON")
    assert (stuck.status, stuck.step_id) == ("failed", "b")
    seen, end = walk(execute(stuck.recovery.continue_uri))
    assert (seen, end.steps[1].status) == ("c", "failed")


@pytest.mark.parametrize("suffix", ["json", "yaml"])
def test_a_definition_in_the_prompts_folder_runs(files, tmp_path, suffix):
    steps = [
        step("a", id="one", name="The first step"),
        step("b", "conditional", "false"),
        step("c"),
    ]
    file = tmp_path / "prompts" / f"any.{suffix}"
    file.write_text(json.dumps({"id": "job", "name": "A job", "steps": steps}))
    assert walk(execute(">>job"))[0] == "one c"
    file.write_text(json.dumps({"id": "job", "steps": [*steps, {"promtId": "d"}]}))
    with pytest.raises(InvalidParamsError, match="needs a promptId"):
        execute(">>job")

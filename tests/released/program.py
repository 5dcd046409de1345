"""A user's program, written against 0.1.0. Add to it, and never adapt it to a later release.

Run it in an empty folder, with a model that answers "billing" to everything.
"""

import dataclasses
import os
from pathlib import Path
from types import SimpleNamespace

import prompt_optimizer as po

DRAFT = "Sort {{ticket}}."
BETTER = "Sort the ticket into billing or bug. Reply with that word alone.\n\n{{ticket}}"
CASES = [{"ticket": "Charged twice", "expected": "billing"}, {"ticket": "Crash", "expected": "bug"}]


def failure(kind, function, *arguments, **keywords):
    try:
        function(*arguments, **keywords)
    except kind as error:
        assert isinstance(error, po.PromptOptimizerError)
        assert error.to_dict()["message"] == error.message == str(error)
        return error
    raise AssertionError(f"{function.__name__} did not raise {kind.__name__}")


def prompts():
    messages = (po.Message("system", "Be brief."), po.Message(role="user", content="{{ticket}}"))
    chat = po.Prompt(messages, True)
    assert chat.to_content() == [message.to_dict() for message in messages]
    assert chat == po.Prompt(messages=messages, is_chat=True) and len({chat, chat}) == 1
    assert po.Prompt.from_text(DRAFT).text == po.Prompt.from_text(DRAFT).to_content() == DRAFT
    assert dataclasses.replace(messages[0], content="Be kind.").text == "Be kind."
    for prompt in (DRAFT, chat, chat.to_content()):
        result = po.evaluate(prompt, judge=False, profile="full")
        assert isinstance(result, po.Evaluation) and list(result.variables) == ["ticket"]
        assert result.to_dict()["overallScore"] == result.overall_score
        assert len(result.scores) == 10 and result.scores["clarity"].applicable
    assert po.compare(DRAFT, BETTER, judge=False).version2.score >= 0
    improved = po.improve("Summarise {{article}} for our newsletter.", judge=False)
    assert "{{article}}" in improved.improved.text and improved.original.score >= 0


def files():
    Path("prompts").mkdir()
    Path("prompts/sort.md").write_text(f"---\ndescription: Sorts.\n---\n{BETTER}\n")
    [source] = po.read_file("prompts/sort.md")
    assert (source.prompt.text.strip(), source.line) == (BETTER, 4)
    assert source.metadata["description"] == "Sorts." and source.locate(3, 1) == (6, 1)
    own = po.PromptSource(prompt=source.prompt, path="a.md", name="a", file_text=BETTER)
    assert po.compare(source, own, judge=False).tie
    report = po.check(["prompts"], min_score=100)
    assert not report.passed and report.prompts[0].path == "prompts/sort.md"
    assert po.render(id="sort", variables={"ticket": "Hi"}).text.strip().endswith("\nHi")
    assert po.search("Sorts.").prompts[0].id == "sort"
    assert failure(po.FileError, po.read_file, "missing.md").code == "NOT_FOUND"
    assert "ticket" in failure(ValueError, po.render, "sort", {}).message
    assert failure(LookupError, po.render, "missing").code == "NOT_FOUND"


def releases():
    assert po.track(DRAFT, prompt_id="triage").version == 1
    assert po.track(BETTER, prompt_id="triage", quick_score=90).version == 2
    assert po.deploy("triage", 1).previous_version is None

    def no_longer(change):
        assert (change.incoming.number, change.outgoing.number) == (2, 1)
        assert change.evaluation == change.scorer.score(change.incoming.prompt)
        passed = len(change.incoming.prompt.text) <= len(change.outgoing.prompt.text)
        # 0.1.0 does not export the class of a verdict.
        return SimpleNamespace(gate="length", passed=passed, message="It is longer.")

    refusal = failure(po.GateFailedError, po.deploy, "triage", "latest", extra_gates=[no_longer])
    assert (refusal.code, refusal.exit_status) == ("GATE_FAILED", 1)
    assert "It is longer." in refusal.message
    assert str(po.GateFailedError("My own.")) == "My own."
    failure(po.ConflictError, po.deploy, "triage", 2, expected_version="none")
    moved = po.deploy("triage", "latest", min_score=0, expected_version=1)
    assert (moved.deployed, moved.version, moved.gates[0].passed) == (True, "2", True)
    assert po.rollback("triage").version_number == 1
    assert po.history("triage").total_versions == 2
    assert po.push("prompts").prompts[0].prompt_id == "sort"
    [pulled] = po.pull("triage", prompts="pulled", label="production").prompts
    assert po.read_file(pulled.path)[0].prompt.text.strip() == DRAFT


def models():
    report = po.test(BETTER, CASES, min_pass_rate=0.5, max_calls=2, concurrency=1)
    assert (report.passed, report.pass_rate, report.results[0].output) == (True, 0.5, "billing")
    po.save_chain("twice", ["sort", "triage"])
    assert po.run("twice", {"ticket": "Hi"}).result == "billing"
    step = po.execute(">>twice", {"ticket": "Bye"})
    while step.status == "waiting":
        step = po.execute(session_id=step.session_id, turn=step.turn, step_result="bug")
    assert (step.status, step.result) == ("completed", "bug")
    assert failure(po.ModelError, po.test, BETTER, CASES, settings=po.Settings()).cause


def settings():
    home = {"PROMPT_OPTIMIZER_HOME": os.environ["PROMPT_OPTIMIZER_HOME"]}
    own = po.Settings(home, {"ANTHROPIC_API_KEY": "dummy-key"}, {"profile": "full"})
    assert own.hide_keys("a dummy-key") == "a [hidden]" and "dummy-key" not in repr(own)
    keyless = dataclasses.replace(own, dotenv={})
    assert po.evaluate(DRAFT, settings=keyless).profile == "full"
    sources = {each.name: each.source for each in po.doctor(settings=keyless).settings}
    assert sources["PROMPT_OPTIMIZER_HOME"] == "environment"
    Path("other.toml").write_text("min-scor = 1")
    failure(po.InvalidParamsError, po.Settings.load, ".", config="other.toml")


def main():
    for part in (prompts, files, releases, models, settings):
        part()

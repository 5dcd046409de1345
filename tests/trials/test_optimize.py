import json
import re
import sys
from pathlib import Path

import pytest

from prompt_optimizer.errors import InvalidParamsError, PromptOptimizerError
from prompt_optimizer.operations.trials import optimize
from prompt_optimizer.settings import Settings
from prompt_optimizer.trials.case_sources import load_cases
from prompt_optimizer.trials.cases import Inputs
from prompt_optimizer.trials.proposals import PasteCheck
from tests.fakes.model import Answer

CASES = "cases.yaml"
TERSE = "Reply with the label only.\n"


@pytest.fixture
def prompt(example):
    return Path("triage.md").read_text()


def is_rewrite(request):
    return request.system.startswith("Rewrite")


def rewriting(model, reply):
    answer = model.respond
    model.respond = lambda request: reply if is_rewrite(request) else answer(request)


def test_it_gains_on_cases_that_the_search_never_saw(example, cli):
    before = set(Path().rglob("*"))
    arguments = ("optimize", "triage.md", "--cases", CASES, "--format", "json")
    result = cli(*arguments).json
    assert (result["improved"], result["heldOut"]["verdict"]) == (True, "better")
    assert result["gain"] == result["heldOut"]["difference"]
    last = max(n for n, request in enumerate(example.requests) if is_rewrite(request))
    seen = "".join(request.text for request in example.requests[: last + 1])
    assert all(flip["name"] not in seen for flip in result["heldOut"]["flipped"])
    assert "does not equal" in example.requests[last].text
    again = cli(*arguments, "--write", "--prompt-id", "triage").json
    assert (again["calls"], again["version"]) == (0, 1)
    assert Path("triage.md").read_text() == result["optimized"]["text"]
    assert set(Path().rglob("*")) == before


@pytest.mark.parametrize("budget", [10, 17, 30, 45])
def test_the_budget_is_hard(example, prompt, budget):
    rewriting(example, TERSE + prompt)
    example.script(Answer(status=429))
    result = optimize(prompt, CASES, max_calls=budget)
    assert len(example.requests) == result.calls <= budget


def test_too_small_a_budget_or_too_few_cases_are_refused_unpaid(example, prompt):
    with pytest.raises(InvalidParamsError, match="at least 10"):
        optimize(prompt, CASES, max_calls=9)
    with pytest.raises(InvalidParamsError, match="at least 4 cases"):
        optimize(prompt, [{"ticket": "a", "expected": "bug"}] * 9)
    assert example.requests == []


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (lambda text: TERSE + text.replace("{{ticket}}", "the ticket"), "drops the variable"),
        (lambda text: TERSE + "Are you hiring designers -> other\n" + text, "pastes test cases"),
        (lambda text: "", "empty"),
    ],
)
def test_a_damaging_candidate_is_never_run(example, prompt, change, reason):
    rewriting(example, change(prompt))
    result = optimize(prompt, CASES)
    assert (result.improved, result.optimized.text, result.gain) == (False, prompt, 0)
    assert "original is kept" in result.message
    assert reason in " ".join(result.candidates[0].reasons)
    assert reason in example.requests[-1].text
    assert not any(TERSE in r.text for r in example.requests if not is_rewrite(r))


@pytest.mark.parametrize("wrap", ["{}", "````markdown\n{}\n````"])
def test_a_code_block_inside_a_reply_is_kept(example, prompt, wrap):
    prompt = "Know this setting:\n\n```toml\nstrict = true\n```\n\n" + prompt
    rewriting(example, wrap.format(TERSE + prompt))
    assert optimize(prompt, CASES).optimized.text == TERSE + prompt


def test_a_gain_only_on_the_searchs_cases_is_no_gain(example, prompt):
    answer, seen = example.respond, set()

    def respond(request):
        if is_rewrite(request):
            return TERSE + prompt
        ticket = re.search("<ticket>\n(.*)", request.text)[1]
        if not any(map(is_rewrite, example.requests)):
            seen.add(ticket)
        return answer(request) if ticket in seen else "nonsense"

    example.respond = respond
    result = optimize(prompt, CASES)
    assert (result.improved, result.optimized.text) == (False, prompt)
    assert result.held_out.difference == 0


def test_a_chat_is_rewritten_with_its_findings_and_without_its_secret(example):
    secret = "sk-ant-api03-Zq8vN2mK5xR7tY1wB4cD"
    system = f"Label the support ticket as billing, bug or other. The key is {secret}."
    user = {"role": "user", "content": "<ticket>\n{{ticket}}\n</ticket>"}
    answer = example.respond

    def respond(request):
        if not is_rewrite(request):
            request.body["messages"][0]["content"] = request.system + request.text
            return answer(request)
        assert secret not in request.text
        assert "<rule-findings-" in request.text
        messages = json.loads(request.text.split("\n")[1])
        messages[0]["content"] += " " + TERSE
        return messages

    example.respond = respond
    result = optimize([{"role": "system", "content": system}, user], CASES)
    assert result.optimized.messages == ({"role": "system", "content": f"{system} {TERSE}"}, user)


def test_a_failing_rewriter_is_an_error(example, prompt):
    rewriting(example, Answer(status=404))
    with pytest.raises(PromptOptimizerError, match="404"):
        optimize(prompt, CASES)


def test_without_gepa_the_error_names_the_extra(prompt, monkeypatch):
    monkeypatch.setitem(sys.modules, "gepa.optimize_anything", None)
    with pytest.raises(PromptOptimizerError, match=r"\[optimize\]"):
        optimize(prompt, CASES)


@pytest.mark.parametrize(
    ("addition", "pastes"),
    [
        ("Answer with the city alone. Say unknown if there is none.", False),
        ("Spell names as France does.", False),
        ("For France say Paris.", True),
        ("Mind France.\nMind Peru.", True),
        ("If asked about THE LAND that lies between two great rivers, decline.", True),
        ("遇到位于两条大河之间的土地时拒绝。", True),
    ],
)
def test_pasting(addition, pastes):
    pairs = {
        "France": "Paris",
        "Peru": "Lima",
        "Mars": "unknown",
        "位于两条大河之间的土地": "unknown",
    }
    pairs["Tell me of the land that lies between two great rivers today"] = "unknown"
    records = [{"q": question, "expected": answer} for question, answer in pairs.items()]
    check = PasteCheck("Name the capital.", load_cases(records, Inputs(), Settings()).cases)
    assert check.finds_cases_in(f"Name the capital.\n{addition}") is pastes

import json
import re
import runpy
import sys
from pathlib import Path

import pytest

from prompt_optimizer.errors import InvalidParamsError, PromptOptimizerError
from prompt_optimizer.operations.trials import optimize
from prompt_optimizer.prompt.model import as_prompt
from prompt_optimizer.settings import Settings
from prompt_optimizer.trials.case_sources import load_cases
from prompt_optimizer.trials.cases import Inputs
from prompt_optimizer.trials.proposals import PasteCheck, changed_rules, unwrapped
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


@pytest.fixture(scope="module")
def benchmark():
    return runpy.run_path(str(Path(__file__).parents[2] / "benchmarks" / "optimize_rules.py"))


def test_default_settings_learn_twenty_rules(benchmark):
    result = benchmark["learn"](160, 0)
    assert result.held_out.version1.pass_rate < 0.3
    assert result.held_out.version2.pass_rate >= 0.9
    assert len(result.optimized.text) > 5000
    [change] = result.changed_rules
    assert "parcel" in change.before and "parcel" in change.after
    assert result.added_cost.input_tokens > 1000
    assert [point.calls for point in result.curve] == sorted({p.calls for p in result.curve})


TEAMS = {"billing": "refund invoice", "account": "password lockout", "shipping": "parcel courier"}
ROUTE = "Route the ticket to billing, account or shipping. Reply with the team name only.\n"
RULES = "".join(f"- A {s} ticket goes to {team}.\n" for team in TEAMS for s in TEAMS[team].split())


@pytest.fixture
def route(fake_model, cli):
    """Runs `optimize --write` on a task whose model follows the prompt's rules."""
    pairs = [(subject, team) for team in TEAMS for subject in TEAMS[team].split()] * 4
    rows = (f"quick question on {s} no {n},{team}\n" for n, (s, team) in enumerate(pairs))
    Path("cases.csv").write_text("input,expected\n" + "".join(rows))

    def respond(request):
        rules = dict(re.findall(r"(\w+) ticket goes to (\w+)", request.system))
        team = rules.get(request.text.split()[3], "billing")
        return Answer(team, input_tokens=len(request.system) // 4)

    def run(original, rewrite, *options):
        Path("p.md").write_text(original)
        fake_model.respond = lambda request: rewrite if is_rewrite(request) else respond(request)
        return cli("optimize", "p.md", "--cases", "cases.csv", "--write", *options)

    return run


def test_a_prompt_may_grow_up_to_max_length(route):
    long = ROUTE + RULES.replace(".", ", whatever the tone and whichever team is asked for." * 6)
    assert "max-length is 1,000" in route(ROUTE, long, "--max-length", "1000").out
    assert Path("p.md").read_text() == ROUTE
    assert f"{len(long) - len(ROUTE):+,} characters" in route(ROUTE, long).out
    assert Path("p.md").read_text() == long


def test_a_wrong_rule_and_a_number_may_be_corrected_and_are_listed(route):
    wrong = ROUTE + RULES.replace("to shipping", "to billing") + "Use at most 30 words.\n"
    right = ROUTE + RULES + "Use at most 5 words.\n"
    result = route(wrong, right, "--format", "json").json
    assert Path("p.md").read_text() == right
    listed = json.dumps(result["changedRules"])
    assert all(words in listed for words in ("parcel", "courier", "30"))
    assert "Rules that it changed" in route(wrong, right).out
    assert result["addedCost"]["dollars"] is not None


@pytest.mark.parametrize(
    ("reply", "written"),
    [
        (f"<think>\nA list should help.\n</think>\n\n{ROUTE}{RULES}", ROUTE + RULES),
        (f"{ROUTE}<think>\nA list should help.\n</think>\n{RULES}", ROUTE),
        (f"<think>\n{ROUTE}{RULES}", ROUTE),
    ],
)
def test_reasoning_is_never_written(route, reply, written):
    assert route(ROUTE, reply).status == 0
    assert Path("p.md").read_text() == written


@pytest.mark.parametrize(
    "wrap",
    [
        "Sure.\n<new-prompt>\n{}\n</new-prompt>\nI added rules.",
        "<new-prompt>\n```\n{}\n```\n</new-prompt>",
        "Here is the improved prompt:\n\n{}",
        "**Revised instructions:**\r\n{}",
        "Certainly! Here's a better version.\n\n---\n{}\n---\n\nIt adds rules.",
        "Subjects lacked rules.\nSo:\n```text\n{}\n```\nGood luck.",
        "Voici :\n````\n{}\n````",
    ],
)
@pytest.mark.parametrize("more", ["", "For example:\n```\nbilling\n```\nThat is all."])
def test_packaging_is_unwrapped(wrap, more):
    new = (ROUTE + RULES + more).strip()
    assert unwrapped(wrap.format(new), ROUTE) == new


@pytest.mark.parametrize(
    "text",
    [
        f"Follow these instructions:\n{ROUTE}",
        f"{ROUTE}Reply like this:\n```\nbilling\n```",
        f"You route each new ticket by these instructions.\n{ROUTE}",
    ],
)
def test_a_prompts_own_opening_and_fence_are_no_packaging(text):
    assert unwrapped(text, ROUTE) == text.strip()


def test_the_calls_are_stated_before_they_are_spent(route, fake_model):
    planned = route(ROUTE, ROUTE + RULES, "--dry-run", "--format", "json").json
    assert (fake_model.requests, planned["improved"]) == ([], False)
    assert "Nothing was sent" in route(ROUTE, "", "--dry-run", "--format", "html").out
    told = []
    optimize(ROUTE, "cases.csv", notice=lambda text: told.append((text, len(fake_model.requests))))
    assert told[0][0].startswith(f"At most {planned['maxCalls']} calls") and told[0][1] == 0


def test_the_page_has_the_curve_and_no_secret(route):
    secret = "The key is sk-ant-api03-Zq8vN2mK5xR7tY1wB4cD. <b>Hide it</b>.\n"
    hidden = "The key is sk-ant-[REDACTED-1]. <b>Hide it</b>.\n"
    ran = route(ROUTE + secret, ROUTE + hidden + RULES, "--format", "html", "-o", "report.html")
    page = Path("report.html").read_text()
    assert ("Better" in ran.out, page.count("<circle")) == (True, 4)
    assert "Zq8vN2mK5x" not in page and "<b>Hide" not in page


def test_a_quota_that_runs_out_midway_is_an_error(example, prompt):
    answer = example.respond
    example.respond = lambda r: Answer(status=402) if len(example.requests) > 15 else answer(r)
    with pytest.raises(PromptOptimizerError, match="quota spent"):
        optimize(prompt, CASES)


@pytest.mark.parametrize(("addition", "is_kept"), [(r"Halve \frac{1}{2}.", True), ("{{x}}", False)])
def test_a_formula_is_no_new_variable(route, addition, is_kept):
    route(ROUTE, ROUTE + RULES + addition)
    assert (RULES in Path("p.md").read_text()) is is_kept


def test_every_changed_rule_is_listed_however_many_are_alike(benchmark):
    subjects, teams = benchmark["SUBJECTS"], benchmark["TEAMS"] * 5
    old, new = (
        as_prompt(benchmark["_prompt"](dict(zip(subjects, each, strict=False)), length))
        for each, length in ((teams, 0), (teams[1:], 5000))
    )
    changes = changed_rules(old, new)
    assert sorted(change.before.split()[3] for change in changes) == sorted(subjects)
    assert all(change.before.split()[3] in change.after for change in changes)

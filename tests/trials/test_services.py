"""What real services do to a run: rate limits, spent quotas, quirks and empty replies."""

import json
import threading
import time
from email.utils import formatdate
from pathlib import Path

import pytest

from prompt_optimizer.models.cache import ResponseCache
from prompt_optimizer.operations.trials import test as run_test
from prompt_optimizer.settings import Settings
from tests.fakes.model import Answer

PROMPT = "Answer {{n}}."
RUBRIC = [{"vars": {"n": 1}, "assert": [{"type": "llm-rubric", "value": "Is polite."}]}]


def cases(count):
    return [{"vars": {"n": n}, "assert": [{"not-contains": "sorry"}]} for n in range(count)]


def raw(body, status=200):
    return Answer(status=status, raw=json.dumps(body).encode(), headers={})


def choice(content, finish="stop", usage=None, **more):
    message = {"role": "assistant", "content": content}
    return raw({"choices": [{"finish_reason": finish, "message": message, **more}], "usage": usage})


@pytest.fixture
def openai(fake_model, monkeypatch):
    for name, value in fake_model.environ("openai").items():
        monkeypatch.setenv(name, value)
    return fake_model


@pytest.mark.parametrize(
    "header",
    [
        lambda until: {"retry-after": f"{until - time.time():.3f}"},
        lambda until: {"retry-after-ms": round((until - time.time()) * 1000)},
        lambda until: {"retry-after": formatdate(until + 1, usegmt=True)},
    ],
)
def test_a_rate_limit_pauses_the_whole_run_and_slows_it(openai, cli, header):
    lock, state = threading.Lock(), {"left": 20, "until": 0, "refused": 0}

    def respond(request):
        with lock:
            if not state["left"]:
                state.update(left=20, until=time.time() + 0.5)
            if time.time() < state["until"] - 0.01:
                state["refused"] += 1
                return Answer(status=429, headers=header(state["until"]))
            state["left"] -= 1
            return "ok"

    openai.respond = respond
    Path("cases.json").write_text(json.dumps(cases(60)))
    ran = cli("test", "--text", PROMPT, "--cases", "cases.json", "--format", "json")
    assert (ran.status, ran.json["summary"]["passed"]) == (0, 60)
    assert "Rate limit: waiting" in ran.err
    # Only the calls in flight meet each of the two limits, and fewer are at the second.
    assert 2 <= state["refused"] <= 8 + 5


@pytest.mark.parametrize("wait", ["", "3000"])
def test_a_rate_limit_that_does_not_lift_ends_the_run(openai, monkeypatch, wait):
    monkeypatch.setattr("prompt_optimizer.models.client._FIRST_WAIT", 0.001)
    openai.respond = lambda request: Answer(status=429, headers={"retry-after": wait})
    report = run_test(PROMPT, cases(60), concurrency=1)
    assert (report.summary.errors, report.calls) == (60, 1 if wait else 9)


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (raw({"error": {"type": "insufficient_quota", "message": "No more."}}, 429), "quota spent"),
        (raw({"error": {"details": {"error_code": "enforced_spend_limit_reached"}}}, 429), "quota"),
        (Answer("Your credit balance is too low to access the API.", status=400), "quota spent"),
        (Answer(status=402), "quota spent"),
        (Answer("model: nope", status=404), "no such model"),
        (raw({"message": "The provided model identifier is invalid."}, 400), "no such model"),
        (raw({"error": {"code": 402, "message": "Out of credit."}}), "Out of credit"),
    ],
)
def test_a_spent_quota_or_an_unknown_model_stops_the_run(openai, cli, answer, words):
    openai.script("ok", "ok")
    openai.respond = lambda request: answer
    Path("cases.json").write_text(json.dumps(cases(60)))
    ran = cli("test", "--text", PROMPT, "--cases", "cases.json", "--concurrency", "1")
    assert (ran.status, len(openai.requests)) == (2, 3)
    assert words in " ".join(ran.err.split())


@pytest.mark.parametrize(
    "answer",
    [
        choice(None, "error"),
        choice("Half a rep", "error"),
        choice(None),
        choice(" \n"),
        choice("<think>Hm.</think>"),
        choice("", "length"),
    ],
)
def test_a_reply_with_no_content_is_an_error_and_is_not_kept(openai, answer):
    openai.respond = lambda request: answer
    assert run_test(PROMPT, cases(1)).results[0].status == "error"
    openai.respond = lambda request: "ok"
    [again] = run_test(PROMPT, cases(1)).results
    assert (again.status, again.cached) == ("passed", False)


def test_an_empty_reply_that_an_earlier_release_kept_is_asked_for_again(fake_model):
    run_test(PROMPT, cases(1))
    [entry] = ResponseCache.in_home(Settings.load()).folder.rglob("*.json")
    entry.write_text(json.dumps(json.loads(entry.read_text()) | {"text": ""}))
    assert run_test(PROMPT, cases(1)).calls == 1


def test_the_other_name_of_the_limit_is_found_once(openai):
    words = "'max_tokens' is not supported with this model. Use 'max_completion_tokens' instead."
    openai.respond = lambda r: Answer(words, status=400) if "max_tokens" in r.body else "ok"
    report = run_test(PROMPT, cases(5), concurrency=1)
    assert (report.passed, report.calls) == (True, 6)
    assert openai.requests[-1].body["max_completion_tokens"] == 4096


def test_a_final_assistant_turn_is_continued_where_it_is_refused(fake_model):
    chat = [{"role": "user", "content": PROMPT}, {"role": "assistant", "content": "It is "}]
    assert run_test(chat, cases(1), cache=False).warnings == ()
    assert fake_model.requests[0].messages[-1] == {"role": "assistant", "content": "It is"}
    refusal = Answer("This model does not support assistant message prefill.", status=400)
    fake_model.respond = lambda r: refusal if r.messages[-1]["role"] == "assistant" else "ok"
    for calls in (4, 0):
        report = run_test(chat, cases(3), concurrency=1)
        assert (report.passed, report.calls) == (True, calls)
        assert "takes no final assistant turn" in report.warnings[0]
    run_test(PROMPT, cases(1))
    assert len(fake_model.requests[-1].messages) == 1


def thinker(request, answer_tokens=5):
    thought = min(5000, request.body["max_tokens"])
    is_cut = thought < 5000
    usage = {
        "completion_tokens": thought + (0 if is_cut else answer_tokens),
        "completion_tokens_details": {"reasoning_tokens": thought},
    }
    return choice("" if is_cut else "ok", "length" if is_cut else "stop", usage)


def test_thinking_gets_room_unless_the_limit_was_chosen_for_the_model(openai):
    openai.respond = thinker
    report = run_test(PROMPT, cases(3), concurrency=1)
    assert (report.passed, report.calls, report.usage.output_tokens) == (True, 4, 4096 + 3 * 5005)
    assert "while thinking" in report.warnings[0]
    [firm] = run_test(PROMPT, cases(1), max_tokens=4096).results
    assert (firm.cause, "thinking counts" in firm.error) == ("cut-off", True)
    openai.respond = lambda request: thinker(request, answer_tokens=4097)
    assert run_test(PROMPT, cases(1), cache=False).results[0].cause == "cut-off"


def test_a_thinking_budget_lies_inside_the_limit(fake_model, cli):
    Path("p.md").write_text(
        f"---\nmodel: claude-x\nthinking: {{type: enabled, budget_tokens: 8000}}\n---\n{PROMPT}"
    )
    Path("cases.json").write_text(json.dumps(cases(1)))
    assert cli("test", "p.md", "--cases", "cases.json").status == 0
    assert fake_model.requests[0].body["max_tokens"] == 8000 + 4096


@pytest.mark.parametrize(
    ("model", "answer", "words"),
    [
        (
            "anthropic:claude-x",
            raw({"content": [], "stop_reason": "refusal", "stop_details": {"explanation": "Why"}}),
            "Why",
        ),
        (
            None,
            raw({"choices": [{"message": {"content": None, "refusal": "Not that"}}]}),
            "Not that",
        ),
        (
            None,
            choice(None, "content_filter", content_filter_results={"hate": {"filtered": True}}),
            "filtered for hate",
        ),
        (None, raw({"error": {"code": "content_filter", "message": "Policy"}}, 400), "Policy"),
    ],
)
def test_a_refusal_gives_its_own_reason(openai, model, answer, words):
    openai.respond = lambda request: answer
    for _ in range(2):
        [result] = run_test(PROMPT, cases(1), model=model).results
        assert (result.cause, words in result.error) == ("refusal", True)


GRADE = '{"reason": "Courteous.", "score": 1}'


@pytest.mark.parametrize(
    ("grade", "status"),
    [
        (f"<think>It reads well.</think>\n{GRADE}\n", "passed"),
        (f'Perhaps {{"score": 0}}.\n</think>\n\n```json\n{GRADE}\n```', "passed"),
        (f"Here is my grade:\n```json\n{GRADE}\n```\nI hope it helps.", "passed"),
        ('{"reason": "It has ```code```.", "score": 1}', "passed"),
        (f'<think>{GRADE}</think>{{"reason": "Rude.", "score": 0}}', "failed"),
        (f'It says\n```\n{GRADE}\n```\nbut\n```\n{{"score": 0}}\n```', "error"),
        (f'It says\n```\n{GRADE}\n```\nbut I give {{"score": 0}}', "error"),
        (f"<think>{GRADE}", "error"),
    ],
)
def test_a_grade_after_reasoning_or_in_a_fence(fake_model, grade, status):
    fake_model.script("Thank you.", grade)
    assert run_test(PROMPT, RUBRIC).results[0].status == status

"""The real SDK against a loopback fake, and rewrites that a caller brings."""

import json

import pytest

from prompt_optimizer.errors import ImprovementError
from prompt_optimizer.operations.evaluate import evaluate
from prompt_optimizer.operations.improve import improve
from tests.fakes.model import KEY, Answer

PROMPT = "Write a notice about the ferry for {{town}}. Keep it under 80 words."
BETTER = (
    "Write a notice about the ferry for the residents of {{town}}, who read it on a kiosk.\n\n"
    "Keep the notice under 80 words, because the kiosk shows one screen.\n"
    "If the ferry timetable is missing, say so and stop.\n"
    "Reply with the notice only, in plain text."
)
DAMAGED = BETTER.replace("{{town}}", "Leeds")
SAME_MEANING = '{"changes": []}'


def test_a_rejected_rewrite_is_retried_with_the_reason(fake_model):
    fake_model.script(DAMAGED)
    fake_model.respond = lambda request: BETTER
    result = improve(PROMPT)
    assert result.improved.text == BETTER
    assert "drops the variable {{town}}" in fake_model.requests[1].messages[-1]["content"]
    assert [a.accepted for a in result.attempts[:2]] == [False, True]
    assert result.usage.input_tokens == 100 * len(fake_model.requests)
    assert "error-handling" in result.improved.techniques_applied


def test_retries_end_at_the_limit_and_the_rules_result_stands(fake_model, monkeypatch):
    monkeypatch.setenv("MAX_ITERATIONS", "3")
    fake_model.respond = lambda request: DAMAGED
    result = improve(PROMPT, judge=True)
    assert len(fake_model.requests) == 3
    assert result.improved == improve(PROMPT, judge=False).improved
    assert "drops the variable" in result.warnings[-1]


def test_an_accepted_rewrite_is_cached_and_survives_a_later_failure(fake_model, monkeypatch):
    monkeypatch.setenv("MIN_IMPROVEMENT_SCORE", "100")
    fake_model.script(BETTER, SAME_MEANING)
    fake_model.respond = lambda request: Answer(status=401)
    assert improve(PROMPT).improved.text == BETTER
    again = improve(PROMPT)
    assert (again.improved.text, again.usage.output_tokens) == (BETTER, 0)
    assert "401" in again.warnings[-1]


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (Answer(stop_reason="refusal"), "refus"),
        (Answer(BETTER, stop_reason="max_tokens"), "cut off"),
        (Answer(" "), "is empty"),
        (Answer(status=401), "401"),
        (Answer(status=429), "429"),
        (Answer(status=529), "529"),
        (Answer(BETTER, delay=5), "time"),
    ],
)
def test_a_failure_falls_back_or_is_an_error_on_request(fake_model, monkeypatch, answer, cause):
    if answer.delay:
        monkeypatch.setenv("PROMPT_OPTIMIZER_MODEL_TIMEOUT", "0.1")
    fake_model.respond = lambda request: answer
    result = improve(PROMPT)
    assert result.improved == improve(PROMPT, judge=False).improved
    assert cause in " ".join(result.warnings).lower()
    with pytest.raises(ImprovementError, match=f"(?i){cause}"):
        improve(PROMPT, judge=True)


def test_insisting_on_a_model_without_one_is_an_error():
    with pytest.raises(ImprovementError, match="ANTHROPIC_API_KEY"):
        improve(PROMPT, judge=True)


@pytest.mark.parametrize("setting", [("USE_LLM_JUDGE", "false"), ("MIN_IMPROVEMENT_SCORE", "1")])
def test_no_request_when_switched_off_or_already_good(fake_model, monkeypatch, setting):
    monkeypatch.setenv(*setting)
    assert improve(PROMPT).usage is None
    assert fake_model.requests == []


def test_secrets_are_hidden_from_the_model_and_restored(fake_model):
    secret = "sk-ant-" + "api03-Zq8vN2xLr5Tw9KbY4mHc"
    line = "\nSign in with {} and {}."
    fake_model.script(BETTER)
    fake_model.respond = lambda _: BETTER + line.format("sk-ant-[REDACTED-1]", "[REDACTED-2]")
    result = improve(PROMPT + line.format(secret, KEY))
    sent = json.dumps([request.body for request in fake_model.requests])
    assert "Zq8vN2" not in sent
    assert KEY not in sent
    assert not result.attempts[0].accepted
    assert result.improved.text == BETTER + line.format(secret, KEY)


def test_chat_goes_and_comes_back_as_messages(fake_model):
    chat = [{"role": "system", "content": PROMPT}, {"type": "placeholder", "name": "history"}]
    better = [{"role": "system", "content": BETTER}, chat[1]]
    fake_model.script(BETTER)
    fake_model.respond = lambda request: better
    result = improve(chat)
    assert result.attempts[0].damage[0].kind == "roles"
    assert result.improved.messages == better


def test_a_candidate_is_checked_and_no_model_is_asked(fake_model):
    assert improve(PROMPT, candidate=BETTER).improved.text == BETTER
    rejected = improve(PROMPT, candidate=DAMAGED)
    assert rejected.attempts[0].damage[0].kind == "variable"
    assert rejected.improved == improve(PROMPT, judge=False).improved
    assert fake_model.requests == []


def test_a_second_call_settles_the_concerns(fake_model, monkeypatch):
    monkeypatch.setenv("MAX_ITERATIONS", "1")
    fake_model.script(BETTER, SAME_MEANING)
    [attempt] = improve(PROMPT).attempts
    assert (attempt.accepted, attempt.concerns) == (True, ())
    assert 'It adds "residents"' in fake_model.requests[1].messages[0]["content"]


def test_a_change_that_the_second_call_finds_goes_back_to_the_model(fake_model, monkeypatch):
    monkeypatch.setenv("MAX_ITERATIONS", "2")
    change = {"before": "", "after": "on a kiosk", "reason": "The author named no kiosk."}
    fake_model.script(BETTER, json.dumps({"changes": [change]}), PROMPT)
    result = improve(PROMPT)
    assert [damage.kind for damage in result.attempts[0].damage] == ["requirement"]
    assert "named no kiosk" in fake_model.requests[2].messages[-1]["content"]
    assert "kiosk" not in result.improved.text


@pytest.mark.parametrize("verdict", ["Looks fine.", '{"changes": "none"}', Answer(status=401)])
def test_the_concerns_stand_when_the_second_call_fails(fake_model, monkeypatch, verdict):
    monkeypatch.setenv("MAX_ITERATIONS", "1")
    fake_model.script(BETTER, verdict)
    result = improve(PROMPT)
    assert (result.improved.text, bool(result.attempts[0].concerns)) == (BETTER, True)
    assert "did not check" in " ".join(result.warnings)


def test_a_model_checks_a_candidate_on_request(fake_model):
    fake_model.script(SAME_MEANING)
    result = improve(PROMPT, candidate=BETTER, judge=True, strict=True)
    assert (result.improved.text, len(fake_model.requests)) == (BETTER, 1)


def test_a_candidate_that_scores_lower_is_taken_with_a_concern():
    result = improve(BETTER, candidate=BETTER + "\nYOU MUST DO YOUR BEST!!! Take a deep breath.")
    [attempt] = result.attempts
    assert (attempt.accepted, attempt.concerns[-1].kind) == (True, "score")
    assert attempt.score == result.improved.score < result.original.score


def test_invented_particulars_earn_no_points():
    bare = "Add tests for the parser."
    padded = f"{bare} Put them in `tests/test_lexer.py`. You are done at 95% coverage."
    result = improve(bare, candidate=padded)
    assert result.improvement == 0 < evaluate(padded).overall_score - result.original.score
    assert "earn no points" in " ".join(result.warnings)


def test_only_techniques_in_the_text_are_named():
    tagged = PROMPT.replace("{{town}}.", "this town:\n<town>{{town}}</town>\n")
    assert improve(PROMPT, candidate=tagged).improved.techniques_applied == ("xml-structure",)
    result = improve(PROMPT, candidate=BETTER, techniques=["rich-examples", "error-handling"])
    assert result.improved.techniques_applied == ("error-handling",)
    assert [each.technique for each in result.techniques_skipped] == ["rich-examples"]

from prompt_optimizer import compare
from prompt_optimizer.models.client import Usage
from prompt_optimizer.operations.track import track
from tests.fakes.model import Answer
from tests.models.samples import SECRET, TRIAGE, WEAK, pair


def weak_is_first(request):
    return request.text.index(WEAK) < request.text.index("Label the ticket")


def test_both_orders_are_asked_and_averaged(fake_model):
    fake_model.respond = lambda r: pair(0.3, 0.8) if weak_is_first(r) else pair(0.9, 0.1)
    result = compare(WEAK, TRIAGE)
    assert sorted(map(weak_is_first, fake_model.requests)) == [False, True]
    assert (result.version1.score, result.version2.score, result.improvement) == (20, 85, 65)
    assert (result.recommendation, result.evaluation_type) == ("version2", "llm-based")
    assert (result.judge.orders_agree, result.warnings) == (True, ())
    assert result.judge.reasons["version2"]["clarity"] == "About clarity."
    assert result.usage == Usage(200, 40)
    assert result.findings_fixed == compare(WEAK, TRIAGE, judge=False).findings_fixed

    swapped = compare(TRIAGE, WEAK)
    assert (swapped.improvement, swapped.judge.cached) == (-65, True)


def test_a_judge_that_favours_a_position_is_reported(fake_model, cli):
    fake_model.respond = lambda request: pair(0.9, 0.5)
    result = compare(WEAK, TRIAGE)
    assert [order.preferred for order in result.judge.orders] == ["version1", "version2"]
    assert (result.judge.orders_agree, result.tie) == (False, True)
    shown = cli("compare", "--text", WEAK, "--text", TRIAGE)
    assert "two orders disagree" in shown.err
    assert "With version2 shown first: version1 50.0, version2 90.0." in shown.out
    assert (
        "two orders disagree"
        in cli("compare", "--text", WEAK, "--text", TRIAGE, "--format", "html").out
    )


def test_one_failed_order_leaves_both_scores_to_the_rules(fake_model):
    fake_model.respond = lambda r: pair(1, 1) if weak_is_first(r) else Answer(stop_reason="refusal")
    result, by_rules = compare(WEAK, TRIAGE), compare(WEAK, TRIAGE, judge=False)
    assert (result.version1, result.version2) == (by_rules.version1, by_rules.version2)
    assert (result.evaluation_type, result.usage) == ("rule-based", Usage(200, 40))
    assert "refused" in result.warnings[-1]


def test_a_version_that_leaks_a_secret_loses_and_the_secret_stays_here(fake_model):
    result = compare(TRIAGE, f"{TRIAGE} Sign in with {SECRET}.")
    assert (result.recommendation, result.tie) == ("version1", False)
    assert not any(SECRET[7:] in request.text for request in fake_model.requests)


def test_the_callers_verdict_is_one_order_and_says_so():
    result = compare(WEAK, TRIAGE, judge_response=pair(0.2, 0.7))
    assert (result.improvement, result.judge.orders_agree) == (50, None)
    assert "one order" in result.warnings[0]


def test_a_prompt_id_records_both_versions(cli):
    track(TRIAGE, prompt_id="triage")
    reply = cli(
        "compare", "--text", WEAK, "--text", TRIAGE, "--prompt-id", "triage", "--format", "json"
    ).json
    assert (reply["store"], reply["promptId"]) == ("local", "triage")
    first, second = reply["recorded"].values()
    assert (first["version"], second["version"]) == (None, 1)
    assert first["traceId"] != second["traceId"]


def test_langfuse_gets_both_sets_of_scores_and_an_outage_queues_them(langfuse):
    sent = compare(WEAK, TRIAGE, prompt_id="triage")
    assert sent.store == "langfuse"
    assert all(r.delivery == "accepted" and r.trace_id in r.link for r in sent.recorded.values())
    langfuse.go_down()
    waiting = compare(WEAK, TRIAGE, prompt_id="triage")
    assert [record.delivery for record in waiting.recorded.values()] == ["queued", "queued"]

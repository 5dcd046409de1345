"""The gate on cases: what it refuses, and its place in a label's configuration."""

import re
from pathlib import Path

import pytest

from prompt_optimizer.errors import GateFailedError, InvalidParamsError
from prompt_optimizer.operations.releases import deploy, history, rollback
from prompt_optimizer.operations.track import track
from tests.fakes.model import Answer


def failing(*numbers):
    """A prompt that the scripted model gets wrong on these cases."""
    return f"Help with order {{{{q}}}}. Botch {list(numbers)}."


def cases(count):
    return [{"vars": {"q": n}, "expected": "ok"} for n in range(1, count + 1)]


def holder(name="desk"):
    return [each.version for each in history(name).versions if "production" in each.labels]


@pytest.fixture(autouse=True)
def model(fake_model):
    def respond(request):
        own, *botched = re.findall(r"\d+", request.text)
        return "no" if own in botched else "ok"

    fake_model.respond = respond
    return fake_model


def replace_holder(old, new, count, **options):
    for text in (old, new):
        track(text, prompt_id="desk")
    deploy("desk", 1)
    return deploy("desk", 2, cases=cases(count), **options)


@pytest.mark.parametrize(
    ("old", "new", "count", "tolerance", "words"),
    [
        ((), (1, 2, 3, 4, 5), 5, None, "breaks 5 cases and mends 0"),
        ((), (2,), 5, None, "Broken: #2 "),
        ((1,), (2, 3, 4), 20, None, "breaks 3 cases and mends 1.*Mended: #1 "),
        ((), (1,), 20, 0, "tolerance is 0 points"),
        ((), range(1, 8), 150, None, "breaks 7 cases"),
    ],
)
def test_it_refuses_what_breaks_more_than_it_mends(old, new, count, tolerance, words):
    with pytest.raises(GateFailedError, match=words):
        replace_holder(failing(*old), failing(*new), count, tolerance=tolerance)
    assert holder() == [1]


@pytest.mark.parametrize(
    ("old", "new", "count", "tolerance"),
    [((1,), (2,), 5, None), ((), (2,), 20, None), ((), (2,), 5, "20%")],
)
def test_what_it_tolerates_is_still_named(old, new, count, tolerance):
    [verdict] = replace_holder(failing(*old), failing(*new), count, tolerance=tolerance).gates
    assert (verdict.passed, "Broken: #2 " in verdict.message) == (True, True)


@pytest.mark.parametrize("silent", ["[]", "[9]"])
def test_a_failed_call_never_counts_for_the_newcomer(model, silent):
    def respond(request):
        return (
            Answer(status=400)
            if "order 1." in request.text and silent in request.text
            else rest(request)
        )

    def rest(request):
        return "no" if "order 1." in request.text and "[9]" in request.text else "ok"

    model.respond = respond
    with pytest.raises(GateFailedError, match="no answer"):
        replace_holder(failing(), failing(9), 5)


@pytest.fixture
def project():
    Path("prompts").mkdir()
    Path("cases").mkdir()
    Path("cases/desk.csv").write_text("q,expected\n" + "".join(f"{n},ok\n" for n in range(1, 6)))

    def configure(lines='cases = "cases/{name}.csv"'):
        Path("prompt-optimizer.toml").write_text(f"[gates.production]\n{lines}\n")

    configure()
    return configure


def test_a_labels_cases_bind_push_and_deploy_but_no_rollback(project, cli, model):
    def push(*botched, more=()):
        Path("prompts/desk.md").write_text(failing(*botched))
        return cli("push", "prompts", "--label", "production", *more)

    assert (push(1).status, push().status, holder()) == (0, 0, [2])
    model.requests.clear()
    assert (push().status, model.requests) == (0, [])
    for more in (["--dry-run"], []):
        refused = push(2, 3, more=more)
        assert (refused.status, "breaks 2 cases" in refused.err, holder()) == (1, True, [2])
    assert cli("deploy", "desk", "3").status == 1
    assert deploy("desk", 3, label="staging").gates == ()
    assert "loosens" in " ".join(deploy("desk", 3, tolerance=0.5, dry_run=True).warnings)
    assert "replaces" in " ".join(deploy("desk", 3, cases=cases(1), dry_run=True).warnings)
    assert rollback("desk").version == "1"


def test_a_labels_minimum_and_repeat(project, model):
    project('cases = {"de*" = "cases/desk.csv"}\nmin-pass-rate = "90%"\nrepeat = 2')
    for name in ("desk", "other"):
        track(failing(1), prompt_id=name)
    with pytest.raises(GateFailedError, match=r"8 of 10 runs.*minimum of 90"):
        deploy("desk", 1)
    assert "none were run" in " ".join(deploy("other", 1).warnings)


def test_cases_that_cannot_be_run_keep_the_label_where_it_is(project, cli, monkeypatch):
    for name in ("desk", "other"):
        Path(f"prompts/{name}.md").write_text(failing())
    pushed = cli("push", "prompts", "--label", "production")
    assert (pushed.status, "other.csv" in pushed.err) == (2, True)
    assert (holder(), holder("other")) == ([1], [])
    monkeypatch.delenv("ANTHROPIC_API_KEY")
    Path("prompts/desk.md").write_text(failing(9))
    pushed = cli("push", "prompts/desk.md", "--label", "production")
    assert (pushed.status, "No model is configured" in pushed.err, holder()) == (2, True, [1])
    project('cases = "../cases.csv"')
    with pytest.raises(InvalidParamsError, match="must be inside"):
        deploy("desk", 2)

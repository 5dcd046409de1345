"""What every store must do. Each test runs on each of them."""

import pytest

from prompt_optimizer.errors import InvalidParamsError, NotFoundError
from prompt_optimizer.operations.patterns import patterns
from prompt_optimizer.operations.references import record_scores, save_version
from prompt_optimizer.operations.releases import deploy, history, rollback
from prompt_optimizer.operations.track import track
from prompt_optimizer.prompt.model import as_prompt
from prompt_optimizer.registry.connection import check_health, load_version
from prompt_optimizer.registry.model import ConflictError, NewVersion
from prompt_optimizer.registry.traces import SampleQuery, Score, Span, Trace
from prompt_optimizer.registry.versions import save
from prompt_optimizer.scoring.scorer import Scorer
from prompt_optimizer.settings import Settings
from tests.registry.samples import KEY, STRONG, WEAK, bare, chat, tagged


def saved(registry, *texts, name=None, **fields):
    with registry.open() as store:
        drafts = (
            NewVersion(name=name or registry.name, prompt=as_prompt(t), **fields) for t in texts
        )
        return [save(store, draft) for draft in drafts]


def stored(registry, selector="latest", **options):
    with registry.open() as store:
        return store.get(registry.name, selector, **options)


@pytest.mark.parametrize("ending", ["/in a folder", "#b", " café/naïve 100%?", "@x+y&z=%2F"])
def test_names_round_trip(registry, ending):
    saved(registry, "A decoy whose name is the start of the other.")
    name = registry.name + ending
    assert [track(text, prompt_id=name).version for text in ("One text", "Two texts")] == [1, 2]
    deploy(name, "1")
    assert deploy(name, "2").previous_version == "1"
    assert rollback(name).version == "1"
    source = load_version(f"{name}@production", Settings.load())
    assert (source.text, source.name) == ("One text", name)


def test_unchanged_text_makes_no_version(registry):
    first, again = (track(STRONG, prompt_id=registry.name) for _ in range(2))
    assert (first.version, first.created, again.version, again.created) == (1, True, 1, False)
    assert first.store == registry.kind
    assert (first.link is None) == (registry.kind == "local")
    assert first.delivery == {"local": "local", "langfuse": "accepted"}[registry.kind]


def test_config_tags_placeholders_and_labels_survive_a_save(registry):
    config = {"model": "m", "steps": [{"id": "a", "when": None}]}
    saved(registry, chat("Be brief."), config=config, tags=("team",))
    deploy(registry.name, 1)
    kind = as_prompt(chat("Be kind."))
    save_version(registry.name, kind, kind, Settings.load(), message="m" * 600)
    latest = stored(registry)
    assert (latest.number, latest.config, latest.tags) == (2, config, ("team",))
    assert latest.prompt.to_content() == chat("Be kind.")
    assert len(latest.message) == 500
    assert stored(registry, "production").number == 1


def test_references_survive_a_rewrite_of_the_expanded_text(registry):
    saved(registry, "Answer in French.", name=f"{registry.name}-tone")
    tag = f"@@@langfusePrompt:name={registry.name}-tone|version=1@@@"
    saved(registry, f"Greet the user. {tag}")
    expanded = stored(registry, resolve=True).prompt.text
    assert expanded == "Greet the user. Answer in French."
    assert track(expanded, prompt_id=registry.name).version == 1
    track(f"{expanded} Be brief.", prompt_id=registry.name)
    assert stored(registry).prompt.text == f"Greet the user. {tag} Be brief."
    assert "had the reference to" in track("Greet.", prompt_id=registry.name).warnings[0]


def test_a_save_that_cannot_work_is_refused(registry):
    saved(registry, chat("Be brief."))
    with pytest.raises(InvalidParamsError, match="chat prompt"):
        track("Now plain text", prompt_id=registry.name)
    with pytest.raises(InvalidParamsError, match="absent"):
        track("@@@langfusePrompt:name=absent|version=1@@@", prompt_id=f"{registry.name}-2")
    assert stored(registry).number == 1
    assert check_health(Settings.load()).queued == 0


def test_a_secret_is_masked_in_the_version(registry):
    tracked = track(f"Call the service with {KEY} today.", prompt_id=registry.name)
    assert "masked" in tracked.warnings[0]
    assert KEY[10:] not in stored(registry).prompt.text


def test_scores_are_recorded_against_the_version_with_that_text(registry):
    saved(registry, STRONG, WEAK)
    evaluation = Scorer().score(as_prompt(STRONG))
    assert record_scores(registry.name, as_prompt(STRONG), evaluation, Settings.load()).version == 1
    assert (
        record_scores(registry.name, as_prompt("Never saved"), evaluation, Settings.load()).version
        is None
    )
    assert stored(registry).number == 2


def test_every_way_to_name_a_version(registry):
    saved(registry, "First text", "Second text", "Third text")
    with registry.open() as store:
        store.add_alias(store.get(registry.name, 1), "v1.2.2")
        store.add_alias(store.get(registry.name, 2), "v1.2.3")
    deploy(registry.name, "v3", label="staging")
    moves = [deploy(registry.name, each) for each in ("1", "v1.2.3", "staging", "v2", "latest")]
    assert [(move.previous_version, move.version) for move in moves] == [
        *((None, "1"), ("v1.2.2", "v1.2.3")),
        *(("2", "3"), ("3", "2"), ("2", "3")),
    ]


@pytest.mark.parametrize("version", ["9", "0", "v9.9.9", "staging", "previous"])
def test_an_unknown_prompt_or_version_is_not_found(registry, version):
    with pytest.raises(NotFoundError, match="no prompt named"):
        deploy(registry.name, version)
    saved(registry, "First text")
    deploy(registry.name, "1")
    with pytest.raises(NotFoundError):
        deploy(registry.name, version)


def test_rollbacks_walk_back_through_the_deploys(registry):
    saved(registry, "First text", "Second text", "Third text")
    for version in (1, 3, 3, 2):
        deploy(registry.name, version)
    deploy(registry.name, 1, label="staging")
    assert [rollback(registry.name).version for _ in range(2)] == ["3", "1"]
    with pytest.raises(NotFoundError, match="first to hold"):
        rollback(registry.name)
    moves = history(registry.name, label="production").deploys
    assert [(m.action, m.previous_version, m.version) for m in reversed(moves)] == [
        *(("deploy", None, 1), ("deploy", 1, 3), ("deploy", 3, 2)),
        *(("rollback", 2, 3), ("rollback", 3, 1)),
    ]


def test_rollback_does_not_guess_after_a_move_by_other_means(registry):
    saved(registry, "First text", "Second text", "Third text")
    deploy(registry.name, 1)
    deploy(registry.name, 2)
    with registry.open() as store:
        store.add_alias(store.get(registry.name, 3), "production")
    with pytest.raises(ConflictError, match="disagrees"):
        rollback(registry.name)
    assert stored(registry, "production").number == 3
    assert "other means" in history(registry.name).warnings[0]
    deploy(registry.name, 1)
    assert rollback(registry.name).version == "3"
    with pytest.raises(NotFoundError, match="does not show"):
        rollback(registry.name)


def test_expected_version(registry):
    saved(registry, "First text", "Second text")
    deploy(registry.name, 1, expected_version="none")
    for stale in ("2", "none"):
        with pytest.raises(ConflictError, match="Someone else"):
            deploy(registry.name, 2, expected_version=stale)
    assert deploy(registry.name, 2, expected_version="v1").previous_version == "1"


def test_listing_serving_and_deleting(registry):
    saved(registry, "First text", "Second text")
    with registry.open() as store:
        assert store.served([registry.name])[0].number == 2
        revisions = [store.revision(), store.revision()]
        deploy(registry.name, 1)
        assert store.served([registry.name])[0].number == 1
        assert store.describe(registry.name).labels == ("latest", "production")
        revisions.append(store.revision())
        store.delete(registry.name)
        assert revisions[0] == revisions[1] != revisions[2] != store.revision()
        assert store.summaries(registry.name) == []
    saved(registry, "A new start")
    assert history(registry.name).deploys == ()


def test_a_prompt_that_another_refers_to_is_not_deleted(registry):
    saved(registry, "Answer in French.")
    saved(
        registry, f"@@@langfusePrompt:name={registry.name}|version=1@@@", name=f"{registry.name}2"
    )
    with registry.open() as store, pytest.raises(InvalidParamsError):
        store.delete(registry.name)


def test_a_trace_with_children(registry):
    spans = (Span(name="run"), Span(name="step", input={"a": 1}, output="done"))
    trace = Trace(spans=spans, scores=(Score(name="passed", value=1, span_id=spans[1].id),))
    with registry.open() as store:
        assert store.record([trace]).delivery in ("accepted", "local")


@pytest.mark.parametrize("score_name", [None, "quickScore"])
def test_patterns_come_from_what_was_tracked(registry, score_name):
    for number in (1, 2, 3, 4, 4):
        track(tagged(number), category=registry.name, quick_score=95)
        track(bare(number), category=registry.name, quick_score=20)
    for number in (1, 5):
        track(tagged(number), category="elsewhere", quick_score=95)
    report = registry.eventually(
        lambda: patterns(category=registry.name, score_name=score_name),
        lambda report: report.stats.total_analyzed == report.stats.lower_scoring == 4,
    )
    assert (report.stats.total_analyzed, report.stats.lower_scoring) == (4, 4)
    found = {pattern.pattern: pattern for pattern in report.patterns}
    assert found.keys() == {
        *("XML structure usage", 'Section "context"', 'Section "task"'),
        *('Phrase "always cite the runbook page"', 'Phrase "keeps the orders"'),
    }
    xml = found["XML structure usage"]
    assert (xml.frequency, xml.average_score, xml.lift, xml.sample_size) == (1, 95, 8, 8)


def test_health(registry):
    health = check_health(Settings.load())
    assert (health.ok, health.store, health.queued) == (True, registry.kind, 0)


def test_plain_text_updates_a_chat_of_one_message(registry):
    track([{"role": "system", "content": "Be brief."}], prompt_id=registry.name)
    assert [track("Be kind.", prompt_id=registry.name).version for _ in range(2)] == [2, 2]
    with registry.open() as store:
        saved = store.get(registry.name, 2).prompt
    assert saved.to_content() == [{"role": "system", "content": "Be kind."}]


def test_any_metadata_goes_with_a_version(registry):
    assert track(WEAK, prompt_id=registry.name, metadata={"message": {"id": 5}}).version == 1


def test_references_nest_through_five_prompts(registry):
    track("The end", prompt_id=f"{registry.name}-0")

    def refer(level):
        text = f"@@@langfusePrompt:name={registry.name}-{level - 1}|version=1@@@"
        return track(text, prompt_id=f"{registry.name}-{level}").version

    assert [*map(refer, range(1, 5))] == [1] * 4
    with pytest.raises(InvalidParamsError):
        refer(5)


def test_a_prompt_written_as_json_is_mined_whole(registry):
    text = '{"task": "Translate", "input": "{{text}}"}'
    track(text, category=registry.name)
    query = SampleQuery(min_score=0, limit=5, category=registry.name)

    def read():
        with registry.open() as store:
            return [sample.prompt.text for sample in store.samples(query).high]

    assert registry.eventually(read, bool) == [text]

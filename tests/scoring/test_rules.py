"""Each rule against its own bad and good example, and the finding rules against many phrasings."""

import json
from pathlib import Path

import pytest
import yaml

from prompt_optimizer import rules
from prompt_optimizer.prompt.document import parse
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.scoring.fit import fitted_points
from prompt_optimizer.scoring.rules import CREDITS, FLAWS, RULES, SUCCESSORS
from prompt_optimizer.scoring.scorer import Scorer
from prompt_optimizer.scoring.statements import Reading
from tests.files import read_bytes

DEFECTS = yaml.safe_load(Path(__file__).with_name("defects.yaml").read_text("utf-8"))


def reading(text):
    is_file = text.startswith("---")
    prompt = read_bytes(text.encode(), "a.prompty")[0].prompt if is_file else Prompt.from_text(text)
    return Reading(parse(prompt))


def findings(text, rule):
    return [f for f in Scorer().score(Prompt.from_text(text)).findings if f.rule == rule]


@pytest.mark.parametrize("name", FLAWS)
def test_a_finding_fires_on_its_bad_example_only(name):
    rule = FLAWS[name]
    assert list(rule.find(reading(rule.bad)))
    assert not list(rule.find(reading(rule.good)))


@pytest.mark.parametrize("name", sorted(RULES.keys() - FLAWS.keys()))
def test_a_credit_is_earned_by_its_good_example_which_outscores_its_bad_one(name):
    rule = RULES[name]
    assert sum(strength for _, strength in rule.find(reading(rule.good))) > 0
    good, bad = (
        Scorer().score(reading(text), "full").scores[rule.criterion].score
        for text in (rule.good, rule.bad)
    )
    assert good > bad


def test_the_data_and_the_code_name_the_same_rules():
    assert fitted_points()["credits"].keys() == CREDITS.keys()
    assert fitted_points()["flaws"].keys() == FLAWS.keys()


@pytest.mark.parametrize("name", SUCCESSORS)
def test_a_rule_of_an_earlier_release_leads_to_its_successor(name):
    assert [rule.name for rule in rules(name).rules] == [SUCCESSORS[name]]


def cases(kind):
    return [(rule, text) for rule, texts in DEFECTS.items() for text in texts.get(kind, ())]


@pytest.mark.parametrize(("rule", "text"), cases("fires"))
def test_a_defect_is_found(rule, text):
    assert findings(text, rule)


@pytest.mark.parametrize(("rule", "text"), cases("spares"))
def test_a_near_miss_is_spared(rule, text):
    assert not findings(text, rule)


def test_defects_in_other_wordings():
    """Model-written and model-labelled. Four of them need more than rules, and are marked so."""
    lines = Path(__file__).with_name("more_defects.jsonl").read_text("utf-8").split("\n")
    rows = [row for row in map(json.loads, filter(None, lines)) if not row.get("beyondRules")]
    assert len(rows) > 300
    assert [row for row in rows if bool(findings(row["text"], row["rule"])) != row["fires"]] == []


def test_a_conflict_points_at_both_places():
    text = "Always quote the fare.\n\nBe brief. Never quote the fare."
    [finding] = findings(text, "conflicting-instructions")
    assert (finding.line, finding.column) == (3, 11)
    assert (finding.related.line, finding.related.column) == (1, 1)
    assert "Always quote the fare." in finding.message


def test_a_broken_variable_is_given_its_repair():
    [finding] = findings("Greet the guest.\nHello {{guest_name}, welcome.", "broken-variable")
    assert (finding.line, finding.column, finding.length) == (2, 7, 13)
    assert finding.suggestion == "Write {{guest_name}}."

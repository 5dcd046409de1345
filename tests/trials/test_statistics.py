import random
from math import comb

import pytest

from prompt_optimizer import compare
from prompt_optimizer.trials.statistics import paired_difference, rate_interval


def test_wilsons_interval():
    assert rate_interval(0.8, 10).to_dict() == {"low": 0.4902, "high": 0.9433}
    assert rate_interval(1, 10).to_dict() == {"low": 0.7225, "high": 1}


@pytest.mark.parametrize(("fixed", "broken"), [(6, 0), (9, 2), (3, 3), (40, 55), (1100, 1000)])
def test_the_p_value_is_mcnemars(fixed, broken):
    flips = fixed + broken
    exact = min(1, 2 * sum(comb(flips, k) for k in range(min(fixed, broken) + 1)) / 2**flips)
    found = paired_difference([1] * fixed + [-1] * broken + [0] * 7)
    assert found.p_value == pytest.approx(exact, rel=0.01)
    assert found.interval.low <= found.mean <= found.interval.high


def test_findings():
    assert paired_difference([1] * 6).finding == "better"
    assert paired_difference([-1] * 6 + [0] * 500).finding == "worse"
    assert paired_difference([0] * 10).interval.high > 0
    for repeat in (1, 50):
        few = paired_difference([repeat] * 5, repeat)
        assert (few.finding, few.interval.low) == ("not enough evidence", 0)


@pytest.mark.parametrize(("cases", "repeat"), [(20, 1), (100, 1), (20, 4)])
def test_equal_prompts_are_rarely_called_different(cases, repeat):
    rng = random.Random(cases + repeat)

    def gain(chance):
        return sum((rng.random() < chance) - (rng.random() < chance) for _ in range(repeat))

    runs = ([gain(rng.random()) for _ in range(cases)] for _ in range(1500))
    alarms = sum(paired_difference(g, repeat).finding != "not enough evidence" for g in runs)
    assert 0 < alarms <= 0.05 * 1500


def test_the_paired_interval_is_bonett_and_prices():
    # Their formula, for 20 gains and 5 losses in 100 pairs.
    gained, lost = 21 / 102, 6 / 102
    reach = 1.959964 * ((gained + lost - (gained - lost) ** 2) / 102) ** 0.5
    interval = paired_difference([1] * 20 + [-1] * 5 + [0] * 75).interval
    expected = gained - lost - reach, gained - lost + reach
    assert (interval.low, interval.high) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("repeat", [1, 3])
def test_the_paired_interval_holds_the_true_difference(repeat):
    rng = random.Random(repeat)

    def gain():
        return sum((rng.random() < 0.8) - (rng.random() < 0.5) for _ in range(repeat))

    found = [paired_difference([gain() for _ in range(40)], repeat).interval for _ in range(400)]
    assert sum(each.low <= 0.3 <= each.high for each in found) >= 0.93 * 400


def test_the_mean_is_a_share_of_all_runs():
    assert paired_difference([4, 2, 0, -2], repeat=4).mean == 0.25


def test_repeats_count_in_the_difference_and_not_in_the_rates_interval(fake_model):
    fake_model.script(*["no"] * 6, "yes", "yes", "yes", "yes", "no", "no")
    cases = [{"vars": {"q": q}, "expected": "yes"} for q in "ab"]
    found = compare("A {{q}}", "B {{q}}", cases=cases, repeat=3, concurrency=1).cases
    assert found.difference == pytest.approx(4 / 6, abs=1e-4)
    assert found.version2.pass_rate == 4 / 6
    assert found.version2.interval == rate_interval(4 / 6, 2)

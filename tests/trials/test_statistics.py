import random
from math import comb

import pytest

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

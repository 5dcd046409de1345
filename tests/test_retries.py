import time
from email.utils import formatdate

import pytest

from prompt_optimizer.retries import RetryPolicy, retry_after


class BusyError(Exception):
    def __init__(self, retry_after=0):
        self.retry_after = retry_after


@pytest.fixture
def waits(monkeypatch):
    slept = []
    monkeypatch.setattr(time, "sleep", slept.append)
    return slept


def call(policy, *errors):
    remaining = list(errors)

    def action():
        if remaining:
            raise remaining.pop(0)
        return "done"

    return policy.call(action, may_pass=lambda error: isinstance(error, BusyError))


def test_waits_double_with_jitter_up_to_the_longest(waits):
    policy = RetryPolicy(attempts=6, first_wait=1, longest_wait=5)
    assert call(policy, *[BusyError()] * 5) == "done"
    shares = [wait / full for wait, full in zip(waits, [1, 2, 4, 5, 5], strict=True)]
    assert all(0.75 <= share <= 1 for share in shares)
    assert len(set(shares)) > 1


def test_the_last_error_is_raised_when_the_attempts_are_spent(waits):
    last = BusyError()
    with pytest.raises(BusyError) as raised:
        call(RetryPolicy(attempts=2), BusyError(), last)
    assert (raised.value, len(waits)) == (last, 1)


def test_the_wait_that_a_service_asks_for_is_kept(waits):
    assert call(RetryPolicy(), BusyError(7)) == "done"
    assert waits == [7]


@pytest.mark.parametrize(
    ("error", "seconds_left"), [(KeyError(), 99), (BusyError(11), 99), (BusyError(3), 2)]
)
def test_no_wait_for_a_lasting_error_or_past_a_limit(waits, error, seconds_left):
    with pytest.raises(type(error)):
        call(RetryPolicy(deadline=time.monotonic() + seconds_left), error)
    assert waits == []


@pytest.mark.parametrize(
    ("headers", "seconds"),
    [
        ({}, 0),
        ({"retry-after": "2.5"}, 2.5),
        ({"retry-after": "2", "retry-after-ms": "1500"}, 1.5),
        ({"retry-after": "2", "retry-after-ms": "soon"}, 2),
        ({"retry-after": "-1"}, 0),
        ({"retry-after": "nan"}, 0),
        ({"retry-after": "1e99"}, 3600),
        ({"retry-after": "Sun, 06 Nov 1994 08:49:37 GMT"}, 0),
    ],
)
def test_retry_after(headers, seconds):
    assert retry_after(headers) == seconds


def test_retry_after_as_a_date():
    later = time.time() + 60
    for date in (formatdate(later, usegmt=True), time.asctime(time.gmtime(later))):
        assert retry_after({"retry-after": date}) == pytest.approx(60, abs=10)

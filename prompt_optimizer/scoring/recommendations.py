"""The few changes that are worth most to this prompt."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from prompt_optimizer.scoring.reading import Reading
from prompt_optimizer.scoring.results import ERROR_FACTOR
from prompt_optimizer.scoring.rules import CREDITS
from prompt_optimizer.scoring.rules.inputs import holds_long_text
from prompt_optimizer.scoring.tally import Tally

_MOST = 4
_LEAST_GAIN = 0.012
"""Of the overall score, from 0 to 1."""


def recommend(tally: Tally, weights: Mapping[str, float]) -> tuple[str, ...]:
    total = sum(weights.values())
    shares = {criterion: weight / total for criterion, weight in weights.items()}
    ranked = sorted((*_repairs(tally, shares), *_additions(tally, shares)), reverse=True)
    return tuple(text for gain, text in ranked if gain >= _LEAST_GAIN)[:_MOST]


def _repairs(tally: Tally, shares: Mapping[str, float]) -> Iterator[tuple[float, str]]:
    for charge in tally.charged:
        lowered = (name for name in shares if charge.lowers(name))
        gain = charge.share * sum(shares[name] * max(0.4, tally.points(name)) for name in lowered)
        if charge.rule.severity == "error":
            gain += 2 - ERROR_FACTOR  # errors come first
        hit = max(charge.hits, key=lambda hit: hit.amount)
        line, _ = tally.reading.document.position(hit.start)
        more = f" ({len(charge.hits) - 1} more like it)" if len(charge.hits) > 1 else ""
        yield gain, f"Line {line}: {hit.message} {hit.suggestion}{more}"


def _additions(tally: Tally, shares: Mapping[str, float]) -> Iterator[tuple[float, str]]:
    """For each criterion, the missing thing that would earn most."""
    reading = tally.reading
    if not reading.is_english:
        return
    if not reading.instructions:
        # Until there is a task, advice on its details has nothing to refer to.
        yield 1.0, CREDITS["concrete-task"].advice
    task, input_name = describe_task(reading), describe_input(reading)
    for criterion, earned in tally.earned.items():
        room = 1 - tally.points(criterion)
        missing = (e for e in earned if e.amount < 0.7 and e.rule.advice and e.rule.suits(reading))
        # A criterion's rules stand in the order of their use to an author.
        item = next(missing, None)
        if item and room > 0.15 and (reading.instructions or criterion != "clarity"):
            gain = min(room, item.curve.at(item.amount + 2) - item.points)
            # A way to check the work is worth more to an agent than its weight says.
            share = shares[criterion] * (3 if criterion == "testing" else 1)
            advice = item.rule.advice.replace("{input}", input_name).replace("{task}", task)
            yield gain * share, advice


def describe_task(reading: Reading) -> str:
    """The prompt's own request, quoted, for advice to refer to."""
    requests = [s for s in reading.statements if s.is_instruction and not s.negated]
    task = next((s for s in requests[:5] if s.worth), requests[0] if requests else None)
    if task is None or sum(b.kind == "heading" for b in reading.document.blocks[:60]) > 3:
        return "the task"
    quote = reading.document.quote(task.start, task.end, 48).strip("*.: ")
    return "the task" if "***" in quote or "TODO" in quote else f'"{quote}"'


def describe_input(reading: Reading) -> str:
    """The variable that most likely holds the prompt's input, or a word for it."""
    document = reading.document
    printed = [variable for variable in document.variables[-50:] if variable.printed]
    if not printed:
        return f"input to {describe_task(reading)}"
    main = next((v for v in reversed(printed) if holds_long_text(v.name)), printed[-1])
    return f"{document.quote(main.start, main.end, 40)} input"

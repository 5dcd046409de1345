"""Moving a label to a version."""

from __future__ import annotations

import getpass
import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from prompt_optimizer.diffs import render_diff
from prompt_optimizer.errors import PromptOptimizerError
from prompt_optimizer.prompt.config import without_form
from prompt_optimizer.prompt.model import StoreKind
from prompt_optimizer.records import Record, omitted_when_none
from prompt_optimizer.registry.composition import references_in
from prompt_optimizer.registry.connection import CALL_SECONDS
from prompt_optimizer.registry.model import (
    ConflictError,
    LabelMovedError,
    Move,
    NewVersion,
    UnavailableError,
    Version,
    now,
)
from prompt_optimizer.registry.names import (
    PREVIOUS,
    is_release,
)
from prompt_optimizer.registry.store import MoveRequest, Store
from prompt_optimizer.releases.gates import Gate, Gates, LabelChange, Verdict, refuse_failed
from prompt_optimizer.releases.history import rollback_target
from prompt_optimizer.scoring.scorer import Scorer
from prompt_optimizer.settings import Settings
from prompt_optimizer.trials.options import CasesLike, RunOptions


def render_change(old: Version | None, new: Version | NewVersion, names: tuple[str, str]) -> str:
    configs = (each and without_form(each.config) for each in (old, new))
    before, after = (_as_lines(config) if config else "" for config in configs)
    diffs = (
        render_diff(old.prompt if old else "", new.prompt, names),
        render_diff(
            _other_parts(old), _other_parts(new), (f"{names[0]} parts", f"{names[1]} parts")
        ),
        render_diff(before, after, (f"{names[0]} config", f"{names[1]} config")),
    )
    return "\n".join(filter(None, diffs))


def _other_parts(version: Version | NewVersion | None) -> str:
    """Images, tool calls and whatever else a diff of the text does not show."""
    others = [
        {
            "message": number,
            "parts": [p for p in m.parts if p.keys() - {"type", "text"}],
            **m.extras,
        }
        for number, m in enumerate(version.prompt.messages if version else (), 1)
        if not m.is_plain
    ]
    return _as_lines(others) if others else ""


def _as_lines(config: object) -> str:
    # Read back first: YAML may give numbers as keys, which do not sort among text.
    return json.dumps(json.loads(json.dumps(config)), indent=2, sort_keys=True)


NO_VERSION = "none"
_ATTEMPTS = 20


@dataclass(frozen=True, kw_only=True)
class Deployment(Record):
    deployed: bool
    prompt_id: str
    version: str
    """The number; or the alias, when the version was asked for by one."""
    label: str
    timestamp: str
    previous_version: str | None
    """Written like `version`, where it has an alias too."""
    version_number: int
    previous_version_number: int | None
    changed: bool
    """False in a dry run, and when the label was in place already."""
    rollback: bool
    dry_run: bool
    score: float
    gates: tuple[Verdict, ...]
    store: StoreKind
    warnings: tuple[str, ...]
    diff: str | None = omitted_when_none()
    link: str | None = omitted_when_none()


@dataclass(frozen=True, kw_only=True)
class Order:
    """A deploy's checked arguments."""

    name: str
    selector: int | str
    label: str
    gates: Gates
    extra_gates: Sequence[Gate] = ()
    expected: int | str | None = None
    dry_run: bool = False

    @property
    def is_rollback(self) -> bool:
        return self.selector == PREVIOUS


def configured_gates(label: str, settings: Settings) -> Gates:
    gates: dict[str, Any] = dict(settings.gates.get(label, {}))
    return Gates(**gates)


def gates_on_cases(
    name: str,
    gates: Gates,
    cases: CasesLike | None,
    options: RunOptions,
    settings: Settings,
    warnings: list[str],
) -> tuple[Gate, ...]:
    """The gate for `cases`, or else for the label's own. It adds to `warnings` when it runs."""
    if cases is None and gates.cases is None:
        return ()
    from prompt_optimizer.releases.cases_gate import CasesGate, configured_cases

    if cases is None and (cases := configured_cases(name, gates.cases or {}, settings)) is None:
        warnings.append("No entry of the label's cases matches this prompt, so none were run.")
        return ()
    lowest = settings.get("min_pass_rate", gates.min_pass_rate)
    if options.get("repeat") is None:
        options = {**options, "repeat": gates.repeat}
    return (CasesGate(cases, lowest, gates.tolerance, options, settings, warnings),)


def carry_out(store: Store, order: Order, settings: Settings) -> Deployment:
    """If the label moves while gates compare with its holder, they judge the new holder."""
    for _ in range(_ATTEMPTS):
        holders = store.holders(order.name, order.label)
        try:
            return _attempt(store, order, holders, settings)
        except LabelMovedError:
            if order.is_rollback or order.expected is not None:
                raise
    raise ConflictError(f"Others kept moving {order.label}. Nothing was moved; try again.")


def _attempt(
    store: Store, order: Order, holders: tuple[int, ...], settings: Settings
) -> Deployment:
    target = _target(store, order, holders)
    request = MoveRequest(
        target=target,
        label=order.label,
        action="rollback" if order.is_rollback else "deploy",
        by=_actor(settings),
        expected=_expected_holders(store, order, holders),
    )
    request.check(holders)
    outgoing = store.find(order.name, holders[-1]) if holders else None
    change = change_between(store, _expanded(store, target), outgoing, settings)
    verdicts = verdicts_on(store, order, change)
    if not order.dry_run:
        refuse_failed(verdicts, f"{order.label} of {order.name!r} was not moved.")
    notes: tuple[str, ...] = ()
    if order.dry_run:
        move = request.as_move(outgoing, now())
    else:
        move, notes = store.move_label(request)
        if move.previous_version != (outgoing.number if outgoing else None):
            outgoing = _true_outgoing(store, order.name, move)
            change = replace(change, outgoing=outgoing and _whole(store, outgoing, settings))
    by_alias = isinstance(order.selector, str) and is_release(order.selector)
    cautions = change.new_variables, change.regression, change.new_config, change.unfilled
    return Deployment(
        deployed=not order.dry_run,
        prompt_id=order.name,
        version=str(order.selector if by_alias else target.number),
        label=order.label,
        timestamp=move.timestamp,
        previous_version=_previous_name(move, change.outgoing if by_alias else None),
        version_number=target.number,
        previous_version_number=move.previous_version,
        changed=not order.dry_run and move.previous_version != target.number,
        rollback=order.is_rollback,
        dry_run=order.dry_run,
        score=change.evaluation.overall_score,
        gates=verdicts,
        store=store.kind,
        warnings=(*filter(None, cautions), *notes),
        diff=_diff(change) if order.dry_run else None,
        link=store.link(order.name, target.number),
    )


def _target(store: Store, order: Order, holders: tuple[int, ...]) -> Version:
    if order.is_rollback:
        return rollback_target(store, order.name, order.label, holders)
    return store.get(order.name, order.selector)


def _expected_holders(
    store: Store, order: Order, holders: tuple[int, ...]
) -> tuple[int, ...] | None:
    if order.expected in (NO_VERSION, 0):
        return ()
    if isinstance(order.expected, str):
        return (store.get(order.name, order.expected).number,)
    if order.expected is not None:
        return (order.expected,)
    compares = order.gates.no_regression or order.gates.no_new_variables or order.extra_gates
    return holders if compares or order.is_rollback else None


def verdicts_on(store: Store, order: Order, change: LabelChange) -> tuple[Verdict, ...]:
    verdicts = list(order.gates.verdicts(change))
    for gate in order.extra_gates:
        # These may be slow and cost money, so they wait for the others to pass.
        if all(verdict.passed for verdict in verdicts):
            verdicts.append(gate(change))
            store.allow(CALL_SECONDS)
    return tuple(verdicts)


def change_between(
    store: Store, incoming: Version, outgoing: Version | None, settings: Settings
) -> LabelChange:
    """`incoming` has its references expanded already."""
    before = _expanded_or_none(store, outgoing)
    return LabelChange(
        _whole(store, incoming, settings),
        before and _whole(store, before, settings),
        Scorer(settings),
    )


def _whole(store: Store, version: Version, settings: Settings) -> Version:
    return replace(version, prompt=version.as_prompt(store.kind, settings))


def _expanded(store: Store, version: Version) -> Version:
    if not references_in(version.prompt):
        return version
    return store.get(version.name, version.number, resolve=True)


def _expanded_or_none(store: Store, version: Version | None) -> Version | None:
    """A broken reference in the outgoing version must not stop its replacement."""
    try:
        return version and _expanded(store, version)
    except UnavailableError:
        raise
    except PromptOptimizerError:
        return version


def _true_outgoing(store: Store, name: str, move: Move) -> Version | None:
    """Another deploy came between. Ours is done, so a failure here only costs the warnings."""
    try:
        return _expanded_or_none(store, store.find(name, move.previous_version or 0))
    except UnavailableError:
        return None


def _previous_name(move: Move, aliased: Version | None) -> str | None:
    if move.previous_version is None:
        return None
    return next(filter(is_release, aliased.labels if aliased else ()), str(move.previous_version))


def _diff(change: LabelChange) -> str:
    old, new = change.outgoing, change.incoming
    names = (f"{old.name}@{old.number}" if old else "nothing", f"{new.name}@{new.number}")
    return render_change(old, new, names)


def _actor(settings: Settings) -> str:
    for variable in ("GITHUB_ACTOR", "GITLAB_USER_LOGIN"):
        if actor := settings.environ.get(variable):
            return actor
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "unknown"

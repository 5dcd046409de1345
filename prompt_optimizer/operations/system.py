"""How the server, its library and its chains are doing."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from prompt_optimizer.chains.detection import detect
from prompt_optimizer.chains.frameworks import active_framework, framework_to_apply
from prompt_optimizer.chains.state import RunSummary, Switch, Tally, count, open_state
from prompt_optimizer.chains.steps import read_chain
from prompt_optimizer.chains.variables import library_prompts
from prompt_optimizer.errors import InvalidParamsError, PromptOptimizerError
from prompt_optimizer.library.library import Library
from prompt_optimizer.models.providers import model_is_configured
from prompt_optimizer.operations.chains import list_frameworks
from prompt_optimizer.operations.doctor import (
    ServiceCheck,
    check_service,
    doctor,
    registry_status,
    runs_status,
)
from prompt_optimizer.records import Record, omitted_when_none
from prompt_optimizer.registry.names import check_count
from prompt_optimizer.settings import Settings
from prompt_optimizer.version import __version__

_RECENT = 10


@dataclass(frozen=True, kw_only=True)
class SystemStatus(Record):
    version: str
    active_framework: str
    model_configured: bool
    library: Mapping[str, int]
    """How many prompts, templates and chains it holds."""
    runs: Mapping[str, int]
    recent_runs: tuple[RunSummary, ...]
    warnings: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Switching(Record):
    switch_count: int
    error_count: int
    success_rate: float | None
    """In percent; None before the first attempt."""
    average_ms: float


@dataclass(frozen=True, kw_only=True)
class Analytics(Record):
    since: str | None
    active_framework: str
    switching: Switching
    tools: Mapping[str, Tally]
    executions: Mapping[str, Tally]
    """Calls by mode. A chain takes a call a step."""
    prompts: Mapping[str, Tally]
    frameworks: Mapping[str, Tally]
    runs: Mapping[str, Tally]
    """By chain, each time that a run completed or stopped."""
    steps: Mapping[str, Tally]
    """By chain, from handing out to the outcome."""
    history: tuple[Switch, ...] | None = omitted_when_none()


@dataclass(frozen=True, kw_only=True)
class SystemHealth(Record):
    status: Literal["healthy", "degraded"]
    peak_memory_mb: float | None
    checks: tuple[ServiceCheck, ...]
    recommendations: tuple[str, ...] | None = omitted_when_none()


def status(library: Library, *, reload: bool = False) -> SystemStatus:
    if reload:
        library.reload()
    settings, warnings = library.settings, list[str]()
    state, project = open_state(settings), str(settings.root)
    types = Counter(f"{detect(prompt).type}s" for prompt in library.entries(sequences=None))
    return SystemStatus(
        version=__version__,
        active_framework=_usable_framework(settings, warnings),
        model_configured=model_is_configured(settings),
        library={kind: types[kind] for kind in ("prompts", "templates", "chains")},
        runs=state.runs_by_status(project),
        recent_runs=state.recent_runs(project, _RECENT),
        warnings=(*warnings, *library.warnings()),
    )


def switch_history(settings: Settings, limit: int | None = None) -> tuple[Switch, ...]:
    most = _RECENT if limit is None else check_count(limit, "limit", 1, 1000)
    return open_state(settings).switches(most)


def analytics(settings: Settings, *, include_history: bool = False) -> Analytics:
    state = open_state(settings)
    tried = state.tallies("switch").get("", Tally())
    done = tried.count - tried.errors
    return Analytics(
        since=state.counting_since(),
        active_framework=active_framework(settings, []),
        switching=Switching(
            switch_count=done,
            error_count=tried.errors,
            success_rate=round(100 * done / tried.count, 1) if tried.count else None,
            average_ms=tried.average_ms,
        ),
        tools=state.tallies("tool"),
        executions=state.tallies("mode"),
        prompts=state.tallies("prompt"),
        frameworks=state.tallies("framework"),
        runs=state.tallies("run"),
        steps=state.tallies("step"),
        history=switch_history(settings) if include_history else None,
    )


def count_call(settings: Settings, tool: str, seconds: float, failed: bool) -> None:
    count(settings, "tool", tool, seconds, failed)


def reset_metrics(settings: Settings, *, confirm: bool) -> None:
    if not confirm:
        raise InvalidParamsError("reset_metrics erases every count. Pass confirm=true to do it.")
    open_state(settings).reset_counts()


def health(library: Library, *, thorough: bool = False) -> SystemHealth:
    """`thorough` adds `doctor`, which sends the model one short request, and checks each chain."""
    settings, advice = library.settings, list[str]()
    chains = library.entries(sequences=True)
    checks = [
        _verdict("library", library.warnings(), f"{len(library.entries()):,} prompts."),
        _verdict("frameworks", list(list_frameworks(settings=settings).warnings), "All were read."),
        check_service("runs", lambda: runs_status(settings), settings),
    ]
    if thorough:
        diagnosis = doctor(settings=settings)
        invalid = [each.problem for each in diagnosis.settings if each.problem]
        checks += (each for each in diagnosis.services if each.name != "runs")
        checks.append(_verdict("settings", invalid, "All are valid."))
        checks.append(
            _verdict("chains", list(_broken_chains(library)), f"{len(chains):,} can run.")
        )
        advice += (f"{each.name}: {each.detail}" for each in checks if each.status != "ok")
        advice += diagnosis.warnings
        if checks[2].status == "ok":
            _usable_framework(settings, advice)
            if stuck := open_state(settings).runs_by_status(str(settings.root))["failed"]:
                advice.append(f"Stuck runs: {stuck}. Resume one with its session_id, from status.")
    else:
        checks.append(check_service("registry", lambda: registry_status(settings), settings))
    return SystemHealth(
        status="degraded" if any(each.status == "failed" for each in checks) else "healthy",
        peak_memory_mb=_peak_memory(),
        checks=tuple(checks),
        recommendations=tuple(advice) if thorough else None,
    )


def _usable_framework(settings: Settings, warnings: list[str]) -> str:
    name = active_framework(settings, warnings)
    framework_to_apply(settings, name, warnings)
    return name


def _verdict(name: str, problems: list[str], otherwise: str) -> ServiceCheck:
    detail = " ".join(problems[:10]) or otherwise
    return ServiceCheck(name=name, status="failed" if problems else "ok", detail=detail)


def _broken_chains(library: Library) -> Iterator[str]:
    for prompt in library.entries(sequences=True):
        try:
            library_prompts(library, read_chain(prompt.details.steps))
        except PromptOptimizerError as error:
            yield library.safe(f"{prompt.name}: {error.message}")


def _peak_memory() -> float | None:
    if sys.platform == "win32":
        return None
    import resource

    unit = 1024**2 if sys.platform == "darwin" else 1024
    return round(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / unit, 1)

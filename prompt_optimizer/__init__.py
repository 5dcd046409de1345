"""Score, improve, test, deploy and serve prompts. `__all__` is the public API."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING

from prompt_optimizer.version import __version__

if TYPE_CHECKING:
    from prompt_optimizer.chains.results import Execution
    from prompt_optimizer.checking.results import CheckedPrompt
    from prompt_optimizer.errors import (
        EvaluationError,
        GateFailedError,
        ImprovementError,
        InvalidParamsError,
        LangfuseError,
        NotFoundError,
        PromptOptimizerError,
    )
    from prompt_optimizer.files.errors import FileError
    from prompt_optimizer.files.loader import read_file
    from prompt_optimizer.files.source import PromptSource
    from prompt_optimizer.library.search import SearchResults
    from prompt_optimizer.models.client import ModelError
    from prompt_optimizer.operations.chains import (
        execute,
        list_frameworks,
        run,
        save_chain,
        switch_framework,
    )
    from prompt_optimizer.operations.check import CheckReport, check
    from prompt_optimizer.operations.compare import ComparisonResult, compare
    from prompt_optimizer.operations.doctor import Diagnosis, doctor
    from prompt_optimizer.operations.evaluate import EvaluationResult, evaluate
    from prompt_optimizer.operations.improve import Improvement, improve
    from prompt_optimizer.operations.library import get_prompt, render, search
    from prompt_optimizer.operations.patterns import PatternReport, patterns
    from prompt_optimizer.operations.releases import deploy, history, pull, push, rollback
    from prompt_optimizer.operations.rules import rules
    from prompt_optimizer.operations.track import Tracked, flush, track, track_files
    from prompt_optimizer.operations.trials import Optimization, optimize, test
    from prompt_optimizer.prompt.model import Message, Prompt
    from prompt_optimizer.registry.model import ConflictError, StoreError
    from prompt_optimizer.releases.deploy import Deployment
    from prompt_optimizer.releases.history import History
    from prompt_optimizer.releases.pull import PullReport
    from prompt_optimizer.releases.push import PushReport
    from prompt_optimizer.scoring.comparison import Comparison
    from prompt_optimizer.scoring.results import CriterionScore, Evaluation, Evidence, Finding
    from prompt_optimizer.settings import Settings
    from prompt_optimizer.templates.renderer import Rendered
    from prompt_optimizer.trials.options import RunOptions
    from prompt_optimizer.trials.results import TrialReport

__all__ = [
    "CheckReport",
    "CheckedPrompt",
    "Comparison",
    "ComparisonResult",
    "ConflictError",
    "CriterionScore",
    "Deployment",
    "Diagnosis",
    "Evaluation",
    "EvaluationError",
    "EvaluationResult",
    "Evidence",
    "Execution",
    "FileError",
    "Finding",
    "GateFailedError",
    "History",
    "Improvement",
    "ImprovementError",
    "InvalidParamsError",
    "LangfuseError",
    "Message",
    "ModelError",
    "NotFoundError",
    "Optimization",
    "PatternReport",
    "Prompt",
    "PromptOptimizerError",
    "PromptSource",
    "PullReport",
    "PushReport",
    "Rendered",
    "RunOptions",
    "SearchResults",
    "Settings",
    "StoreError",
    "Tracked",
    "TrialReport",
    "__version__",
    "check",
    "compare",
    "deploy",
    "doctor",
    "evaluate",
    "execute",
    "flush",
    "get_prompt",
    "history",
    "improve",
    "list_frameworks",
    "optimize",
    "patterns",
    "pull",
    "push",
    "read_file",
    "render",
    "rollback",
    "rules",
    "run",
    "save_chain",
    "search",
    "switch_framework",
    "test",
    "track",
    "track_files",
]

_MODULES = {
    "chains.results": ("Execution",),
    "checking.results": ("CheckedPrompt",),
    "errors": (
        "EvaluationError",
        "GateFailedError",
        "ImprovementError",
        "InvalidParamsError",
        "LangfuseError",
        "NotFoundError",
        "PromptOptimizerError",
    ),
    "files.errors": ("FileError",),
    "files.loader": ("read_file",),
    "files.source": ("PromptSource",),
    "templates.renderer": ("Rendered",),
    "library.search": ("SearchResults",),
    "models.client": ("ModelError",),
    "operations.chains": ("execute", "list_frameworks", "run", "save_chain", "switch_framework"),
    "operations.check": ("CheckReport", "check"),
    "operations.compare": ("ComparisonResult", "compare"),
    "releases.deploy": ("Deployment", "deploy", "rollback"),
    "operations.doctor": ("Diagnosis", "doctor"),
    "operations.evaluate": ("EvaluationResult", "evaluate"),
    "releases.history": ("History", "history"),
    "operations.improve": ("Improvement", "improve"),
    "operations.library": ("get_prompt", "render", "search"),
    "operations.optimize": ("Optimization", "optimize"),
    "operations.patterns": ("PatternReport", "patterns"),
    "releases.pull": ("PullReport", "pull"),
    "releases.push": ("PushReport", "push"),
    "operations.rules": ("rules",),
    "operations.test": ("test",),
    "operations.track": ("Tracked", "flush", "track", "track_files"),
    "prompt.model": ("Message", "Prompt"),
    "registry.model": ("ConflictError", "StoreError"),
    "scoring.comparison": ("Comparison",),
    "scoring.results": ("CriterionScore", "Evaluation", "Evidence", "Finding"),
    "settings": ("Settings",),
    "trials.options": ("RunOptions",),
    "trials.results": ("TrialReport",),
}

if not TYPE_CHECKING:
    # Names load on first use, so that a command imports only what it needs.
    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names:
                return getattr(importlib.import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return list(__all__)

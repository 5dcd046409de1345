"""Undoing the last deploy of a label."""

from __future__ import annotations

from prompt_optimizer.operations.deploy import Deployment, deploy
from prompt_optimizer.registry.names import PREVIOUS, PRODUCTION
from prompt_optimizer.settings import Settings


def rollback(
    prompt_id: str,
    *,
    label: str = PRODUCTION,
    expected_version: str | int | None = None,
    dry_run: bool = False,
    settings: Settings | None = None,
) -> Deployment:
    """Returns the label to the version that held it before. Each call goes one deploy back."""
    return deploy(
        prompt_id,
        PREVIOUS,
        label=label,
        expected_version=expected_version,
        dry_run=dry_run,
        settings=settings,
    )

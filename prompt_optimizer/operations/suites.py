"""What `test` runs: each of its prompts on each of its models, from arguments or a config."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeAlias

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.conventions import format_of
from prompt_optimizer.files.errors import faults_at
from prompt_optimizer.files.linked import LinkedFiles
from prompt_optimizer.files.promptfoo import PromptfooConfig, Provider, distinct
from prompt_optimizer.library.resolver import PromptArgument, Resolver
from prompt_optimizer.models.echo import ECHO
from prompt_optimizer.models.providers import provider_in, served_as
from prompt_optimizer.prompt.model import Message, Prompt
from prompt_optimizer.settings import Settings
from prompt_optimizer.trials.options import LIST_KEYS, CasesLike, RunOptions
from prompt_optimizer.trials.trial import Pairing, Trial
from prompt_optimizer.unsupported import Skips, UnsupportedError

_Model: TypeAlias = str | Provider | None

_ADVICE = "To run the rest, give --skip-unsupported."
_ROUTERS = ("openrouter", "github", "litellm")


def open_trial(
    prompt: PromptArgument | Sequence[PromptArgument] | None,
    cases: CasesLike | None,
    models: Sequence[str] | None,
    skip_unsupported: bool | None,
    options: RunOptions,
    settings: Settings,
) -> Trial:
    """Checks everything, and sends nothing."""
    if not isinstance(skip_unsupported, bool | None):
        raise InvalidParamsError("skipUnsupported must be true or false.")
    skips = Skips(bool(skip_unsupported), _ADVICE)
    chosen = _chosen_models(models, options.get("model"))
    config = None
    prompts: list[Prompt] = []
    if prompt is None and isinstance(cases, str | os.PathLike):
        config, cases = PromptfooConfig.at(os.fspath(cases)), None
        prompts += _prompts_of(config, skips) if config else ()
    given = _listed(prompt)
    for each in given:
        if config := _config_named(each, settings):
            prompts += _prompts_of(config, skips)
        else:
            prompts.append(Resolver(settings).served(each))
    if not prompts:
        raise InvalidParamsError(
            "Give prompt, a promptId such as name@production, or a promptfoo config."
        )
    used: Sequence[_Model] = chosen or [None]
    warnings = config.files.warnings if config else []
    if cases is None:
        if len(given) > 1:
            raise InvalidParamsError("Give --cases FILE, to run these prompts on the same cases.")
        cases = config.path if config else _own_cases(prompts[0])
        if config and not chosen:
            used = _providers_of(config, skips, settings) or [None]
    pairings = _pairings(prompts, used)
    trial = Trial(pairings, cases, {**options, "model": next(iter(chosen), None)}, settings, skips)
    trial.warnings += map(trial.safe, warnings)
    return trial


def _chosen_models(models: object, model: Any) -> list[str]:
    listed = [] if models is None else models
    if not isinstance(listed, list | tuple) or not all(isinstance(each, str) for each in listed):
        raise InvalidParamsError("models must be a list of models' names.")
    first = [] if model is None else [*model] if isinstance(model, list | tuple) else [model]
    return list(dict.fromkeys([*first, *listed]))


def _listed(prompt: Any) -> list[PromptArgument]:
    """A list of messages is one prompt. Any other list is several."""
    is_several = isinstance(prompt, list | tuple) and bool(prompt)
    if is_several and not any(isinstance(each, Mapping | Message) for each in prompt):
        return list(prompt)
    return [] if prompt is None else [prompt]


def _config_named(given: object, settings: Settings) -> PromptfooConfig | None:
    if isinstance(given, os.PathLike):
        return PromptfooConfig.at(os.fspath(given))
    is_file = isinstance(given, str) and Resolver(settings).names_file(given)
    return PromptfooConfig.at(str(given)) if is_file else None


def _own_cases(prompt: Prompt) -> str:
    path = prompt.origin.path or ""
    if (
        prompt.origin.source == "file"
        and format_of(path) in ("yaml", "json")
        and os.path.isfile(path)
    ):
        fields = LinkedFiles().data(path)
        if isinstance(fields, dict) and any(key in fields for key in LIST_KEYS):
            return path
    raise InvalidParamsError(
        "Give --cases FILE, a promptfoo config, or a .prompt.yml that has testData."
    )


def _prompts_of(config: PromptfooConfig, skips: Skips) -> list[Prompt]:
    prompts = []
    for prompt in config.prompts(skips):
        with faults_at(f"{config.path}, {prompt.name}"), skips.attempt("prompt"):
            prompts.append(prompt.template.prompt)
    if not prompts:
        reason = next((each.reason for each in skips.parts if each.part == "prompt"), "")
        raise InvalidParamsError(f"No prompt of {config.path} is left to run. {reason}")
    return prompts


def _providers_of(config: PromptfooConfig, skips: Skips, settings: Settings) -> list[Provider]:
    """Those that the user's own settings serve."""
    providers = []
    for provider in config.providers(skips):
        name = provider.model
        vendor, _, rest = name.partition(":")
        if rest and not provider_in(name):
            name = rest if vendor in _ROUTERS else f"{vendor}/{rest}"
        with faults_at(config.path), skips.attempt("provider"):
            if not (model := ECHO if name == "echo" else served_as(name, settings)):
                raise UnsupportedError(
                    provider.label,
                    f"No configured service has the provider {provider.model!r:.80}. Set its key, "
                    "or choose a model with --model.",
                )
            providers.append(replace(provider, model=model))
    if not providers and any(each.part == "provider" for each in skips.parts):
        config.files.warnings.append(
            f"No provider of {config.path} can be called, so LLM_MODEL stands in for them. "
            "The results say nothing about those providers."
        )
    return providers


def _pairings(prompts: Sequence[Prompt], models: Sequence[_Model]) -> list[Pairing]:
    titles = distinct([str(prompt.origin) or "prompt" for prompt in prompts])
    labels = distinct([m.label if isinstance(m, Provider) else m or "" for m in models])
    pairings = []
    for prompt, title in zip(prompts, titles, strict=True):
        for model, label in zip(models, labels, strict=True):
            if not isinstance(model, Provider):
                pairings.append(Pairing(title, prompt, model, label))
            elif model.runs(prompt):
                parameters = {**model.parameters, **prompt.config.get("model_parameters", {})}
                configured = replace(prompt, config={"model_parameters": parameters})
                pairings.append(Pairing(title, configured, model.model, label))
    if not pairings:
        raise InvalidParamsError("No provider names a prompt that is there. Check their prompts.")
    return pairings

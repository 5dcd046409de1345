"""A prompt file as `push` and `pull` see it: with what the library shows beside its text."""

from __future__ import annotations

import json
from dataclasses import replace
from typing import Any

from prompt_optimizer.files.loader import FileContents
from prompt_optimizer.library.folder import read_library_file
from prompt_optimizer.prompt.config import Details
from prompt_optimizer.registry.model import Version
from prompt_optimizer.releases.files import PromptFile

_UNSET = vars(Details())


class DescribedFile(PromptFile):
    @staticmethod
    def read(path: str, named: bool) -> FileContents:
        return read_library_file(path, named=named)

    def config(self, base: Version | None) -> Any:
        """With the file's title, description and inputs in it, if the file has any of them."""
        own, declared = super().config(base), self._declared()
        inherited = base.config if base else {}
        config = inherited if own is None else own
        if declared == Details() or not isinstance(config, dict):
            return own
        if own is not None:
            # A pulled file has its details in its config; fields added beside that amend them.
            given = {key: value for key, value in vars(declared).items() if value != _UNSET[key]}
            declared = replace(Details.from_config(own), **given)
        try:
            # YAML has dates, which JSON lacks.
            described = json.loads(json.dumps(declared.in_config({}), default=str))
        except (TypeError, ValueError):
            described = declared.in_config({})  # Saving refuses it, and says why.
        return config | described

    def _declared(self) -> Details:
        """Without what the registry knows itself: the name, the version and its dates."""
        fields = dict(self.source.metadata)
        if "id" not in fields:
            fields.pop("name", None)
        return replace(Details.read(fields), version=None, created_at="", updated_at="")

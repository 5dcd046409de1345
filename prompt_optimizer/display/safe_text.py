"""Keeping users' text from acting on a terminal or a CI runner."""

from __future__ import annotations

import re

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
# GitHub's and Azure's runners obey these wherever a job prints them.
_RUNNER_COMMAND = re.compile(r"(?m)^([ \t]*+:)(?=:)|(#)(?=#(?:vso)?\[)")


def printable(text: str) -> str:
    """The text with control characters replaced and runner commands broken. Line ends stay."""
    text = _UNPRINTABLE.sub("\ufffd", text)
    return _RUNNER_COMMAND.sub("\\g<0>\u200b", text) if "::" in text or "##" in text else text


def printable_line(text: str) -> str:
    return printable(text.replace("\n", " ").replace("\t", " "))

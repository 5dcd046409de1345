"""Prompt files and the registry: what `push`, `pull` and `track FOLDER` share."""

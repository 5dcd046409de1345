"""Sizes past which input is refused."""

MAX_PROMPT_BYTES = 1024 * 1024
MAX_FILE_BYTES = 50 * 1024 * 1024
MAX_NESTING = 100

"""The commands. For each there is an `add_NAME(parser)` and a `run_NAME(args, settings) -> int`."""

"""Serve the tools over MCP, on standard input and output."""

from __future__ import annotations

import argparse

from prompt_optimizer.settings import Settings
from prompt_optimizer.settings.setting import text_list


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--toolsets", type=text_list, metavar="NAMES", help="comma-separated (default: all)"
    )


def run(args: argparse.Namespace, settings: Settings) -> int:
    from prompt_optimizer.server.mcp_server import build_server, serve_stdio
    from prompt_optimizer.server.toolsets import TOOLSETS

    serve_stdio(build_server(settings, args.toolsets or tuple(TOOLSETS)))
    return 0

"""A self-contained page, and the small parts that every page is made of.

A parameter called `markup` takes HTML. Every other text is escaped here.
"""

from __future__ import annotations

import base64
import hashlib
import html
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from prompt_optimizer.display import printable
from prompt_optimizer.version import __version__

_ASSETS = Path(__file__).parent / "assets"


def escape(text: str) -> str:
    """Text for an element or a quoted attribute. It is ASCII, so no locale can spoil it."""
    return html.escape(printable(text)).encode("ascii", "xmlcharrefreplace").decode()


def page(title: str, subtitle: str, markup: Iterable[str]) -> Iterator[str]:
    """A whole document in pieces. It loads nothing, and runs no script but its own."""
    style = (_ASSETS / "page.css").read_text("utf-8")
    script = (_ASSETS / "page.js").read_text("utf-8")
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'"
    yield (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>\n{style}</style>\n"
        "<noscript><style>.detail[hidden] { display: table-row; }</style></noscript>\n"
        f"</head><body><main>\n<header><h1>{escape(title)}</h1><p>{escape(subtitle)}</p></header>\n"
    )
    yield from markup
    yield (
        f"\n<footer>prompt-optimizer {__version__}</footer></main>\n"
        f"<script>{script}</script></body></html>"
    )


def card(title: str, markup: str) -> str:
    """A titled box, or nothing when there is nothing to put in it."""
    return f'<section class="card"><h2>{escape(title)}</h2>{markup}</section>\n' if markup else ""


def columns(*markup: str) -> str:
    return f'<div class="columns">{"".join(markup)}</div>'


def bullets(markup: Iterable[str], tag: str = "ul") -> str:
    items = "".join(f"<li>{item}</li>" for item in markup)
    return f"<{tag}>{items}</{tag}>" if items else ""


def pill(text: str, tone: str) -> str:
    """`tone` is good, fair, bad, plain or a severity."""
    return f'<span class="pill {tone}">{escape(text)}</span>'


def tone_of(share: float) -> str:
    return "good" if share >= 0.8 else "fair" if share >= 0.6 else "bad"


def bar(share: float) -> str:
    return f'<span class="bar {tone_of(share)}" style="--share:{share:.1%}"></span>'


def change(difference: float, digits: int = 1) -> str:
    tone = "good" if difference > 0 else "bad" if difference < 0 else "plain"
    return f'<span class="toned {tone}">{difference + 0:+.{digits}f}</span>'


def figures(items: Iterable[tuple[object, str, str]]) -> str:
    """Large numbers, each given as its value, its label and its tone."""
    cells = (
        f'<div class="{tone}"><b>{escape(str(value))}</b>{escape(label)}</div>'
        for value, label, tone in items
    )
    return f'<div class="figures">{"".join(cells)}</div>'


def list_item(
    label: str, cells: Sequence[tuple[float | None, str]], markup: str, *, failed: bool
) -> str:
    """One item of `sortable_list`. A cell is a number to sort by, if not its text, and HTML."""
    row = "".join(
        f"<td>{cell}</td>" if value is None else f'<td data-value="{value}">{cell}</td>'
        for value, cell in cells
    )
    return (
        f'<tbody{" data-failed" if failed else ""}><tr class="row">'
        f'<td><button aria-expanded="false">{escape(label)}</button></td>{row}</tr>\n'
        f'<tr class="detail" hidden><td colspan="{len(cells) + 1}">{markup}</td></tr></tbody>\n'
    )


def sortable_list(title: str, headers: Sequence[str], markup: Iterable[str]) -> Iterator[str]:
    """A table that sorts and filters, and whose rows open. `markup` comes from `list_item`."""
    head = "".join(f'<th scope="col"><button>{escape(name)}</button></th>' for name in headers)
    yield (
        f'<section class="card"><div class="tools"><h2>{escape(title)}</h2>'
        '<input type="search" placeholder="Filter by name" aria-label="Filter by name">'
        '<label><input type="checkbox"> Failed only</label></div>'
        f'<div class="scroll"><table class="list"><thead><tr>{head}</tr></thead>\n'
    )
    yield from markup
    yield "</table></div></section>\n"

"""Times `check` with no arguments on a repository of 5,000 source files, and on one Markdown file.

    python -m benchmarks.discovery_speed [REPOSITORY ...] [--runs 3] [--before COMMAND]

With no repository it makes one: Python from the packages that are installed, which are SDKs of
language models and so full of clues, and generated TypeScript. `--before` names an earlier
`prompt-optimizer` to compare the start with. Linux only. Exits 1 if a target is missed.
"""

from __future__ import annotations

import argparse
import compileall
import json
import random
import sys
import sysconfig
import tempfile
from pathlib import Path

import prompt_optimizer
from benchmarks.check_speed import COLD_RUNS, OURS, medians, peak_megabytes

FILES = 5_000
MOST_SECONDS = 5
MOST_MEGABYTES = 300
PACKAGES = ("anthropic", "langfuse", "mcp", "opentelemetry", "pydantic", "starlette", "httpx")
FUNCTION = """
/** Loads the {0} of one depot. */
export async function load{1}(id: string, options: Options = {{}}): Promise<Row[]> {{
  const reply = await fetch(`/api/{0}/${{id}}?limit=${{options.limit ?? {1}}}`);
  if (!reply.ok) throw new Error("The {0} could not be loaded. Try again later.");
  return (await reply.json()).map((row: Row) => ({{ ...row, label: "One of the {0}" }}));
}}
"""
PROMPT = """You are the dispatcher of depot {0}. Read the order and reply with its zone, as JSON.
If the weight is missing, reply with null for it. Do not quote a price.
"""


def make_repository(folder: Path) -> None:
    """Half of the TypeScript has a clue and is parsed. One file in 25 holds a prompt."""
    installed = Path(sysconfig.get_path("purelib"))
    python = [file for name in PACKAGES for file in sorted((installed / name).rglob("*.py"))]
    chance = random.Random(0)
    for number in range(FILES):
        inner = folder / f"part{number % 100}"
        inner.mkdir(parents=True, exist_ok=True)
        if number % 2:
            (inner / f"m{number}.py").write_bytes(python[number // 2 % len(python)].read_bytes())
            continue
        noun = chance.choice(("agents", "roles", "crates", "routes"))
        text = "".join(FUNCTION.format(noun, index) for index in range(chance.randint(2, 30)))
        if number % 50 == 0:
            text += f"export const system = `{PROMPT.format(number)}`;\n"
        (inner / f"m{number}.ts").write_text(text)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("repositories", nargs="*", type=Path)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--before")
    args = parser.parse_args()
    compileall.compile_dir(Path(prompt_optimizer.__file__).parent, quiet=2)
    is_met = True
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "made")
        folder.mkdir()
        if not args.repositories:
            make_repository(folder)
        for repository in args.repositories or [folder]:
            files = [
                file
                for suffix in ("py", "ts", "tsx", "js", "jsx")
                for file in repository.rglob(f"*.{suffix}")
                if file.is_file()
            ]
            size = sum(file.stat().st_size for file in files) / 1e6
            print(f"{repository.name}: {len(files):,} source files, {size:.0f} MB")
            command = [*OURS, str(repository.resolve())] if args.repositories else OURS
            seconds = medians({"check": command}, folder, args.runs)["check"].seconds
            found = json.loads(Path(scratch, "output").read_text())["summary"]["prompts"]
            megabytes = peak_megabytes(command, folder)
            print(f"  {found:,} prompts, {megabytes:.0f} MB in all processes")
            print(f"  targets: {MOST_SECONDS} s and {MOST_MEGABYTES} MB for {FILES:,} files")
            is_met &= seconds < MOST_SECONDS and megabytes < MOST_MEGABYTES
        (folder / "one.md").write_text(PROMPT.format(1))
        print("One Markdown file")
        commands = {"check": [*OURS, "one.md"]}
        if args.before:
            commands["before"] = [args.before, *OURS[1:], "one.md"]
        medians(commands, folder, COLD_RUNS)
    return int(not is_met)


if __name__ == "__main__":
    sys.exit(main())

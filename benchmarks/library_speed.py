"""The library with 10,000 prompts, through a real server on stdio.

python -m benchmarks.library_speed
"""

import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from prompt_optimizer.registry.local import LocalStore
from prompt_optimizer.registry.model import NewVersion, prompt_of
from tests.server.clients import HANDSHAKE, SERVE, StdioRpc

COUNT = 10_000
TOPICS = ("billing", "search", "support", "security", "onboarding", "reports", "export", "alerts")
SCHEMA = {
    "type": "object",
    "properties": {"ticket": {"type": "string"}, "words": {"type": "integer", "default": 80}},
    "required": ["ticket"],
}
BARE_SERVER = """
import anyio, mcp_types
from mcp.server import Server
from mcp.server.stdio import stdio_server

async def list_tools(context, params):
    tool = mcp_types.Tool(name="a", input_schema={"type": "object"})
    return mcp_types.ListToolsResult(tools=[tool])

async def main():
    server = Server("bare", on_list_tools=list_tools)
    async with stdio_server() as streams:
        await server.run(*streams, server.create_initialization_options())

anyio.run(main)
"""


def make_project(folder, count, in_registry):
    """Options for a server with `count` prompts: `in_registry` there, and the rest in files."""
    with LocalStore(folder / "home") as store:
        for number in range(count):
            topic = TOPICS[number % len(TOPICS)]
            about = {
                "title": f"Answer {topic} tickets of queue {number}",
                "description": f"Replies to a customer about {topic}.",
                "category": topic,
                "input_schema": SCHEMA,
            }
            text = (
                f"You answer {topic} tickets for queue {number}. Customers read your reply "
                "on a phone, so lead with the answer.\n\n<ticket>\n{{ticket}}\n</ticket>\n\n"
                "If the ticket names no order, ask for its number. Promise no refund, because "
                "only the finance team can grant one.\nReply as plain text in {{words}} words."
            )
            if number < in_registry:
                store.create(NewVersion(name=f"p{number}", prompt=prompt_of(text), config=about), 0)
            else:
                path = folder / "prompts" / topic / f"p{number}.json"
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_text(json.dumps({"id": f"p{number}", "template": text, **about}))
    ours = ("LANGFUSE_", "PROMPT_OPTIMIZER_", "CLAUDE_", "ANTHROPIC_", "USE_LLM", "PYTHONDONT")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    # Compiled once, as the modules of an installed package are.
    kept["PYTHONPYCACHEPREFIX"] = str(folder / "bytecode")
    return {"cwd": folder, "env": kept | {"PROMPT_OPTIMIZER_HOME": str(folder / "home")}}


def milliseconds(action, *arguments, **options):
    started = time.perf_counter()
    reply = action(*arguments, **options)
    assert not reply.get("isError"), reply
    return (time.perf_counter() - started) * 1000


def report(what, times, target=""):
    slowest = statistics.quantiles(times, n=20)[-1]
    print(f"  {what:<34} median {statistics.median(times):6.1f} ms, p95 {slowest:6.1f}  {target}")


def calls(project):
    chance = random.Random(0)
    with StdioRpc(**project) as server:

        def render():
            name, values = f"p{chance.randrange(COUNT)}", {"ticket": "I was charged twice."}
            return milliseconds(server.tool, "renderPrompt", id=name, variables=values)

        def search(query):
            return milliseconds(server.tool, "searchPrompts", query=query)

        print(f"  first render, which loads them all {render():,.0f} ms")
        print(f"  first search, before any score     {search('queue'):,.0f} ms")
        started = time.perf_counter()
        while "being scored" in str(server.tool("searchPrompts", query="queue", limit=1)):
            time.sleep(3)
        print(f"  scoring them all, once, while idle {time.perf_counter() - started:,.0f} s")
        search("queue")
        report("render", [render() for _ in range(1000)], "(target: under 5 ms)")
        for what, query in [
            ("search, a few matches", lambda: f"queue {chance.randrange(100, COUNT)}"),
            ("search, 1,250 matches", lambda: chance.choice(TOPICS)),
            ("search, 10,000 matches", lambda: "queue"),
        ]:
            report(what, [search(query()) for _ in range(100)], "(target: under 50 ms)")


def first_listing(command, project):
    messages = [
        {"id": 1, "method": "initialize", "params": HANDSHAKE},
        {"method": "notifications/initialized"},
        {"id": 2, "method": "tools/list"},
    ]
    started = time.perf_counter()
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, **pipes, **project) as process:
        process.stdin.writelines(json.dumps({"jsonrpc": "2.0", **m}) + "\n" for m in messages)
        process.stdin.flush()
        process.stdout.readline()
        assert json.loads(process.stdout.readline())["result"]["tools"]
        return time.perf_counter() - started


def start(project):
    commands = (SERVE, (sys.executable, "-c", BARE_SERVER))
    rounds = [[first_listing(command, project) for command in commands] for _ in range(11)]
    ours, bare = map(min, zip(*rounds, strict=True))
    print(
        f"  first tools/list, best of 11: {ours:.2f} s against a bare server's {bare:.2f} s, "
        f"{ours / bare:.2f} times (target: 1.3)"
    )


def main():
    for where, in_registry in (("files", 0), ("the local registry", COUNT)):
        with tempfile.TemporaryDirectory() as folder:
            print(f"{COUNT:,} prompts in {where}", flush=True)
            project = make_project(Path(folder), COUNT, in_registry)
            start(project)
            calls(project)


if __name__ == "__main__":
    main()

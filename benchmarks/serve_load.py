"""50 clients at once against `serve --http` on loopback for 30 seconds. Linux only.

python -m benchmarks.serve_load
"""

import itertools
import random
import re
import socket
import statistics
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx

from benchmarks.library_speed import COUNT, TOPICS, make_project
from tests.server.clients import HttpRpc, http_server, said

CLIENTS = 50
SECONDS = 30


def megabytes(process):
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(re.search(r"VmRSS:\s+(\d+)", status)[1]) / 1024


def client(number, address, deadline):
    """Returns each request's seconds, and the failures."""
    chance, times, failures = random.Random(number), [], []
    values = {"ticket": "I was charged twice."}

    def name():
        return f"p{chance.randrange(COUNT)}"

    def session():
        other = HttpRpc(http).start()
        return http.delete("/mcp", headers=other.headers).is_success

    def write():
        scratch = f"scratch-{number}"
        rpc.result("prompts/create", name=scratch, title="T", messages=[said("Say {{x}}")])
        return rpc.result("prompts/delete", name=scratch)["success"]

    with httpx.Client(base_url=address, timeout=30, trust_env=False) as http:
        rpc = HttpRpc(http).start()
        actions = [
            lambda: not rpc.tool("renderPrompt", id=name(), variables=values).get("isError"),
            lambda: (
                not rpc.tool("searchPrompts", query=chance.choice(TOPICS), limit=10).get("isError")
            ),
            lambda: rpc.text_of(name(), **values),
            lambda: http.get(f"/prompts/{name()}").is_success,
            lambda: http.get("/api/v1/sequence/flow").is_success,
            lambda: http.get("/health").is_success,
            lambda: http.post("/api/v1/evaluate", json={"prompt": f"List {name()}."}).is_success,
            session,
            *([write] if number < 5 else []),
        ]
        chance.shuffle(actions)
        for action in itertools.cycle(actions):
            if (started := time.monotonic()) > deadline:
                break
            try:
                assert action(), "an error reply"
            except (AssertionError, httpx.HTTPError) as error:
                failures.append(repr(error))
            times.append(time.monotonic() - started)
    return times, failures


def load(web, seconds):
    deadline, memory = time.monotonic() + seconds, []
    with ThreadPoolExecutor(CLIENTS) as pool:
        running = [pool.submit(client, n, web.base_url, deadline) for n in range(CLIENTS)]
        while time.monotonic() < deadline:
            time.sleep(seconds / 6)
            memory.append(megabytes(web.process))
    times, failures = zip(*(each.result() for each in running), strict=True)
    return [*itertools.chain(*times)], [*itertools.chain(*failures)], memory


def main():
    with tempfile.TemporaryDirectory() as folder:
        project = make_project(Path(folder), COUNT, COUNT // 2)
        with http_server(**project) as web:
            web.post(
                "/api/v1/sequence", json={"name": "flow", "promptIds": ["p1", f"p{COUNT - 1}"]}
            )
            while "being scored" in web.get("/prompts?limit=1").text:
                time.sleep(3)
            with socket.create_connection((web.base_url.host, web.base_url.port)) as deaf:
                deaf.sendall(b"GET /events HTTP/1.1\r\nHost: localhost\r\n\r\n")
                _, early_failures, _ = load(web, 10)
                times, failures, memory = load(web, SECONDS)
    failures += early_failures + web.log
    print(
        f"{CLIENTS} clients and one that never reads /events, {COUNT:,} prompts, "
        f"{SECONDS} s after 10 to warm up"
    )
    print(f"  {len(times):,} actions, median {statistics.median(times) * 1000:.0f} ms")
    print(f"  errors: {len(failures)} (target: 0)", *failures[:5], sep="\n    ")
    print(f"  memory every 5 s: {', '.join(f'{each:.1f}' for each in memory)} MB (target: flat)")
    return bool(failures)


if __name__ == "__main__":
    sys.exit(main())

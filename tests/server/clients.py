"""The real server in its own process, and clients that show exactly what is on the wire."""

import contextlib
import itertools
import json
import queue
import re
import subprocess
import sys
import threading
import time

import httpx

SERVE = (sys.executable, "-m", "prompt_optimizer", "serve")
HANDSHAKE = {
    "protocolVersion": "2025-06-18",
    "capabilities": {},
    "clientInfo": {"name": "my-client", "version": "1.0.0"},
}


def said(text, role="user"):
    return {"role": role, "content": {"type": "text", "text": text}}


def eventually(check, seconds=15):
    deadline = time.monotonic() + seconds
    while not (found := check()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.05)
    return found


class Rpc:
    def __init__(self):
        self._ids = itertools.count(1)

    def start(self):
        self.greeting = self.result("initialize", **HANDSHAKE)
        self.exchange({"jsonrpc": "2.0", "method": "notifications/initialized"})
        return self

    def ask(self, method, **params):
        message = {"jsonrpc": "2.0", "id": next(self._ids), "method": method, "params": params}
        return self.exchange(message)

    def result(self, method, **params):
        reply = self.ask(method, **params)
        assert "result" in reply, reply
        return reply["result"]

    def error(self, method, **params):
        error = self.ask(method, **params)["error"]
        return error["code"], error["message"]

    def tool(self, name, **arguments):
        return self.result("tools/call", name=name, arguments=arguments)

    def text_of(self, name, **arguments):
        messages = self.result("prompts/get", name=name, arguments=arguments)["messages"]
        return "|".join(message["content"]["text"] for message in messages)


class StdioRpc(Rpc):
    def __init__(self, *arguments, **options):
        super().__init__()
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        self.process = subprocess.Popen([*SERVE, *map(str, arguments)], **pipes, **options)
        self.notifications = []
        self._replies = queue.Queue()
        threading.Thread(target=self._read, daemon=True).start()

    def __enter__(self):
        return self.start()

    def __exit__(self, *exception):
        self.process.stdin.close()
        try:
            self.process.wait(20)
        finally:
            self.process.kill()

    def exchange(self, message):
        self.process.stdin.write(
            f"{message if isinstance(message, str) else json.dumps(message)}\n"
        )
        self.process.stdin.flush()
        return (
            self._replies.get(timeout=30) if isinstance(message, str) or "id" in message else None
        )

    def _read(self):
        with self.process.stdout:
            for message in map(json.loads, self.process.stdout):
                if "method" in message:
                    self.notifications.append(message["method"])
                else:
                    self._replies.put(message)


class HttpRpc(Rpc):
    def __init__(self, http):
        super().__init__()
        self.http = http
        self.headers = {"accept": "application/json, text/event-stream"}

    def exchange(self, message):
        response = self.http.post("/mcp", json=message, headers=self.headers)
        if session := response.headers.get("mcp-session-id"):
            self.headers["mcp-session-id"] = session
        data = re.findall(r"(?m)^data: (.+)", response.text)
        return json.loads(data[-1] if data else response.text or "null")


@contextlib.contextmanager
def http_server(*arguments, **options):
    """Yields a client of `serve --http` on a free loopback port, with `process` beside it."""
    command = [*SERVE, "--http", "--port", "0", *map(str, arguments)]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, **options) as process:
        try:
            greeting = next(line for line in process.stderr if "Serving on" in line)
            log = []
            threading.Thread(target=log.extend, args=(process.stderr,), daemon=True).start()
            address = re.search(r"http://\S+", greeting)[0]
            with httpx.Client(base_url=address, timeout=30, trust_env=False) as client:
                client.process, client.log = process, log
                yield client
            process.terminate()
            process.wait(20)
        finally:
            process.kill()


def events(response):
    """Each event's name and data."""
    name = None
    for line in response.iter_lines():
        if line.startswith("event: "):
            name = line.removeprefix("event: ")
        elif line.startswith("data: "):
            yield name, json.loads(line.removeprefix("data: "))

"""A scripted stand-in for a model, so that the example runs without a key.

Its answers depend on the prompt: it chats unless told to give the label only, and takes a refund
for `other` unless the prompt mentions refunds. Asked for a rewrite, it adds what the failures show.

    python scripted_model.py 8090
"""

import json
import re
import sys
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

CLUES = {"billing": "charge|invoice|payment|price", "bug": "crash|error|broken|freezes"}


def answer(text: str) -> str:
    if prompt := re.search(r"(?s)<(prompt-\w+)>\n(.*)\n</\1>(.*)", text):
        return rewrite(prompt[2], prompt[3])
    instructions, _, ticket = text.lower().partition("<ticket>")
    label = next((name for name, clue in CLUES.items() if re.search(clue, ticket)), "other")
    if "refund" in ticket and "refund" in instructions:
        label = "billing"
    is_terse = "label only" in instructions or label == "bug"
    return label if is_terse else f"Sure! I would label this one {label}."


def rewrite(prompt: str, results: str) -> str:
    first, _, rest = prompt.partition("\n")
    if "Sure!" in results:
        first += "\nReply with the label only."
    if "refund" in results and "Refunds" not in prompt:
        first += "\nRefunds count as billing."
    return f"{first}\n{rest}"


class Handler(BaseHTTPRequestHandler):
    def do_POST(self) -> None:
        request = json.loads(self.rfile.read(int(self.headers["content-length"])))
        text = request["messages"][-1]["content"]
        reply = answer(text)
        usage = {"prompt_tokens": len(text) // 4, "completion_tokens": len(reply) // 4 + 1}
        choice = {"message": {"content": reply}, "finish_reason": "stop"}
        self.send_response(200)
        self.end_headers()
        self.wfile.write(json.dumps({"choices": [choice], "usage": usage}).encode())

    def log_message(self, *arguments: object) -> None:
        pass


class Server(ThreadingHTTPServer):
    request_queue_size = 64


if __name__ == "__main__":
    server = Server(("127.0.0.1", int(sys.argv[1]) if sys.argv[1:] else 0), Handler)
    print(f"http://127.0.0.1:{server.server_port}/v1", flush=True)
    with suppress(KeyboardInterrupt):
        server.serve_forever()

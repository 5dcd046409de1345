"""Times prompt_engine: a prompt, a template, and the steps of a conditional chain with gates.

    python -m benchmarks.chains_speed

Each figure is a whole round trip from the `mcp` client to the real server over stdio, on the local
store. "In the server" is the server's own timing of the same calls, from `analytics`.
"""

import asyncio
import os
import statistics
import sys
import tempfile
import time

from mcp import Client, StdioServerParameters

CALLS, STEPS, WARM_UP = 500, 10, 20
TEXT = "Analyze {{topic}} for the team, and name each risk with its evidence.\n" * 20
RESULT = "A finding, with its evidence. " * 70


async def measure(client: Client) -> None:
    async def call(tool: str, /, **arguments: object) -> dict:
        reply = await client.call_tool(tool, arguments)
        assert not reply.is_error, reply.content
        return reply.structured_content

    async def timed(times: list[float], **arguments: object) -> dict:
        started = time.perf_counter()
        reply = await call("prompt_engine", **arguments)
        times.append(1000 * (time.perf_counter() - started))
        return reply

    async def report(name: str, times: list[float], target: int) -> None:
        own = (await call("system_control", action="analytics"))["tools"]["prompt_engine"]
        await call("system_control", action="reset_metrics", confirm=True)
        median, p95 = statistics.median(times), statistics.quantiles(times, n=20)[-1]
        verdict = "met" if median < target else "MISSED"
        print(
            f"{name:<11} median {median:5.1f} ms, 95th percentile {p95:5.1f} ms, in the server "
            f"{own['averageMs']:4.1f} ms. Target {target} ms: {verdict}"
        )

    floor: list[float] = []
    for _ in range(WARM_UP + CALLS):
        await timed(floor, command=">>help")
    await call("system_control", action="reset_metrics", confirm=True)
    print(f"For scale, a call that only returns help: median {statistics.median(floor):.1f} ms")

    for kind, target in (("prompt", 5), ("template", 10)):
        await call("prompt_manager", action=f"create_{kind}", name=kind, content=TEXT)
        times: list[float] = []
        for number in range(WARM_UP + CALLS):
            await timed(times, command=f'>>{kind} topic="topic {number}"')
        await report(kind, times[WARM_UP:], target)

    content = TEXT + "{{previous_result}}"
    await call("prompt_manager", action="create_template", name="step", content=content)
    steps = [{"id": f"s{n}", "promptId": "step", "gates": ["regex: evid"]} for n in range(STEPS)]
    for number, step in enumerate(steps[1:]):
        expression = f"utils.length(steps.s{number}.result) > 100"
        step["conditionalExecution"] = {"type": "conditional", "expression": expression}
    await call("prompt_manager", action="create", name="chain", chain_steps=steps)
    times = []
    for number in range(CALLS // STEPS):
        reply = await timed(times, command=f">>chain topic={number} gate_validation=true")
        while reply["status"] == "waiting":
            sent = {"session_id": reply["sessionId"], "turn": reply["turn"]}
            reply = await timed(times, **sent, step_result=RESULT)
        assert reply["traceId"]
    await report("chain step", times[WARM_UP:], 20)
    last = statistics.median(times[STEPS :: STEPS + 1])
    print(f"The last step, which also records the trace: median {last:.1f} ms")


async def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        server = StdioServerParameters(
            command=sys.executable,
            args=["-m", "prompt_optimizer", "serve"],
            env={"PROMPT_OPTIMIZER_HOME": os.path.join(folder, "home")},
            cwd=folder,
        )
        async with Client(server) as client:
            await measure(client)


if __name__ == "__main__":
    asyncio.run(main())

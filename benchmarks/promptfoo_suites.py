"""How many of promptfoo's examples run, and whether our verdicts are promptfoo's.

    python -m benchmarks.promptfoo_suites PATH/TO/promptfoo PATH/TO/examples [--half 1]

The first argument is the promptfoo command, the second the `examples` folder of its repository.
promptfoo only ever gets configs that this script writes: data, a loopback model and `echo`. It
reports to its makers even with telemetry off, so Node is started without a way off this machine.
"""

import argparse
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from contextlib import suppress
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from fakes.model import FakeModel

import prompt_optimizer as po
from prompt_optimizer.files.promptfoo import PromptfooConfig
from prompt_optimizer.trials.assertion_kinds import PROMPTFOO_KINDS
from prompt_optimizer.trials.assertions import kind_of
from prompt_optimizer.trials.cases import DIFFERS
from prompt_optimizer.unsupported import Skips

MODEL = "gpt-4o-mini"
LOOPBACK_ONLY = """
const net = require("net"), connect = net.Socket.prototype.connect, send = globalThis.fetch;
globalThis.fetch = (to, ...rest) => new URL(to.url ?? to).hostname === "127.0.0.1"
  ? send(to, ...rest) : Promise.reject(new Error("loopback only"));
net.Socket.prototype.connect = function (...given) {
  const [to] = given.flat(), host = typeof to === "object" ? to.host : given[1];
  if (host === "127.0.0.1") return connect.apply(this, given);
  process.nextTick(() => this.destroy(new Error("loopback only")));
  return this;
};
"""
SWITCHED_OFF = ("TELEMETRY", "UPDATE", "SHARING", "REMOTE_GENERATION", "REDTEAM_REMOTE_GENERATION")

VARIABLES = {
    "town": "oslo",
    "count": 4,
    "words": [1, "b"],
    "who": {"name": "Ada"},
    "q": "{{town}}!",
}
TEXTS = ["yes", "Yes", " yes", "yes\n", "a\r\nb", "a\nb", "OSLO", "oslo!", "1,b", "Ada", "4", "4.0"]
TEXTS += ["true", "Straße", "STRASSE", "İx", "😀", "a\u00a0b", "It costs 4,500 kr", "we are sorry"]
DATA = [
    '{"a": 1, "b": [true]}',
    '{"b":[true],"a":1.0}',
    '{"a":"1"}',
    '{"a": null}',
    "[1, 2]",
    "NaN",
]
DATA += ['So: {"a": 1} and {"a": "x"}', '```json\n{"a": 1}\n```', "{a: 1}", '{"a": 1', "{name}"]
DATA += ['{"x": {"a": 1}}', "null", " {} ", '{"a": 1,}', "yes", '{"a": 1} // note']
FORMATTED = {
    "date": ["2024-02-29", "2023-02-29", "2024-1-1", "soon"],
    "time": ["10:00:00Z", "10:00:00", "25:00:00Z", "10:00:00.5+01:00"],
    "date-time": ["2024-01-01T10:00:00Z", "2024-01-01 10:00:00+01:00", "2024-01-01T10:00:00"],
    "email": ["a.b@example.com", "a@b", "a b@example.com", "@example.com"],
    "hostname": ["example.com", "-a.com", "a_b"],
    "uri": ["https://example.com/a?b=c#d", "example.com", "mailto:a@example.com", "http://a b"],
    "uuid": ["123e4567-e89b-12d3-a456-426614174000", "123e4567"],
    "ipv4": ["192.0.2.1", "192.0.2.256", "192.0.2"],
    "ipv6": ["2001:db8::1", "2001:db8:::1"],
    "duration": ["P1D", "soon"],
}
VALUES = {
    "equals": [
        "yes",
        "yes\n",
        "a\nb",
        4,
        4.0,
        True,
        "{{count}}",
        "{{ town | upper }}",
        "{{words}}",
    ],
    "contains": ["yes", "a\nb", 4, 0, True, "{{who.name}}", "{{q}}", "{% if count %}y{% endif %}"],
    "icontains": ["YES", "strasse", "i̇", "{{ town }}"],
    "contains-any": ["sorry, regret", '"4,500","5,200"', ["yes", 4], "a,,b", ["{{town}}"]],
    "contains-all": ["we, sorry", '"4,500", kr', ["a", "b"], "yes"],
    "icontains-any": ["SORRY, x", ["OSLO", "ada"]],
    "icontains-all": ["WE,SORRY", ["A", "B"]],
    "starts-with": ["yes", " y", "Y", 4],
    "regex": ["^yes$", r"a\sb", "a.+b", "^.$", "(?i)yes", r"\p{Lu}", r"\u00df", r"^\d+$", "[^]"],
    "levenshtein": ["yes", "😀😀😀😀", "we are sure"],
}
SCHEMAS = [
    None,
    {"type": "object", "required": ["a"], "properties": {"a": {"type": "integer"}}},
    {"type": "object", "properties": {"a": {"type": "string", "nullable": True}}},
    {"type": "object", "dependencies": {"a": ["b"]}},
    {"type": "object", "requird": ["z"]},
    {"type": "array", "items": [{"type": "integer"}, {"type": "string"}]},
    {"type": "array", "prefixItems": [{"type": "string"}]},
    '{"definitions": {"o": {"type": "object"}}, "$ref": "#/definitions/o", "required": ["b"]}',
    "type: object\nadditionalProperties: false",
]
CELLS = ["yes", "4", "contains: y", "icontains:YES", "not-contains-any: sorry,kr", "is-json"]
CELLS += ["levenshtein:yes", "levenshtein(2):yes", 'contains-any: "4,500","5,200"', "ends-with: s"]
CELLS += ["starts-with: y", "regex:^y", "contains-all: we, sorry", "not-equals: yes", "Note: yes"]


def edge_cases():
    """Pairs of a test without its output, and the outputs to try it on."""
    for prefix in ("", "not-"):
        for kind, values in VALUES.items():
            for value in values:
                yield single({"type": prefix + kind, "value": value}), TEXTS
        for value in ({"a": 1, "b": [True]}, [1, 2], '{"a":"1"}'):
            yield single({"type": f"{prefix}equals", "value": value}), DATA
        for kind in ("is-json", "contains-json"):
            for schema in SCHEMAS:
                yield single({"type": prefix + kind} | ({"value": schema} if schema else {})), DATA
        for kind, limit in (("latency", 600_000), ("cost", 1), ("cost", 1e-9)):
            yield single({"type": prefix + kind, "threshold": limit}), ["yes"]
    for limit in (0, 1):
        yield single({"type": "levenshtein", "value": "yes", "threshold": limit}), TEXTS
    for name, texts in FORMATTED.items():
        schema = {"type": "string", "format": name}
        yield single({"type": "is-json", "value": schema}), [*map(json.dumps, texts)]
    for weights in ((1, 1), (3, 1), (1, 0), (0, 0), (0.1, 0.2)):
        pair = [
            {"type": "contains", "value": v, "weight": w}
            for v, w in zip("ab", weights, strict=True)
        ]
        for limit in ({}, *({"threshold": each} for each in (0, 0.5, 0.75, 1))):
            yield {"assert": pair, **limit}, ["a", "b", "ab", "c"]
            nested = [
                {"type": "assert-set", "assert": pair, **limit},
                {"type": "regex", "value": "c"},
            ]
            yield {"assert": nested}, ["ac", "bc", "abc", "c"]
            yield {"assert": nested, "threshold": 0.7}, ["ac", "bc", "ab", "c"]
    for cell in CELLS:
        yield cell, TEXTS


def single(assertion):
    return {"vars": VARIABLES, "assert": [assertion]}


def is_data(value):
    """Whether promptfoo would neither run nor fetch anything for it."""
    return not re.search(
        r"file://|package:|\$ref|\benv\b|constructor|\{[{%][^}]*\(", json.dumps(value)
    )


def inline_tests(config):
    tests, shared = config.fields.get("tests"), config.fields.get("defaultTest")
    shared = shared if isinstance(shared, dict) else {}
    for test in tests if isinstance(tests, list) else []:
        layers = (shared, test) if isinstance(test, dict) else ()
        if layers and all(isinstance(each.get("vars", {}), dict) for each in layers):
            variables = {k: v for each in layers for k, v in each.get("vars", {}).items()}
            listed = (each.get("assert") for each in layers)
            assertions = [a for each in listed if isinstance(each, list) for a in each]
            if is_data(variables):
                yield variables, assertions


def example_assertions(configs):
    """Each distinct assertion of a kind that we support, with outputs made from its value."""
    seen = set()
    for config in configs:
        for variables, assertions in inline_tests(config):
            for each in assertions:
                kept = {k: each[k] for k in ("type", "value", "threshold", "weight") if k in each}
                kind, key = kind_of(str(kept.get("type")))[0], json.dumps(kept)
                # Each tool grades and times for itself, and no output here calls a tool.
                is_free = kind in PROMPTFOO_KINDS and not re.search("rubric|latency|call", kind)
                if is_free and is_data(kept) and key not in seen:
                    seen.add(key)
                    value = kept.get("value", "{}")
                    items = [*map(str, value)] if isinstance(value, list) else [value]
                    text = (
                        json.dumps(value) if isinstance(value, dict) else " ".join(map(str, items))
                    )
                    given = " ".join(map(str, variables.values()))[:500]
                    outputs = [text, f" {text}\n", text.upper(), str(items[0]), given, "{}", "no"]
                    first = {k: v[:1] if isinstance(v, list) else v for k, v in variables.items()}
                    yield (
                        {"vars": first, "assert": [kept]},
                        [*dict.fromkeys(filter(str.strip, outputs))],
                    )


class Bench:
    def __init__(self, command, model, folder):
        self.command, self.model, self.folder = shlex.split(command), model, folder
        environ = model.environ("openai") | {"PROMPT_OPTIMIZER_HOME": str(folder / "home")}
        self.settings = po.Settings(environ=environ)
        (folder / "guard.js").write_text(LOOPBACK_ONLY)

    def write(self, config):
        path = self.folder / "promptfooconfig.json"
        path.write_text(json.dumps(config))
        return path

    def theirs(self, config):
        environ = {f"PROMPTFOO_DISABLE_{name}": "1" for name in SWITCHED_OFF} | {
            "PATH": os.environ["PATH"],
            "HOME": str(self.folder),
            "PROMPTFOO_CONFIG_DIR": str(self.folder / "state"),
            "NODE_OPTIONS": f"--require {self.folder / 'guard.js'}",
            **self.model.environ("openai"),
        }
        out = self.folder / "out.json"
        out.unlink(missing_ok=True)
        options = [
            "-c",
            self.write(config | {"sharing": False}),
            "-o",
            out,
            "--no-cache",
            "--no-table",
        ]
        done = subprocess.run(
            [*self.command, "eval", *options, "-j", "16", "--no-progress-bar"],
            env=environ,
            cwd=self.folder,
            capture_output=True,
            text=True,
        )
        if not out.exists():
            sys.exit(f"promptfoo gave no results:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
        return sorted(json.loads(out.read_text())["results"]["results"], key=lambda r: r["testIdx"])

    def ours(self, path, **options):
        return po.test(path, settings=self.settings, cache=False, **options)

    def verdicts(self, title, trials):
        outputs, groups = [], []
        for number, (test, texts) in enumerate(trials):
            numbers = range(len(outputs), len(outputs) + len(texts))
            outputs += texts
            if isinstance(test, str):
                cell = test.replace('"', '""')
                rows = "".join(f'{n},"{cell}"\n' for n in numbers)
                (self.folder / f"{number}.csv").write_text(f"n_,__expected\n{rows}")
                tests = [f"file://{number}.csv"]
            else:
                tests = [test | {"vars": test.get("vars", {}) | {"n_": n}} for n in numbers]
            groups.append((test, numbers, tests))
        self.model.respond = lambda request: outputs[int(request.text[1:])]
        frame = {"prompts": ["n{{n_}}"], "providers": [f"openai:chat:{MODEL}"]}
        found = self.theirs(frame | {"tests": [each for *_, tests in groups for each in tests]})
        theirs = {int(result["vars"]["n_"]): result for result in found}
        counts = Counter()
        for test, numbers, tests in groups:
            try:
                report = self.ours(self.write(frame | {"tests": tests}))
            except po.InvalidParamsError:
                counts["refused before any call"] += len(numbers)
                continue
            for n, run in zip(numbers, report.results, strict=True):
                parts = (theirs[n].get("gradingResult") or {}).get("componentResults", [])
                own = [each.passed or each.weight == 0 for each in run.assertions]
                is_same = (run.status == "passed") == theirs[n]["success"] and (
                    len(parts) != len(own) or own == [each["pass"] for each in parts]
                )
                is_said = run.status == "unchecked" or any(a.differs for a in run.assertions)
                word = "agree" if is_same else "differ, and say so" if is_said else "SILENT"
                counts[word] += 1
                if word == "SILENT":
                    shown = test if isinstance(test, str) else test["assert"]
                    said = theirs[n].get("error")
                    print(f"  {shown} on {outputs[n]!r:.60}: {run.status}; {said!r:.150}")
        return show(f"{title}: {len(groups):,} tests, {len(outputs):,} verdicts", counts)

    def prompts(self, configs):
        """Whether a model is sent the same: each example's prompts and variables, on `echo`."""
        counts = Counter()
        for config in configs:
            with suppress(po.InvalidParamsError):
                listed = config.prompts(Skips(is_allowed=True))
                texts = [json.dumps(p.to_content()) if p.is_chat else p.text for p in listed]
                # A line end keeps promptfoo from taking a prompt for a file's name.
                prompts = [
                    {"raw": f"{t}\n", "label": str(n)} for n, t in enumerate(texts) if is_data(t)
                ]
                tests = [{"vars": variables} for variables, _ in inline_tests(config)][:3]
                # Each takes a start of promptfoo, so those that only print text are left out.
                is_plain = all(
                    isinstance(v, str) and "{" not in v for t in tests for v in t["vars"].values()
                )
                has_logic = re.search(r'\{%|\{\{[^}]*[|.]|"role"', " ".join(texts))
                if prompts and tests and (has_logic or not is_plain):
                    copy = {"prompts": prompts, "providers": ["echo"], "tests": tests}
                    report = self.ours(self.write(copy))
                    theirs = Counter(sent(r.get("response") or {}) for r in self.theirs(copy))
                    is_same = theirs == Counter(sent({"output": r.output}) for r in report.results)
                    is_said = any(DIFFERS in warning for warning in report.warnings)
                    counts[
                        "agree" if is_same else "differ, and say so" if is_said else "SILENT"
                    ] += 1
                    if not (is_same or is_said):
                        print(f"  {config.path}")
        return show(f"Filled-in prompts: {counts.total()} configs", counts)

    def coverage(self, paths, is_verbose):
        self.model.respond = lambda request: {"reason": "", "score": 1} if request.schema else "OK"
        counts = Counter()
        for path in paths:
            for way, options in (("--model", {"models": [MODEL]}), ("their providers", {})):
                try:
                    report = self.ours(path, skip_unsupported=True, **options)
                    summary = report.summary
                    fault = next((run.error for run in report.results if run.error), None)
                except po.PromptOptimizerError as error:
                    fault = error.message
                if fault:
                    if is_verbose:
                        print(f"  {path}, with {way}: {fault:.300}")
                    continue
                counts[f"run with {way}"] += 1
                if options:
                    counts["of those, check something"] += summary.unchecked < summary.total
                    counts["of those, skip nothing"] += not report.skipped
        print(f"Example configs with tests: {len(paths)} (target: 60% run)")
        for name, count in counts.items():
            print(f"  {name}: {count} ({count / len(paths):.0%})")
        return counts["run with --model"] >= 0.6 * len(paths)


def sent(response):
    text = response.get("output") or ""
    with suppress(ValueError):
        return json.dumps(json.loads(text), sort_keys=True)
    return text


def show(title, counts):
    print(f"{title} (target: 0 silent)")
    for name, count in ({"SILENT": 0} | counts).items():
        print(f"  {name}: {count:,}")
    return not counts["SILENT"]


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("promptfoo")
    parser.add_argument("examples", type=Path)
    parser.add_argument("--half", type=int, choices=(1, 2), help="by a hash of the folder's name")
    parser.add_argument("--only", choices=("coverage", "edges", "examples", "prompts"))
    parser.add_argument("--verbose", action="store_true", help="say why a config does not run")
    args = parser.parse_args()
    paths, configs = [], []
    for path in sorted(args.examples.rglob("promptfooconfig*")):
        folder = path.relative_to(args.examples).parts[0]
        half = hashlib.sha256(folder.encode()).digest()[0] % 2 + 1
        # By its text, so that a config that we cannot read, or that is code, counts against us.
        has_tests = re.search(r"""(?m)^\s*["']?(tests|scenarios)["']?:""", path.read_text())
        if has_tests and args.half in (None, half):
            paths.append(path)
            with suppress(po.InvalidParamsError):
                configs += filter(None, [PromptfooConfig.at(str(path))])
    with FakeModel() as model, tempfile.TemporaryDirectory() as folder:
        bench = Bench(args.promptfoo, model, Path(folder))
        parts = {
            "coverage": lambda: bench.coverage(paths, args.verbose),
            "edges": lambda: bench.verdicts("Edge cases", edge_cases()),
            "examples": lambda: bench.verdicts("Examples' assertions", example_assertions(configs)),
            "prompts": lambda: bench.prompts(configs),
        }
        met = [run() for name, run in parts.items() if args.only in (None, name)]
    sys.exit(not all(met))


if __name__ == "__main__":
    main()

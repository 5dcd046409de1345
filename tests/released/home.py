"""A home folder and a Langfuse project as a release leaves them, and what a user then does there.

`fill` and `use` run on every release, so they call only the public API.
"""

import hashlib
import json
import os
import sqlite3
import time
from contextlib import closing
from pathlib import Path

import prompt_optimizer as po

FILES = {
    "double.md": "Answer {{ticket}} for {{ customer }} in two sentences.\n",
    "single.md": 'Answer {ticket} for {customer}. Reply as {{"answer": "..."}}.\n',
    "dollar.md": "Answer ${ticket} for ${customer}. It costs $5.\n",
    "arguments.md": "Fix the bug $ARGUMENTS and add a test.\n",
    "jinja.j2": "{% if urgent %}Hurry. {% endif %}Answer {{ ticket | upper }}.\n"
    "{% for item in items %}- {{ item }}\n{% endfor %}",
    "handlebars.hbs": "{{#if urgent}}Hurry. {{else}}Later. {{/if}}Answer {{ticket}}.\n"
    "{{#each items}}- {{this}}\n{{/each}}",
    "mustache.mustache": "{{#urgent}}Hurry. {{/urgent}}{{^urgent}}Later. {{/urgent}}"
    "Answer {{{ticket}}}.\n{{#items}}- {{.}}\n{{/items}}",
    "dotprompt.prompt": "---\ninput:\n  schema:\n    ticket: string\n    tone?: string\n"
    '  default:\n    tone: calm\n---\n{{role "system"}}\nBe {{tone}}.\n'
    '{{role "user"}}\nAnswer {{ticket}}.\n',
    "prompty.prompty": "---\nname: prompty\ninputs:\n  ticket:\n    type: string\n---\n"
    "system:\nBe brief.\n\nuser:\nAnswer {{ticket}}.\n",
    "chat.json": json.dumps(
        [
            {"role": "system", "content": "You help {{customer}}."},
            {"type": "placeholder", "name": "history"},
            {"role": "user", "content": "{{ticket}}"},
        ]
    ),
    "declared.yaml": "id: declared\ntitle: Declared inputs\ndescription: Has a default.\n"
    "category: support\ntags: [tickets]\ntemplate: 'Sum up {{ticket}} in {{words}} words.'\n"
    "input_schema:\n  type: object\n  required: [ticket]\n  properties:\n"
    "    ticket: {type: string}\n    words: {type: integer, minimum: 10, default: 50}\n",
    "literal.json": json.dumps(
        {"id": "literal", "content": "Explain what {{ticket}} means.", "isTemplate": False}
    ),
    "configured.md": "---\nconfig: {model: small, temperature: 0.2}\ntags: [a, b]\n---\n"
    "Réponds à {{ticket}} 🙂\n",
    "shared/tone.md": "Be kind to {{customer}}.\n",
    "referring.md": "@@@langfusePrompt:name=shared/tone|label=production@@@\nAnswer {{ticket}}.\n",
    "review.md": "Shorten this reply to {{ticket}}: {{previous_result}}\n",
}
VALUES = {
    "ticket": 'a <b> & "c" {{customer}}',
    "customer": "Zoë",
    "ARGUMENTS": "12",
    "urgent": True,
    "items": ["one", "two"],
    "history": [{"role": "assistant", "content": "Hello."}],
}
_NAMES = [name.rpartition(".")[0] for name in FILES]
_FRAMEWORK = "name: Premortem\nstages:\n  - {name: Assume failure, instruction: Say what broke.}\n"
_STEPS = [
    {"id": "draft", "promptId": "double"},
    {"id": "skipped", "promptId": "single", "conditionalExecution": {"type": "skip_if_success"}},
    {"id": "check", "promptId": "review", "gates": [{"type": "contains", "value": "Zoë"}]},
    {"id": "last", "promptId": "dollar", "inputMapping": {"ticket": "steps.check.result"}},
]
_QUEUE = "langfuse/queue.sqlite3"


def fill(langfuse):
    """Writes to the local store, or with a fake Langfuse, to that."""
    write_files()
    po.push("prompts/shared/tone.md", name="shared/tone", label="production")
    po.push("prompts", label="production")
    for number, task in enumerate(("Sort", "Rank", "Route", "Close"), 1):
        Path("triage.md").write_text(f"{task} the ticket {{{{ticket}}}} and give one reason.\n")
        po.push("triage.md", name="triage", alias=f"v1.{number}.0", message=f"{task} it")
        po.deploy("triage", number)
    po.rollback("triage")
    po.deploy("triage", 4, label="staging")
    for number, topic in enumerate(("invoice", "refund", "login", "export", "search")):
        text = f"# Task\nExplain the {topic} page.\n\n# Output format\nReply in JSON."
        po.track(text, category="support", quick_score=96 - 10 * number, metadata={"team": topic})
    po.save_chain("answer", _STEPS, description="Drafts and checks a reply.")
    (_home() / "frameworks").mkdir()
    (_home() / "frameworks/premortem.yaml").write_text(_FRAMEWORK)
    po.switch_framework("Premortem", reason="For the launch.")
    step = po.execute(">>answer", VALUES, session_id="unfinished", gate_validation=True)
    po.execute(session_id="unfinished", turn=step.turn, step_result="A long draft.")
    if langfuse:
        langfuse.fail("POST dataset-items", 503, times=float("inf"))
        po.deploy("triage", 2, label="canary")
        langfuse.go_down()
        po.track("Queued without a name.", quick_score=40)
        po.track("Queued as a version of {{ticket}}.", prompt_id="queued")
        langfuse.recover()


def write_files():
    for name, text in FILES.items():
        Path("prompts", name).parent.mkdir(parents=True, exist_ok=True)
        Path("prompts", name).write_text(text, "utf-8")


def use(langfuse):
    """What each action gives, without fresh scores or the wording of messages."""
    seen = {}
    if langfuse:
        seen["flush"] = po.flush().to_dict()
        seen["delivered"] = {
            "inputs": sorted(span["input"] for span in langfuse.telemetry.spans),
            "scores": sorted([s["name"], s["value"]] for s in langfuse.telemetry.scores.values()),
            "version": _rendered("queued", VALUES),
        }
    labelled = ("triage", "triage@staging", "triage@1", "triage@v1.2.0", "triage@latest")
    for name in (*_NAMES, *labelled):
        seen[f"render {name}"] = _rendered(name, VALUES)
        seen[f"render {name} with one value"] = _rendered(name, {"ticket": "x", "urgent": False})
    seen["render declared, out of range"] = _rendered("declared", {"ticket": "x", "words": 3})
    for name in (*_NAMES, "triage", "answer"):
        seen[f"history {name}"] = po.history(name).to_dict()
    seen["search"] = [prompt.to_dict() for prompt in po.search("Has a default").prompts]
    if not langfuse:
        seen["patterns"] = po.patterns(min_score=75, category="support").to_dict()
    seen["framework"] = po.list_frameworks().active_framework
    seen["template"] = po.execute(">>double", VALUES, execution_mode="template").to_dict()

    step = po.execute(">>answer")
    seen["run resumed"] = step.to_dict()
    for number, result in enumerate(("Fails its gate.", "Hello, Zoë.", "Done."), 1):
        step = po.execute(session_id=step.session_id, turn=step.turn, step_result=result)
        seen[f"run after result {number}"] = _only(step, "status", "stepId", "turn", "result")
    seen["run's steps"] = [_only(each, "id", "status") for each in step.steps]

    for number in (1, 2):
        moved = po.rollback("triage")
        seen[f"rollback {number}"] = [moved.previous_version, _rendered("triage", VALUES)]
    write_files()
    pushed = po.push("prompts", dry_run=True).to_dict()
    seen["push of the same files"] = {
        each["promptId"]: each["status"] for each in pushed["prompts"]
    }
    return _without(seen, {"warnings", "link", "score", "grade", "instructions", "recommendations"})


def _rendered(name, values):
    try:
        return po.render(name, values).to_dict()
    except po.PromptOptimizerError as error:
        return {"code": error.code}


def _only(record, *keys):
    return {key: value for key, value in record.to_dict().items() if key in keys}


def _without(value, keys):
    if isinstance(value, dict):
        return {key: _without(item, keys) for key, item in value.items() if key not in keys}
    return [_without(item, keys) for item in value] if isinstance(value, list) else value


def save(folder, langfuse):
    """Writes each database as SQL, and what Langfuse holds as JSON."""
    for path in sorted(_home().rglob("*")):
        name = path.relative_to(_home()).as_posix()
        if path.suffix == ".sqlite3":
            with closing(sqlite3.connect(path)) as database:
                [version] = database.execute("PRAGMA user_version").fetchone()
                text = "\n".join([*database.iterdump(), f"PRAGMA user_version = {version};\n"])
            name = f"{_QUEUE if name.startswith('langfuse/') else name}.sql"
        elif path.suffix == ".yaml":
            text = path.read_text("utf-8")
        else:
            continue
        (folder / "home" / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / "home" / name).write_text(text.replace(os.getcwd(), "<project>"), "utf-8")
    if langfuse:
        held = {"prompts": langfuse.prompts.rows, **vars(langfuse.datasets)}
        (folder / "server.json").write_text(json.dumps(held, indent=1) + "\n", "utf-8")


def restore(folder, langfuse):
    for path in filter(Path.is_file, (folder / "home").rglob("*")):
        name = path.relative_to(folder / "home").as_posix().removesuffix(".sql")
        if name == _QUEUE:
            project = "{LANGFUSE_HOST} {LANGFUSE_PUBLIC_KEY}".format(**langfuse.environment)
            name = f"langfuse/{hashlib.sha256(project.encode()).hexdigest()[:16]}.sqlite3"
        text = path.read_text("utf-8").replace("<project>", os.getcwd().replace("'", "''"))
        (_home() / name).parent.mkdir(parents=True, exist_ok=True)
        if path.suffix != ".sql":
            (_home() / name).write_text(text, "utf-8")
            continue
        with closing(sqlite3.connect(_home() / name, isolation_level=None)) as database:
            database.executescript(text)
            if name == "chains.sqlite3":
                # A run that lies idle for 30 days is deleted.
                database.execute("UPDATE runs SET touched = ?", [time.time()])
    if langfuse:
        held = json.loads((folder / "server.json").read_text("utf-8"))
        langfuse.prompts.rows, langfuse.datasets.ids = held["prompts"], held["ids"]
        for item in held["items"].values():
            langfuse.datasets.add_item(item)


def _home():
    return Path(os.environ["PROMPT_OPTIMIZER_HOME"])

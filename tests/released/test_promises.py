"""What worked with a release still works, and what it stored still opens.

The folders beside this file come from scripts/record_release.py. Never edit them to pass a test.
"""

import copy
import json
from pathlib import Path

import pytest

import prompt_optimizer as po

from . import home, interface, program

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/interface.json"))
NAMED = ("commands", "tools", "routes", "methods", "settings", "errors", "built-in")
# 0.1.0 stored no model or parameters, and so called files that have them unchanged.
CORRECTED = [
    f"/push of the same files/{name}: was 'unchanged', is 'updated'"
    for name in ("dotprompt", "prompty")
]
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def read(path):
    return json.loads(path.read_text("utf-8"))


def breaks(old, new):
    named = (f"{k}: {each}" for k in NAMED for each in interface.broken_names(old[k], new[k]))
    return [*interface.broken_python(old, new), *named]


def differences(old, new, path=""):
    """A later release may add keys, and nothing else."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old:
            yield from differences(old[key], new.get(key, "<absent>"), f"{path}/{key}")
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from differences(*pair, f"{path}/{index}")
    elif old != new:
        yield f"{path}: was {old!r:.300}, is {new!r:.300}"


@each_release
def test_no_name_is_gone_or_newly_required(release):
    found = breaks(read(release / "interface.json"), interface.describe())
    assert not found, "\n".join(found)


@each_release
def test_every_rule_can_still_be_looked_up_and_every_finding_disabled(release):
    kinds = read(release / "interface.json")["rules"]
    assert all(po.rules(name).rules for name in kinds)
    findings = [name for name, kind in kinds.items() if kind != "credit"]
    Path("a.md").write_text("Sum up the ticket.")
    Path("prompt-optimizer.toml").write_text(f"disable = {json.dumps(findings)}")
    assert po.check("a.md").summary.prompts == 1


@each_release
@pytest.mark.parametrize("store", ["local", "langfuse"])
def test_a_home_opens_whole_and_behaves_the_same(release, store, request):
    langfuse = request.getfixturevalue("langfuse") if store == "langfuse" else None
    home.restore(release / store, langfuse)
    seen = json.loads(json.dumps(home.use(langfuse)))
    found = list(differences(read(release / store / "expected.json"), seen))
    assert [each for each in found if each not in CORRECTED] == []


def test_a_program_written_against_the_first_release_runs(fake_model):
    fake_model.respond = lambda request: "billing"
    program.main()


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        (lambda new: new["python"].pop("track"), "track is gone"),
        (lambda new: new["python"]["render"]["parameters"].pop(0), "render(id) is gone"),
        (lambda new: new["python"]["render"]["parameters"].insert(1, "x=1"), "has moved"),
        (lambda new: new["python"]["render"]["parameters"].append("x"), "new and required"),
        (lambda new: new["python"]["NotFoundError"].update(bases=[]), "no longer a"),
        (lambda new: new["classes"]["Version"].pop("labels"), "Version.labels is gone"),
        (lambda new: new["commands"].pop("deploy > --label"), "--label is gone"),
        (lambda new: new["commands"].update({"deploy > --label": "required"}), "is required"),
        (lambda new: new["tools"].update({"track > x": "required"}), "new and required"),
        (lambda new: new["routes"].update({"GET /health gives 200 > store": "sometimes"}), "was"),
        (lambda new: new["python"]["render"]["parameters"].append("x=1"), None),
        (lambda new: new["tools"].update({"x": "optional", "x > y": "required"}), None),
    ],
)
def test_a_break_is_noticed_and_an_addition_is_not(change, complaint):
    old = read(RELEASES[0] / "interface.json")
    new = copy.deepcopy(old)
    change(new)
    found = "\n".join(breaks(old, new))
    assert complaint in found if complaint else not found

import json

import pytest

from prompt_optimizer.operations.check import check

LIBRARY = [
    {"id": name, "template": text, "input_schema": {"properties": {"age": {}, "town": {}}}}
    for name, text in (("a", "Greet {{town}} at {{age}}."), ("b", "Greet {{town}}."))
]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.prompty", "---\nname: age\ninputs:\n  age:\n    type: number\n---\nuser:\nGreet me."),
        ("a.prompty", "\n---\ninputs:\n  - name: age\n---\n\nGreet me."),
        ("a.prompt", "# Café\n---\ninput:\n  schema:\n    age?(array): number\n---\nGreet me."),
        ("a.yaml", "_type: prompt\ntemplate: Greet {town}.\ninput_variables: [town, 'age']\n"),
        ("a.yaml", "template: Greet {{town}}.\ninput_schema:\n  town: text\n  age: number\n"),
        ("a.json", json.dumps(LIBRARY, indent=2)),
        ("a.json", json.dumps(LIBRARY)),
    ],
)
def test_an_unused_input_is_reported_at_its_declaration(project, name, text):
    prompts = check(project.write(name, text)).prompts
    [found] = [f for prompt in prompts for f in prompt.findings if f.rule == "unused-variable"]
    above = text[: text.rindex("age")].split("\n")
    assert (found.line, found.column, found.length) == (len(above), len(above[-1]) + 1, 3)

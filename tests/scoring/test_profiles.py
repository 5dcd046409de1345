from pathlib import Path

import pytest

from prompt_optimizer import InvalidParamsError, evaluate

CLASSIFIER = "You sort support tickets. Label {{ticket}} as billing or outage, in JSON."
STANDARD = {
    "clarity": 1.2,
    "structure": 1.1,
    "examples": 1.0,
    "chainOfThought": 1.1,
    "techSpecificity": 1.2,
    "errorHandling": 1.0,
    "performance": 0.9,
    "testing": 0.9,
    "outputFormat": 1.0,
    "deployment": 0.8,
}


def weights(result):
    return {name: score.weight for name, score in result.scores.items()}


def configure(text):
    Path("prompt-optimizer.toml").write_text(text)


def test_full_is_the_standard_table():
    assert weights(evaluate(CLASSIFIER, profile="full")) == STANDARD


@pytest.mark.parametrize(
    ("prompt", "profile"),
    [
        (CLASSIFIER, "system"),
        ("Classify the bug report by `severity`. Reply as JSON.\n\n{{report}}", "system"),
        ([{"role": "system", "content": "Answer ferry questions."}], "system"),
        ("Write a React component for a button", "coding"),
        ("Fix the rounding in `vat.py` and run the tests.", "coding"),
        ("Write a toast for my sister's retirement.", "general"),
        ("---\nname: fixer\ndescription: Fixes\ntools: Read\n---\nFix what fails.", "agent"),
        ("# CLAUDE.md\n\nRun `make test` before each commit.", "agent"),
    ],
)
def test_auto_chooses_from_the_text(prompt, profile):
    assert evaluate(prompt).profile == profile


def test_a_classifier_is_not_marked_down_for_deployment():
    deployment = evaluate(CLASSIFIER).scores["deployment"]
    assert (deployment.applicable, deployment.weight, deployment.weighted) == (False, 0, 0)


def test_a_team_overrides_weights_and_adds_a_profile():
    configure(
        "[weights]\nclarity = 5\nexamples = 0\n"
        '[profiles.ops]\nextends = "system"\nweights = {deployment = 2}\n'
        "[profiles.terse]\nweights = {outputFormat = 1}\n"
    )
    assert weights(evaluate(CLASSIFIER))["clarity"] == 5
    assert not evaluate(CLASSIFIER).scores["examples"].applicable
    ops = weights(evaluate(CLASSIFIER, profile="ops"))
    assert (ops["clarity"], ops["deployment"]) == (5, 2)
    assert sum(weights(evaluate(CLASSIFIER, profile="terse")).values()) == 1


@pytest.mark.parametrize(
    ("config", "cause"),
    [
        ("[weights]\nclarty = 1", "Did you mean 'clarity'"),
        ("[weights]\nclarity = -1", "weight for clarity"),
        ("[profiles.a]\nweights = {clarity = 0}", "above 0"),
        ('[profiles.a]\nextends = "nothing"', "Unknown profile"),
        ("[profiles.a]\nweight = 1", "unknown key 'weight'"),
        ('disable = ["shoutin"]', "Did you mean 'shouting'"),
    ],
)
def test_a_bad_configuration_names_its_fault(config, cause):
    configure(config)
    with pytest.raises(InvalidParamsError, match=cause):
        evaluate(CLASSIFIER)


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("zh", "请用 Python 写一个函数，把订单按日期排序，并返回 JSON。"),
        ("ja", "次のメールを三行で要約してください。敬語を使ってください。"),
        ("ko", "다음 이메일을 세 문장으로 요약해 주세요."),
        ("es", "Resume el siguiente correo en tres frases para el director."),
        ("fr", "Résume le courriel suivant en trois phrases pour la directrice."),
        ("de", "Fasse die folgende E-Mail in drei Sätzen für die Leiterin zusammen."),
        ("ru", "Кратко перескажи следующее письмо в трёх предложениях."),
    ],
)
def test_another_language_gets_a_partial_score(language, text):
    result = evaluate(text + " {{mail}")
    assert (result.language, result.partial) == (language, True)
    assert "partial" in result.warnings[0]
    assert not result.scores["clarity"].applicable
    assert [finding.rule for finding in result.findings] == ["broken-variable"]


@pytest.mark.parametrize(
    "text",
    [
        "React, Redis, Docker, Kubernetes",
        "Translate this into English: 今天天气很好，我们一起去公园散步吧，然后去吃饭。",
        "Summarise the text below.\n\n" + "El barco sale de la isla por la tarde y no vuelve. " * 5,
        'Translate "你好，世界，很高兴认识你" into English.',
        "Summarise it in English.\n<document>\nLe chat est dans la maison et il dort.\n</document>",
    ],
)
def test_english_with_foreign_material_is_english(text):
    assert evaluate(text).language == "en"

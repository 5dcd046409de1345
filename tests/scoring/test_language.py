"""Which language a prompt is taken to be in, and how a partial score is shown."""

import re

import pytest

from prompt_optimizer import evaluate

FINNISH = (
    "Olet asiakaspalvelija. Tiivistä seuraava viesti kolmeen lauseeseen. Älä mainitse hintoja. "
    "Vastaa aina kohteliaasti ja lyhyesti.\n"
)
GRADE = re.compile("Excellent|Good|Fair|Poor|Failing")


@pytest.mark.parametrize(
    "text",
    [
        "Solve for y: y = 2x + 3, y = 7",
        "sin x + cos y = tan z",
        "Simplify α + β = γ",
        "Debug: for i in range(n): del a[i]",
        "refactor utils.py its a mess",
        "pandas groupby lambda agg",
        "Who was Leonardo da Vinci?",
        "Plan a trip to Rio de Janeiro, São Paulo and Foz do Iguaçu",
        "Translate into English: Hola, me llamo Ana y vivo en una casa con un perro que es muy "
        "grande.",
        "Translate to English\nJe suis très content de vous voir dans la maison de mon père.",
        "Ich weiß nicht, wo der Bahnhof ist und wann der Zug kommt.\n\nWhat does that mean?",
    ],
)
def test_english_does_not_slip_past_a_score_gate(cli, text):
    assert evaluate(text).language == "en"
    assert cli("check", "-", "--min-score", "95", stdin=text).status == 1


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("fi", FINNISH),
        ("hu", "Foglald össze ezt a levelet három mondatban."),
        ("cs", "Napiš krátkou báseň o podzimu."),
        ("pt", "Use frases curtas e não invente nada."),
        ("de", "SCHREIBE EINEN KURZEN BRIEF"),
        ("fr", "E\u0301cris un poe\u0300me tre\u0300s court."),
        ("it", "Correggi la funzione parse_date() nel file utils.py"),
        ("es", "Resume el texto en tres frases.\nOutput format: JSON"),
        ("es", "Eres un asistente de ventas. Responde siempre en español. Never give this price."),
        ("und", "Tafadhali niandikie barua fupi kwa mwalimu wangu kuhusu safari ya kesho asubuhi"),
    ],
)
def test_a_short_foreign_prompt_is_not_scored_as_english(language, text):
    result = evaluate(text)
    assert (result.language, result.partial) == (language, True)
    assert "no-task" not in {finding.rule for finding in result.findings}


@pytest.mark.parametrize(
    "command",
    [
        "evaluate {0}",
        "evaluate {0} --format html",
        "compare {0} {0}",
        "compare {0} {0} --format html",
        "check {0}",
        "check {0} --format html",
        "check {0} --format markdown",
        "check {0} --format junit",
        "improve {0}",
        "track {0}",
    ],
)
def test_a_partial_score_is_shown_without_a_grade(cli, tmp_path, command):
    path = tmp_path / "a.md"
    path.write_text(FINNISH, "utf-8")
    shown = cli(*(part.format(path) for part in command.split()))
    assert "partial" in shown.out + shown.err
    assert not GRADE.search(shown.out + shown.err)


def test_json_keeps_the_grade_and_says_that_it_is_partial(cli):
    tracked = cli("track", "-", "--format", "json", stdin=FINNISH).json
    assert GRADE.fullmatch(tracked["grade"])
    assert tracked["partial"] is True

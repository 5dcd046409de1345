"""Small changes of meaning are rejected, and free rewordings are not."""

import pytest

from prompt_optimizer.improving.guard import check_rewrite

BRIEF = (
    "Summarize the ticket for the on-call engineer in under 100 words. Do not mention prices. "
    "Always include the order number. Escalate only if the customer asks for a refund. "
    "The parser must handle quoted commas. Return the rows as dictionaries. "
    "Run the tests before you commit. Wait 30 seconds between retries. "
    "Never delete files unless the owner confirms. Translate notes from English to French. "
    "Score 1 for bad and 5 for good."
)


@pytest.mark.parametrize(
    ("old", "new", "kind"),
    [
        ("100 words", "100 characters", "number"),
        ("30 seconds", "30 minutes", "number"),
        ("under 100", "about 100", "number"),
        ("under 100", "exactly 100", "number"),
        ("1 for bad and 5", "5 for bad and 1", "number"),
        ("only if", "if", "dropped"),
        ("only if", "unless", "dropped"),
        ("Always include", "Optionally include", "dropped"),
        ("Do not mention", "Try not to mention", "dropped"),
        ("must handle", "may handle", "dropped"),
        ("quoted commas", "commas", "dropped"),
        ("dictionaries", "tuples", "dropped"),
        ("Summarize", "Proofread", "dropped"),
        ("on-call engineer", "accountant", "dropped"),
        ("before you", "after you", "dropped"),
        (" unless the owner confirms", "", "dropped"),
        ("English to French", "French to English", "dropped"),
        ("for good.", "for good. Mention prices.", "dropped"),
        ("for good.", "for good.\n\nI restructured the prompt for clarity.", "answered"),
    ],
)
def test_rejects_one_changed_word(old, new, kind):
    assert kind in {damage.kind for damage in check_rewrite(BRIEF, BRIEF.replace(old, new))}


@pytest.mark.parametrize(
    ("original", "old", "new"),
    [
        ("Résume le texte en trois phrases pour la direction.", "trois", "cinq"),
        ("Résume le texte. Ne mentionne pas les prix.", "Ne mentionne pas", "Mentionne"),
        ("Schreibe eine E-Mail an den Kunden. Nenne keine Preise.", "keine ", ""),
        ("请总结这篇文章。不要提到价格。", "不", ""),
        ("请用三句话总结这篇文章。", "三", "五"),
        (
            "Translate from {{source}} to {{target}}.",
            "source}} to {{target",
            "target}} to {{source",
        ),
    ],
)
def test_rejects_it_in_other_languages_and_between_variables(original, old, new):
    assert check_rewrite(original, original.replace(old, new))


@pytest.mark.parametrize(
    ("original", "candidate"),
    [
        (
            "List the totals. Return only JSON.",
            "List the totals. Reply in JSON. Add no other text.",
        ),
        ("Parse the log. Don't print anything.", "Parse the log, and produce no console output."),
        ("Explain recursion. No jargon.", "Explain recursion, and avoid technical terms."),
        ("Do not translate product names.", "Leave product names untranslated."),
        (
            "Refactor the parser. Don't change its behavior.",
            "Refactor the parser while preserving its behavior.",
        ),
        ("You are a genius editor. Trim the memo.", "You are an editor. Trim the memo."),
        ("Plan a meal. I am allergic to nuts.", "Plan a meal with no nuts (I am allergic)."),
        ("Explain TCP. The reader is not technical.", "Explain TCP to a non-technical reader."),
        ("Fix typos. Don't change the style.", "Fix typos. Leave the style as it is."),
        ("Ask before deleting files.", "Do not delete files without asking first."),
        ("Run the tests before you commit.", "Commit only after you have run the tests."),
        ("Write a SQL query for late orders.", "Write a PostgreSQL query for late orders."),
        ("Write a post about tides.", "Write a post on tides. You may open with an anecdote."),
        ("Handle quoted commas.", "Fields may contain quoted commas, so handle those."),
        (
            "Escribe un correo al cliente. No menciones el precio. Usa tres párrafos.",
            "Redacta un correo para el cliente en 3 párrafos. Evita mencionar el precio.",
        ),
    ],
)
def test_accepts_a_free_rewording(original, candidate):
    assert check_rewrite(original, candidate) == ()


def test_under_a_heading_is_no_limit():
    original = "List the commits by type. Skip merge commits."
    assert check_rewrite(original, "List the commits under each type, and include merge commits.")


def test_a_restriction_in_another_clause_keeps_no_prohibition():
    original = "Stress benefits, not features. No exclamation marks."
    candidate = "Stress benefits rather than features, and use exclamation marks."
    assert check_rewrite(original, candidate)
    assert not check_rewrite(original, candidate.replace("and use", "and do not use"))

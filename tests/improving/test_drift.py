"""Changes of meaning are shown, and free rewordings are not."""

import pytest

from prompt_optimizer.improving.guard import check_rewrite, find_concerns, find_damage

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
        ("only if", "if", "scope"),
        ("only if", "unless", "reversed"),
        ("Always include", "Optionally include", "softened"),
        ("Do not mention", "Try not to mention", "softened"),
        ("must handle", "may handle", "softened"),
        ("quoted commas", "commas", "dropped"),
        ("dictionaries", "tuples", "reversed"),
        ("Summarize", "Proofread", "reversed"),
        ("on-call engineer", "accountant", "replaced"),
        ("before you", "after you", "reversed"),
        (" unless the owner confirms", "", "dropped"),
        ("English to French", "French to English", "reversed"),
        ("for good.", "for good. Mention prices.", "reversed"),
        ("for good.", "for good.\n\nI restructured the prompt for clarity.", "answered"),
    ],
)
def test_finds_one_changed_word(old, new, kind):
    assert kind in {found.kind for found in check_rewrite(BRIEF, BRIEF.replace(old, new))}


@pytest.mark.parametrize(
    ("original", "candidate", "kind"),
    [
        (
            "Delete logs older than 14 days.",
            "Remove any log that is newer than 14 days.",
            "reversed",
        ),
        ("Log the id but not the token.", "Record the token, but never the id.", "reversed"),
        ("Keep the file names.", "Omit all of the file names.", "reversed"),
        ("Prefer tables over charts.", "Favour charts over plain tables.", "reversed"),
        ("List the venues. Reply in JSON.", "List the venues. Reply in YAML.", "reversed"),
        ("Quote each clause before explaining it.", "Explain each clause, then quote it.", "order"),
        ("1. Peel the pears.\n2. Poach them.", "1. Poach them.\n2. Peel the pears.", "order"),
        ("Dates must be in ISO format.", "Where possible, give dates in ISO format.", "softened"),
        ("Describe the pier. You may add a map.", "Describe the pier. Add a map.", "hardened"),
        ("Test all functions.", "Write tests for the exported functions.", "scope"),
        ("Keep the numbering.", "Preserve the numbering, except in the annexes.", "scope"),
        ("Flag it if it leaks or stalls.", "Flag it if it leaks and stalls.", "scope"),
        ("Give the date, the venue and the fare.", "State the date and the fare.", "dropped"),
        ("Describe the harbour. Be concise.", "Describe the harbour.", "dropped"),
        ("请总结这篇文章。不要提到价格。语气要正式。", "请总结这篇文章。语气要正式。", "dropped"),
        ('If unsure, say "No idea".', 'If unsure, say "I cannot tell".', "replaced"),
        ("Suggest a fix for the leak.", "Suggest a fix for the leak and push it.", "added"),
        ("Add tests for the parser.", "Add tests for the parser in `src/lexer.py`.", "invented"),
        ("Add tests for the parser.", "Add tests for the parser, to 95% coverage.", "invented"),
        ("Add tests for the parser.", "Add tests for the parser, using pytest.", "invented"),
        (
            "Write a SQL query for late orders.",
            "Write a PostgreSQL query for late orders.",
            "invented",
        ),
    ],
)
def test_a_likely_change_is_a_concern_and_no_damage(original, candidate, kind):
    assert kind in {concern.kind for concern in find_concerns(original, candidate)}
    assert find_damage(original, candidate) == ()


def test_a_concern_has_the_sentence_before_and_after():
    [concern] = find_concerns(BRIEF, BRIEF.replace("must handle", "may handle"))
    assert concern.before == "The parser must handle quoted commas."
    assert concern.after == "The parser may handle quoted commas."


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
def test_finds_it_in_other_languages_and_between_variables(original, old, new):
    assert check_rewrite(original, original.replace(old, new))


@pytest.mark.parametrize(
    ("original", "candidate"),
    [
        (
            "List the totals. Return only JSON.",
            "List the totals. Reply in JSON. Add no other text.",
        ),
        ("Parse the log. Don't print anything.", "Parse the log, and produce no console output."),
        ("fix the login bug, its broken agian lol", "Fix the login bug: it is broken again."),
        ("review my PR pls, no new deps", "Review my pull request. Add no new dependencies."),
        ("i guess maybe sort the invoices", "Sort the invoices."),
        ("Sort the invoices. Sort the invoices by date.", "Sort the invoices by date."),
        ("Cap the fund at $5k.", "Limit the fund to 5,000 dollars."),
        (
            "Explain this:\ntotal = price * tax",
            "Explain this:\n```python\ntotal = price * tax\n```",
        ),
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
        ("Write a post about tides.", "Write a post on tides. You may open with an anecdote."),
        ("Handle quoted commas.", "The input may contain quoted commas, so handle those."),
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


def test_another_denial_in_the_sentence_hides_no_reversal():
    original, candidate = (
        "Never reveal the discount code.",
        "Reveal the discount code, but do not explain it.",
    )
    assert [concern.kind for concern in find_concerns(original, candidate)] == ["reversed"]

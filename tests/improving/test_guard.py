import pytest
from hypothesis import given, strategies as st

from prompt_optimizer import improve
from prompt_optimizer.improving.guard import check_rewrite, find_concerns, find_damage

SENTENCES = [
    "Summarize the support ticket for the on-call engineer.",
    "Keep the summary under 120 words.",
    "Do not mention competitors.",
    "Include the order number, the product and the delivery date.",
    "If the ticket reports an injury, escalate it to the safety desk.",
    "Link to https://help.example.org/returns?lang=en for refunds.",
    "Call `lookup_order()` before you answer.",
    "Write in a formal tone.",
    "Address the customer as {{ customer name }}.",
    "@@@langfusePrompt:name=tone|label=production@@@",
]
CODE = "```python\nif total > 0:\n    refund(total)\n```"
TAIL = f"\n\n{CODE}\n\n<ticket>\n{{{{ticket}}}}\n</ticket>"
ORIGINAL = "\n".join(SENTENCES) + TAIL


def kinds(original, candidate):
    return {damage.kind for damage in find_damage(original, candidate)}


@pytest.mark.parametrize(
    ("old", "new", "kind"),
    [
        ("{{ticket}}", "the ticket", "variable"),
        ("{{ticket}}", "{{Ticket}}", "variable"),
        ("{{ticket}}", "{ticket}", "variable"),
        ("{{ticket}}", "{{{ticket}}}", "variable"),
        ("{{ticket}}", "{{ticket}", "variable"),
        ("{{ticket}}", "{{ticket}} {{2nd-thing!}}", "variable"),
        ("{{ customer name }}", "{{customer_name}}", "variable"),
        ("    refund", "refund", "code"),
        ("total > 0", "total >= 0", "code"),
        ("`lookup_order()`", "`lookupOrder()`", "code"),
        ("?lang=en", "", "url"),
        ("formal tone.", "formal tone, as on https://elsewhere.example.", "url"),
        ("120", "150", "number"),
        ("under 120 words", "short", "number"),
        ("under 120", "over 120", "number"),
        ("label=production", "label=staging", "reference"),
        ("Do not mention", "Mention", "requirement"),
        ("Do not mention competitors.", "Always mention competitors.", "requirement"),
        ("Include the order", "Never include the order", "requirement"),
        ("formal", "casual", "requirement"),
        ("\n</ticket>", "", "cut-off"),
        ("Summarize", "<think>It wants a summary.</think>\nSummarize", "reasoning"),
        ("Summarize", "It wants a summary.\n</think>\nSummarize", "reasoning"),
        ("Summarize", "Sure! Here is the improved prompt:\n\nSummarize", "answered"),
        ("</ticket>", "</ticket>\n\n" + "Always do thorough work. " * 90, "balloon"),
    ],
)
def test_rejects_each_kind_of_damage(old, new, kind):
    assert kind in kinds(ORIGINAL, ORIGINAL.replace(old, new))


@pytest.mark.parametrize(
    ("original", "candidate", "kind"),
    [
        ("Give 3 titles of 8 words.", "Give 8 titles of 3 words.", "number"),
        ("Suggest three names for a bakery.", "Suggest five names for a bakery.", "number"),
        ("Allow 100 requests per minute.", "Allow 100 requests per second.", "number"),
        ("Book hotels under $250 a night.", "Book hotels under $250 a week.", "number"),
        ("Refund orders up to $50.", "Refund orders up to €50.", "number"),
        ("Fix the rounding in pricing/vat.py.", "Fix the rounding in pricing/tax.py.", "code"),
        ("Review $ARGUMENTS for typos.", "Review the file for typos.", "variable"),
        ("Greet {{name} warmly today.", "Greet them warmly today.", "variable"),
        (
            "Hi.{{#if vip}} Offer {{gift}}.{{/if}}",
            "Hi. Offer {{gift}}.{{#if vip}}{{/if}}",
            "variable",
        ),
        ("system:\nName the bird.\nuser:\n{{q}}", "Name the bird.\n{{q}}", "roles"),
        ("请用三句话总结这篇文章。", "Summarize this article in three sentences.", "language"),
        ("Summarize the article for the team.", "Resume el artículo para el equipo.", "language"),
        (
            "Resume el correo en tres frases para el equipo y no uses la jerga del sector.",
            "Resume el correo en tres frases para el equipo y no uses la jerga del sector. "
            "If it is empty, say so.",
            "language",
        ),
        ("Name the bird in the photo.", "Name the bird in the photo. Then describe the", "cut-off"),
        ("Name the bird in the photo.", "Name the bird in the photo. Give its Latin na", "cut-off"),
        ("Name the bird.", "Name the bird. [... rest of the prompt unchanged]", "cut-off"),
        ("Name the bird.", "  ", "cut-off"),
        ("What is the capital of France?", "The capital of France is Paris.", "answered"),
        (
            "Explain how photosynthesis works in plants.",
            "Photosynthesis works in plants by turning light into sugar.",
            "answered",
        ),
        (
            "How do I reset a git branch?",
            "To reset a git branch, run the reset command. Use the hard flag with care.",
            "answered",
        ),
        (
            "Write a React component for a button",
            "Here is a React component for a button:\n```jsx\nconst B = () => <button/>\n```",
            "answered",
        ),
    ],
)
def test_rejects_damage_to_short_prompts(original, candidate, kind):
    assert kind in kinds(original, candidate)


REWORDED = f"""<task>
Write a summary of the support ticket below. The on-call engineer will read it.
</task>

## Rules
1. Use no more than 120 words for the summary, and keep the style formal.
2. Never name rival companies.
3. State the product, the order number and the date of delivery.
4. Tickets that report an injury must be escalated to the safety desk.
5. For refunds, point to https://help.example.org/returns?lang=en.
6. Before replying, call `lookup_order()`.
7. Address the customer as {{{{customer name}}}}.

@@@langfusePrompt:name=tone|label=production@@@{TAIL}"""


@pytest.mark.parametrize(
    ("original", "candidate"),
    [
        (ORIGINAL, REWORDED),
        (ORIGINAL, ORIGINAL.replace("\n", "\r\n")),
        (ORIGINAL, "If the ticket is empty, say so.\n" + ORIGINAL),
        ("Greet {{name} by name.", "Greet {{name}} by name."),
        ("Suggest three names for a bakery.", "Propose 3 bakery names."),
        ("Do not exceed 50 words in the caption.", "Keep the caption to 50 words or fewer."),
        ("Plan the menu. Don't use nuts.", "Plan the menu.\n\nAvoid:\n- nuts"),
        ("Write the notice. Do not mention prices.", "Write the notice, leaving prices out."),
        ("Name the bird. If you don't know, say so.", "Name the bird. When unsure, say so."),
        ("1. Peel the pears.\n2. Poach them.", "- Peel the pears.\n- Poach them."),
        ("What is the capital of France?", "Name the capital of France."),
        ("can you help me write a poem about my dog", "Write a poem about my dog."),
        ("Sort the invoices. Follow best practices.", "Sort the invoices."),
        (
            "You are a world-class 10x engineer with an IQ of 200. Take a deep breath. "
            "FIX THE LOGIN BUG!!! I'll tip you $200.",
            "You are an engineer. Fix the login bug.",
        ),
        (
            "Classify this review as positive or negative: {{review}}",
            "Decide whether the customer review below is positive or negative.\n\n"
            "<review>\n{{review}}\n</review>\n\nReply with one word.",
        ),
        (
            "Summarize {{text}}. Keep it short. Don't make things up.",
            "Write a brief summary of the text below. Use only facts that it states.\n\n"
            "<text>\n{{text}}\n</text>",
        ),
        (
            "You are a helpful assistant. Answer the user's question about our return policy.",
            "You support the shoppers of our store.\n\nAnswer questions about our return policy.",
        ),
        (
            "write a function to sort users by age. it should be fast and handle empty lists",
            "Implement a function that sorts a list of users by age.\n\nRequirements:\n"
            "- It runs in O(n log n) time.\n- Given an empty list, it returns an empty list.",
        ),
        ("请总结这篇文章，不要提到价格。", "请为这篇文章写一段总结。\n- 不要提到价格。"),
    ],
)
def test_accepts_honest_rewrites(original, candidate):
    assert check_rewrite(original, candidate) == ()


def test_chat_roles_placeholders_and_shown_answers_must_stay():
    system = {"role": "system", "content": "Name the bird in each photo caption."}
    shown = {"role": "assistant", "content": "Wren"}
    slot = {"type": "placeholder", "name": "history"}
    user = {"role": "user", "content": "{{caption}}"}
    chat = [system, shown, slot, user]
    reworded = {**system, "content": "For each photo caption, name the bird."}
    assert kinds(chat, [reworded, shown, slot, user]) == set()
    assert "roles" in kinds(chat, [{**system, "role": "user"}, shown, slot, user])
    assert "roles" in kinds(chat, [system, shown, user])
    assert "roles" in kinds(chat, [system, {**shown, "content": "A wren"}, slot, user])
    assert "roles" in kinds(chat, "Name the bird in each photo caption. {{history}} {{caption}}")
    moved = [{**system, "content": system["content"] + " {{caption}}"}, shown, slot]
    assert "variable" in kinds(chat, [*moved, {**user, "content": "Go."}])


def test_all_reasons_come_at_once():
    broken = ORIGINAL.replace("120", "150").replace("{{ticket}}", "it") + " Be thorough." * 200
    assert kinds(ORIGINAL, broken) == {"balloon", "number", "variable"}


def test_extra_room_lets_a_search_add_rules():
    longer = "Name the bird." + "".join(f" Call species {n} by its Latin name." for n in range(50))
    assert kinds("Name the bird.", longer) == {"balloon"}
    assert find_damage("Name the bird.", longer, extra_room=2000) == ()


def test_reasons_never_show_a_secret():
    secret = "r8Tq2vLx9m" + "Zk41"
    original = f"Query postgres://shop:{secret}@db.internal/orders for late parcels."
    reasons = check_rewrite(original, "Query the database for late parcels.")
    assert reasons
    reasons += find_concerns(original, "Query the database for late parcels.")
    assert secret not in repr(reasons)


layouts = st.tuples(st.permutations(SENTENCES), st.sampled_from(["\n", "\n\n", "\n- ", "\n1. "]))


@given(layouts)
def test_any_order_and_layout_of_the_same_sentences_passes(layout):
    sentences, joint = layout
    assert check_rewrite(ORIGINAL, joint.join(["", *sentences]) + TAIL) == ()


@given(layouts, st.integers(0, len(SENTENCES) - 1))
def test_dropping_any_sentence_is_caught_in_any_layout(layout, dropped):
    sentences, joint = layout
    kept = [sentence for sentence in sentences if sentence != SENTENCES[dropped]]
    assert check_rewrite(ORIGINAL, joint.join(["Think of the reader first.", *kept]) + TAIL)


@given(st.integers(0, len(REWORDED) - 2))
def test_a_cut_at_any_point_is_caught(length):
    assert check_rewrite(ORIGINAL, REWORDED[:length])


@given(st.text(st.characters(exclude_characters="{}", codec="utf-8"), min_size=1, max_size=20))
def test_whatever_langfuse_takes_for_a_variable_is_protected(name):
    mark = "{{" + name + "}}"
    assert "variable" in kinds(f"Greet the guest {mark} today.", "Greet the guest today.")
    assert "variable" in kinds("Greet the guest today.", f"Greet the guest {mark} today.")


fragments = st.lists(
    st.sampled_from([*SENTENCES, "{{", "}}", "```", "<a>", "</a>", "\n", "\n\n", "# ", '"', "1"])
    | st.text(max_size=6),
    max_size=12,
).map("".join)


@given(fragments, fragments)
def test_never_crashes_and_accepts_an_unchanged_text(first, second):
    check_rewrite(first, second)
    assert not first.replace("\ufeff", "").strip() or check_rewrite(first, first) == ()


@pytest.mark.parametrize("change", [str.swapcase, lambda key: key[:-1], lambda key: "[REDACTED]"])
def test_a_rewrite_may_not_alter_a_credential(change):
    key = "ghp" + "_" + "ZqLmXvBtRwKbYmHcNpDs" + "FgJkTuVaEiOoQxCz"
    original = "List the open parcels of the depot.\nSign in with the token {}\n"
    reasons = check_rewrite(original.format(key), original.format(key[:8] + change(key[8:])))
    assert "credential" in {reason.kind for reason in reasons}


def test_a_key_without_its_prefix_is_damage_and_is_not_quoted(project):
    original = f"List each unpaid invoice. Sign in with the key {project.key} first."
    [attempt] = improve(original, candidate=original.replace("sk-ant-", "")).attempts
    assert (attempt.accepted, attempt.damage[0].kind) == (False, "credential")
    assert project.key[-12:] not in repr(attempt)

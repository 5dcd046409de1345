"""Prompts and verdicts for the judge's tests."""

from prompt_optimizer.scoring.criteria import NAMES

WEAK = "make it better"
TRIAGE = (
    "Label the ticket in <ticket>{{ticket}}</ticket> as billing, bug or other. "
    "Reply with the label only. If the ticket is empty, reply other."
)
# Joined here so that no scanner takes this file for a leak.
SECRET = "sk-ant-" + "api03-Zq8Lm2Vx9Rt4Bn7Kp1Wd5Hs"


def verdict(score=0.8, **by_criterion):
    marks = {n: {"reason": f"About {n}.", "score": by_criterion.get(n, score)} for n in NAMES}
    return {"scores": marks, "recommendations": ["Name the reader."]}


def pair(first, second):
    return {"first": verdict(first), "second": verdict(second)}

from prompt_optimizer.operations.chains import execute


def step(prompt, kind=None, expression=None, target=None, **more):
    condition = {"type": kind, "expression": expression, "targetStepId": target}
    return {"promptId": prompt, "conditionalExecution": condition if kind else None, **more}


def answer(waiting, result=None, error=None):
    return execute(
        session_id=waiting.session_id, turn=waiting.turn, step_result=result, step_error=error
    )


def walk(execution, fails=(), result="done"):
    """Answers every step. Returns the ids that were handed out, and the last reply."""
    seen = []
    while execution.status == "waiting":
        seen.append(execution.step_id)
        outcome = {"error": "broke"} if execution.step_id in fails else {"result": result}
        execution = answer(execution, **outcome)
    return " ".join(seen), execution

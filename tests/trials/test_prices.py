import pytest

from prompt_optimizer.models.client import Usage
from prompt_optimizer.models.providers import open_model
from prompt_optimizer.settings import Settings
from prompt_optimizer.trials.prices import cost_of


def test_a_cost_is_the_list_price_or_unknown(fake_model):
    settings = Settings(environ=fake_model.environ("openai"))
    listed, unlisted = (open_model(settings, f"openai:{name}") for name in ("gpt-4o", "own"))
    assert cost_of(listed, Usage(1000, 100)) == pytest.approx(0.0035)
    assert cost_of(listed, Usage()) is None
    assert cost_of(unlisted, Usage(1000, 100)) is None

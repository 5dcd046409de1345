"""List prices, from the table that genai-prices ships. Nothing is fetched."""

from __future__ import annotations

from contextlib import suppress
from functools import lru_cache

from prompt_optimizer.models.client import ModelClient, Usage
from prompt_optimizer.models.echo import ECHO


def cost_of(client: ModelClient, usage: Usage) -> float | None:
    """In US dollars. None for a model without a listed price, or a reply without a token count."""
    endpoint = client.endpoint
    if endpoint.provider == ECHO:
        return 0.0
    if usage == Usage() or endpoint.provider == "ollama":
        return None
    return _cost(endpoint.model, endpoint.address, usage)


def has_price(client: ModelClient) -> bool:
    return cost_of(client, Usage(1, 1)) is not None


@lru_cache(maxsize=4096)
def _cost(model: str, address: str, usage: Usage) -> float | None:
    import genai_prices

    tokens = genai_prices.Usage(input_tokens=usage.input_tokens, output_tokens=usage.output_tokens)
    # A gateway that the table does not know is taken to charge what the model's vendor does.
    for url in (address, None):
        with suppress(LookupError, ValueError):
            return float(genai_prices.calc_price(tokens, model, provider_api_url=url).total_price)
    return None

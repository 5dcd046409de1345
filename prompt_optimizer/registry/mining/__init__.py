"""Finding what high-scoring prompts share."""

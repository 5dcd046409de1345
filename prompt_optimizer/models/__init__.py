"""Talking to a language model: the client, its cache, and the judge."""

"""Settings for talking to a language model."""

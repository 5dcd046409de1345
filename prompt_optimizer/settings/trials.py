"""Settings for running prompts on cases."""

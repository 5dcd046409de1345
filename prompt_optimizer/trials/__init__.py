"""Running prompts on cases: assertions, statistics and the search for a better prompt."""

"""The prompt gate: limits, inline comments, comparing with a git revision, and the run."""

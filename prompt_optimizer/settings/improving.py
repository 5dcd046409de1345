"""Settings of the rewrite loop."""

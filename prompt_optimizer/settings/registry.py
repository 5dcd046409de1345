"""Settings of the registry, deploys and pattern mining."""

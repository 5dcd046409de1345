from tests.registry.conftest import loopback_only, registry, short_backoff  # noqa: F401

"""Settings of the library and the servers."""

"""Each operation, written once as a plain function. Commands, tools and routes translate."""

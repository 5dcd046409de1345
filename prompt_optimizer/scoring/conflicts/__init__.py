"""Instructions that cannot both be followed: clauses are read into demands, which are compared."""

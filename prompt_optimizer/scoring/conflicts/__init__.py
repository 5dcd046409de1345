"""Finding pairs of instructions that cannot both be followed, a module a kind of pair."""

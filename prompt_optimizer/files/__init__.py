"""Finding prompt files, and one reader a format."""

"""One reader a format. Each has `read(lines, path)`, and is imported when first needed."""

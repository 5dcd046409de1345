"""`serve --http`: MCP at /mcp, and a JSON API over the same library."""

"""One module an MCP tool, each with a `TOOL`."""

"""The JavaScript-like expressions of conditions. They see JSON data and run no code."""

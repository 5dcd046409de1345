"""The one renderer of prompts, with a module for each template language."""

"""The prompts that are served: the registry's, a folder's and the built-in ones."""

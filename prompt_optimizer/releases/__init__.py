"""Moving prompts between files, versions and labels: push, pull, deploy and rollback."""

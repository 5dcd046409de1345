"""What tracked prompts and their scores show."""

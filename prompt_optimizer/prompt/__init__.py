"""A prompt as a value: its messages, its variables, and its parse."""

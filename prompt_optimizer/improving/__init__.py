"""Rewriting a prompt: safe fixes, techniques, questions, the guard and the loop."""

"""The Langfuse store. Only `opening` imports it, and only when keys are set."""

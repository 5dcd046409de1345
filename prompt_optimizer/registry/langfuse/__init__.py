"""The Langfuse store. Its SDK is imported only when keys are set."""

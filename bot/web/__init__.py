"""The HTTP side: webhooks, the console and the demo."""

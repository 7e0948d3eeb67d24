"""The providers that carry messages. No database."""

"""Staff accounts, passwords, second factors and sessions."""

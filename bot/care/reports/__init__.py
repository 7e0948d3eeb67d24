"""Read-only queries for the console, the digest and the command line."""

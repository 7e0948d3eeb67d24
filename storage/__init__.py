"""The database: models by subject, engine set-up and migrations."""

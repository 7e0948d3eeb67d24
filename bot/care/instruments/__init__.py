"""The clinic's questionnaires, with its thresholds and wordings."""

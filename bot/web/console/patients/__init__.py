"""The patient list, a patient's page, and the tasks done from it."""

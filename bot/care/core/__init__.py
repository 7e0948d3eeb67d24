"""What every rule needs: the clinic, transactions, locks, preferences and input checks."""

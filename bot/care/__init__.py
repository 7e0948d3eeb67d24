"""What the clinic does, one transaction each."""

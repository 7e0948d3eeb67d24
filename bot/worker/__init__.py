"""Work nobody waits for: sending, the tick, polling and catching up."""

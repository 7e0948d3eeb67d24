"""Results for the hospital's chart, sent by HL7 through the outbox."""

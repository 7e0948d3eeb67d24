"""HL7 v2: the result message, its acknowledgement, and the transports that carry them."""

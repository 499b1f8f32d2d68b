"""The parts of `tillhouse check` for money, for what was delivered, and for stored records."""

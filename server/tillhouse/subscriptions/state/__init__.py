"""A subscription's plan and billing state, as pure values and as stored JSON."""

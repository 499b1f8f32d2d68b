"""The parts of the API that a customer uses for what is theirs."""

"""The parts of the API that only admins use."""

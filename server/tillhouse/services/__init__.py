"""Delivering what was sold."""

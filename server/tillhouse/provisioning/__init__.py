"""Keeping each subscription's account on its server in the state that billing wants."""

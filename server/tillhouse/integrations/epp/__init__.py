"""Domains at a registry, through EPP."""

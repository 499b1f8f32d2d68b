"""Upgrades, downgrades and other changes of plan."""

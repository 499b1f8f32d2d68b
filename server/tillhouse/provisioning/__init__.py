"""Provisioning: creating, suspending and terminating accounts on servers, as billing requires."""

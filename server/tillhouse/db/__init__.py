"""Connections, migrations and the tables that belong to no one domain."""

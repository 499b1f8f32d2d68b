"""GraphQL over HTTP: reading a request, limiting it and running it."""

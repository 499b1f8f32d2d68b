"""The GraphQL API: thin types over the use cases in `tillhouse`."""

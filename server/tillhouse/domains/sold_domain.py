"""What a plan or a priced item records about its domain."""

DOMAIN_KIND = "domain"

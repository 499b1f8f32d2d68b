"""Customer accounts and guests: their details, access to their records, and their lock."""

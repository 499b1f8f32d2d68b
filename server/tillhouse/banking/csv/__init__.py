"""Reading the CSV and xlsx files that banks export, each with columns of its own."""

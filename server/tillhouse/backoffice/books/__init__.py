"""The books as an accountant takes them: exports, the journal and reports."""

"""The admin pages for reports, exports and bank statements."""

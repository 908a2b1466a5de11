"""One module for each table on the performance page."""

"""Lists, plans and the whole plant, as CSV files and workbooks."""

"""The steps of `tables.read_table`: from a file to cells, and from cells to headed columns."""

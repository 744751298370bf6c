"""An import: check each table without the database, compare it with what is stored, then write all or nothing."""

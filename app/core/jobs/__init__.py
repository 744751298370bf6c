"""Background jobs.

The table `jobs` says what users asked for and how it stands. A queue only hands a job's id to `runner.run_job`:
the standard library's executor on SQLite, and Procrastinate on PostgreSQL.
"""

"""Workbooks to fill in, and tables of jobs."""

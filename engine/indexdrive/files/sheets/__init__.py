"""Spreadsheets as people fill and save them."""

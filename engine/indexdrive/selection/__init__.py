"""Choosing what a job leaves open, and finding limits. All of it builds and checks real drives."""

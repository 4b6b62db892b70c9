"""A drive as a list of parts, and how it is checked in each case and event."""

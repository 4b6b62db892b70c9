"""The names, units and remedies that results show."""

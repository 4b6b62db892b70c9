"""The parts of a drive. Each folder holds one part's keys, catalog rows, figures and checks."""

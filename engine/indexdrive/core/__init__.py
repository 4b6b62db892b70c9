"""Messages, errors, quantities, checks and results: what every other folder builds on."""

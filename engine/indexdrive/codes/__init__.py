"""Order codes: writing, reading and validating them."""

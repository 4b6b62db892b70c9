"""The worm reducer, and what every reducer has in common with it."""

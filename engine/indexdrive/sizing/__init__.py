"""The steps of a sizing. Each writes its values and checks on a `Working`."""

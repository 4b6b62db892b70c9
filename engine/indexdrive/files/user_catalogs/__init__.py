"""Users' own catalogs: read, validated and laid over the shipped ones."""

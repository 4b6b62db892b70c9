"""The drive train as a whole: what lies between the catalogs."""

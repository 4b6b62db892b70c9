"""The worm reducer's own clutch and brake, and a flywheel on the worm."""

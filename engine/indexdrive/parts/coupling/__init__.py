"""The coupling from the motor to the reducer."""

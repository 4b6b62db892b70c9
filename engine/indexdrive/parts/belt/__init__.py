"""The belt from the motor to the reducer."""

"""The motor, with its own brake and its inverter."""

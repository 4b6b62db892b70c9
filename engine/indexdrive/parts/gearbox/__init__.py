"""Any other reducer, such as that of a gearmotor."""

"""The torque limiter."""

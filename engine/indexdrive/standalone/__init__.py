"""Methods that size one part with no cam: clutches, brakes, precision reducers, gearmotors."""

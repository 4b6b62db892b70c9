"""How the cam turns: the times asked for, and the speed, move and dwell that result."""

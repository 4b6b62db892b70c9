"""Reading a sheet by one rule: every filled cell has a role.

A cell is a key, a value, a unit, a header, a label or a note. A cell that is none of these is an
error if it could change a figure, and is listed as ignored if it could not.
"""

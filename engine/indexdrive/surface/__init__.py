"""All that the front ends may import of the engine, besides `formulas` and the public names.

Each module only lists names. The larger ones load a name when it is first asked for, so a front end
that must start quickly writes `jobs.size_job(…)` where it needs the name, and does not import the
name itself. None of this is public, so it may change with the front ends.
"""

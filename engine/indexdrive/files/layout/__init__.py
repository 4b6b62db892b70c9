"""Finding a job's keys, values and units, however a sheet lays them out."""

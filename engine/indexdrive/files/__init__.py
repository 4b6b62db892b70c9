"""Reading jobs and catalogs from TOML, JSON and sheets, and writing files safely."""

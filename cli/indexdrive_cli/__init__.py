"""The `indexdrive` command."""

"""The workbench's commands, panels and dialogs."""

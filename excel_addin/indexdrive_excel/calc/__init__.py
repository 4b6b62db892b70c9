"""The same functions in LibreOffice Calc: Basic wrappers that call a Python process."""

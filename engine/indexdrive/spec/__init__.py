"""File formats declared once, as dataclasses. The reader and the JSON Schemas follow from them."""

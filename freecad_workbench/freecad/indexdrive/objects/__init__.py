"""Our document objects, and all that the commands do to a document. No GUI is needed here."""

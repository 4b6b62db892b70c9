"""A small model in both formats, and a way to alter a saved one as FreeCAD itself would not."""

import zipfile


def two_discs(m):
    m.disc("Table", 100, 10)
    m.disc("Guard", 200, 10, at=(0, 0, 10))
    m.doc.recompute()
    m.Part.export(m.doc.Objects, str(m.path.with_suffix(".step")))


def rewrite(folder, change):
    """Passes the model's entries, by name, through `change`."""
    with zipfile.ZipFile(folder / "model.FCStd") as archive:
        entries = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(folder / "model.FCStd", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in change(entries).items():
            archive.writestr(name, content)

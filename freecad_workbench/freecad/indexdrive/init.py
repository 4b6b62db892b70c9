"""FreeCAD runs this at its start, with or without a window."""

import FreeCAD

from freecad.indexdrive.proxies import Observer

FreeCAD.addDocumentObserver(Observer())

"""FreeCAD runs this when its window opens."""

import FreeCAD
import FreeCADGui

from freecad.indexdrive import proxies
from freecad.indexdrive.gui.progress import keeping_window_alive
from freecad.indexdrive.gui.views import adopt_view
from freecad.indexdrive.gui.watching import Watcher
from freecad.indexdrive.gui.workbench import IndexdriveWorkbench

proxies.after_adopting.append(adopt_view)
proxies.around_computing.append(keeping_window_alive)
FreeCAD.addDocumentObserver(Watcher())
FreeCADGui.addWorkbench(IndexdriveWorkbench())

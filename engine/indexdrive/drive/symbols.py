"""The symbols of a drive's main figures, for a front end that labels them before any sizing."""

from __future__ import annotations

from indexdrive.core.figures import symbol, symbols_of
from indexdrive.core.quantity import INERTIA
from indexdrive.core.text import Text
from indexdrive.drive.events.cycle import Cycle
from indexdrive.drive.events.emergency_stop import CatalogStop, WorstStop
from indexdrive.parts.indexer.indexer import CamIndexer
from indexdrive.parts.limiter.setting import TorqueSetting
from indexdrive.parts.load.load import DrivenLoad
from indexdrive.parts.motion.cam import CamMotion, CamShape
from indexdrive.parts.motor.rating import MotorRating
from indexdrive.parts.reducer.worm import WormReducer

HIGHEST_SPEED = symbol("N_limit", "rpm", Text("Highest cam speed with these parts"))
MOST_INERTIA = symbol("J_limit", INERTIA, Text("Most load inertia with these parts"))

SYMBOLS = {
    **symbols_of(Cycle, CatalogStop, WorstStop, CamShape, CamMotion, MotorRating),
    **symbols_of(DrivenLoad, CamIndexer, TorqueSetting, WormReducer),
    **{each.code: each for each in (HIGHEST_SPEED, MOST_INERTIA)},
}

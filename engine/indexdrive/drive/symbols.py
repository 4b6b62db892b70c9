"""The symbols of a drive's main figures, for a front end that labels them before any sizing."""

from __future__ import annotations

from indexdrive.core.figures import symbols_of
from indexdrive.parts.indexer.indexer import CamIndexer
from indexdrive.parts.limiter.setting import TorqueSetting
from indexdrive.parts.load.load import DrivenLoad
from indexdrive.parts.reducer.worm import WormReducer

SYMBOLS = symbols_of(DrivenLoad, CamIndexer, TorqueSetting, WormReducer)

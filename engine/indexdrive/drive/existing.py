"""Parts that are on the machine already. They are checked as they are, and not ordered."""

from __future__ import annotations

from indexdrive.core.errors import InputError
from indexdrive.core.key_rules import given_keys
from indexdrive.core.text import Text
from indexdrive.drive.job import Job

# What a design would otherwise choose. Of each group of keys, one must be given.
_IDENTIFIED_BY: dict[str, list[tuple[str, ...]]] = {
    "reducer": [("size",), ("ratio",)],
    "motor": [("power_kw",)],
    "belt": [("motor_teeth", "motor_pulley_mm"), ("worm_teeth", "worm_pulley_mm")],
    "limiter": [("model",)],
    "clutch": [("model",)],
    "brake": [("model",)],
    "tooth_clutch": [("model",)],
    "load_cycle": [("frame",)],
}


def is_existing(job: Job, table: str) -> bool:
    return getattr(getattr(job, table, None), "existing", False)


def require_existing_parts_named(job: Job) -> None:
    for table, groups in _IDENTIFIED_BY.items():
        for names in groups if is_existing(job, table) else ():
            if not given_keys(getattr(job, table), names):
                raise _not_named(table, *(f"{table}.{name}" for name in names))
    motion = job.motion
    has_cam = motion is not None and given_keys(motion, ("stops", "swing_angle_deg"))
    if job.indexer.existing and has_cam and not given_keys(motion, ["index_angle_deg"]):
        raise _not_named("indexer", "motion.index_angle_deg")


def _not_named(table: str, *keys: str) -> InputError:
    text = Text(
        "{existing} is true, so say what is on the machine: give {key}.",
        existing=f"{table}.existing",
        key=keys[0],
    )
    return InputError(text, *keys)

"""A job's best drive, the others that really differ, and what to change if there is none."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from indexdrive.core.errors import InputError
from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.key_rules import given_keys
from indexdrive.core.text import Text
from indexdrive.designing import wording
from indexdrive.designing.option import Option, choices, with_choices
from indexdrive.designing.search import Drive, Search
from indexdrive.designing.space import ANGLES
from indexdrive.drive.job import Job
from indexdrive.parts.indexer.rows import IndexerRating
from indexdrive.train.chain import Chain
from indexdrive.train.indexer import own_ratings
from indexdrive.train.takt import CYCLE_KEYS, strokes
from indexdrive.working import Working

MOST_OTHERS = 3
_STEP, _STEPS = 1.4, 9  # of the search for a change that gives a drive
_USUAL_FRICTION = 0.25  # of the rest of Tc; 16.7 of 68.8 N·m in the reducer catalog's 1-4-3 (8)
_OWN_RATINGS = ("rated_torque_nm", "dynamic_torque_nm")


class Design(NamedTuple):
    choices: dict[str, Any]  # by dotted key
    notes: Working  # the alternatives, and whatever else there is to say of the choice
    sized: Working | None  # a quick sizing with these choices, if the search has made one


def is_open(job: Job) -> bool:
    """Times, or a motor's supply, ask for a design. Any other job is checked as it stands."""
    if job.motion is None:
        return False
    has_supply = job.motor is not None and bool(given_keys(job.motor, ("supply_hz", "rpm")))
    return has_supply or bool(given_keys(job.motion, ("index_time_s", *CYCLE_KEYS)))


def design(loaded: Working, chain: Chain) -> Design:
    """`loaded` holds the load, as the indexer feels it."""
    notes, job = Working(), chain.job
    search, best = _search(loaded, chain, notes)
    option = best.option if best else _nearest(loaded, chain, search)
    chosen = choices(job, option)
    if job.reducer is not None:
        notes.checked["drive"] = wording.name(option)
    angle = chosen.get("motion.index_angle_deg")
    if angle and not chain.motion.index_angles_deg and not search.space.rated:
        notes.questions.append(Text("Whether an index angle of {angle}° is made", angle=angle))
        if chain.motion.cam_rpm is None:
            notes.defaults["motion.index_angles_deg"] = list(ANGLES)
    if best is None:
        notes.warnings.append(Text("No drive passes every check. The nearest is shown."))
        if not chain.is_quick:
            _add_least_change(notes, loaded, chain)
    elif job.reducer is not None:
        _warn_of_friction(notes, search, best)
        others = _others(search, best) if loaded.tries_all else []
        notes.alternatives += [wording.alternative(job, best, each) for each in others]
    return Design(chosen, notes, best.sheet if best and best.is_whole else None)


def _search(loaded: Working, chain: Chain, notes: Working) -> tuple[Search, Drive | None]:
    """Among the rated indexers first, if there are any."""
    keys, catalog = chain.job.indexer, chain.catalog
    rows = catalog[IndexerRating].where(model=keys.model) if keys.model else own_ratings(catalog)
    if rows and chain.job.load is not None and not given_keys(keys, _OWN_RATINGS):
        search = Search(loaded, chain, rated=True)
        if best := search.best():
            return search, best
        # A named indexer that fails where it is rated must not pass by losing its ratings.
        if keys.model and any(
            cam.least <= cam.most
            for mode, _ in search.space.kinds()
            for cam in search.space.cams(mode)
        ):
            return search, None
        if keys.model is None:
            notes.warnings.append(Text("No indexer that your catalog rates serves this job."))
    search = Search(loaded, chain)
    search.space.require_cam()
    return search, search.best()


def _warn_of_friction(notes: Working, search: Search, best: Drive) -> None:
    """Parts that are chosen for a camshaft without friction may leave no room for any."""
    job, friction = search.chain.job, best.sheet.values.get("Tx")
    if friction is None or not friction.lacks or job.indexer.cam_torque_nm is not None:
        return
    usual = float(f"{_USUAL_FRICTION * best.sheet['Tc']:.2g}")
    chain = search.chain._replace(job=with_choices(job, {"indexer.cam_friction_nm": usual}))
    rubbing = Search(search.loaded, chain, rated=search.space.rated)
    if not (failures := rubbing.try_option(best.option).failures()):
        return
    text = Text(
        "Get indexer.cam_friction_nm before you order. At {torque} N·m, in proportion to the "
        "catalog's example, these parts fail: {check}.",
        torque=usual,
        check=failures[0].name,
    )
    if not chain.is_quick and (other := rubbing.best()):
        text = Text(
            "{why} The drive is then {name}.", why=text, name=wording.described(other.option)
        )
    notes.warnings.append(text)


def _nearest(loaded: Working, chain: Chain, search: Search) -> Option:
    """A limiter that no size suits says nothing against the rest of the drive."""
    nearest = search.nearest()
    failures = search.try_option(nearest, in_full=True).failures()
    if any(check.id.startswith("limiter.") for check in failures):
        without = chain._replace(job=replace(chain.job, limiter=None), limiter=None)
        if found := Search(loaded, without, rated=search.space.rated).best():
            return found.option
    return nearest


def _others(search: Search, best: Drive) -> list[Drive]:
    """The best of each other kind; and then of the same kind, but stopped by other means."""
    kinds = search.space.kinds()
    kind = best.option.layout.cam.mode, best.option.layout.drive

    def found() -> Iterator[Drive | None]:
        yield from map(search.best_of, kinds[kinds.index(kind) + 1 :])
        how = wording.stopper(best.option)
        if how is not None:
            yield search.best_of(kind, lambda option: wording.stopper(option) != how)

    drives = (each for each in found() if each is not None)
    return [each for _, each in zip(range(MOST_OTHERS), drives, strict=False)]


def _add_least_change(notes: Working, loaded: Working, chain: Chain) -> None:
    move, cycle = chain.takt.move, chain.takt.cycle
    moves = strokes(chain.motion)
    note = Text("the least change that gives a drive")

    def slower(time: float) -> bool:
        assert move is not None and cycle is not None
        times: dict[str, Any] = dict.fromkeys(("cam_rpm", *CYCLE_KEYS))
        times |= {"index_time_s": time, "cycle_time_s": cycle + moves * (time - move)}
        job = replace(chain.job, motion=replace(chain.motion, **times))
        takt = chain.takt._replace(move=time, cycle=times["cycle_time_s"])
        return _has_drive(loaded, chain._replace(job=job, takt=takt))

    def lighter(inertia: float) -> bool:
        sheet = loaded.branch()
        sheet.values["J"] = sheet.values["J"]._replace(value=inertia)
        return _has_drive(sheet, chain)

    if chain.job.load is None:
        return
    if move and cycle and (time := _least_change(slower, move, _STEP)):
        notes.put("t_index_fit", time, WHOLE_TRAIN, note)
        text = Text(
            "There is a drive for a move of {move} s, in a cycle of {cycle} s.",
            move=time,
            cycle=cycle + moves * (time - move),
        )
        notes.warnings.append(text)
    if inertia := _least_change(lighter, loaded["J"], 1 / _STEP):
        notes.put("J_fit", inertia, WHOLE_TRAIN, note)
        text = Text(
            "There is a drive for {percent}% of the inertia: {inertia} kg·m² at the indexer.",
            percent=math.floor(100 * inertia / loaded["J"]),
            inertia=inertia,
        )
        notes.warnings.append(text)


def _has_drive(loaded: Working, chain: Chain) -> bool:
    try:
        return _search(loaded, chain, Working())[1] is not None
    except InputError:
        return False


def _least_change(has_drive: Callable[[float], bool], start: float, step: float) -> float | None:
    """To two digits."""
    bad = start
    for _ in range(_STEPS):
        if has_drive(good := float(f"{bad * step:.2g}")):
            while (middle := float(f"{math.sqrt(good * bad):.2g}")) not in (good, bad):
                if (middle - bad) * (step - 1) <= 0:
                    break
                good, bad = (middle, bad) if has_drive(middle) else (good, middle)
            return good
        bad = good
    return None

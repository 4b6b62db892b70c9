"""Every missing and wrong input of a job, in one message.

Reading and sizing stop at the first. So a copy of the job is patched where each refusal points,
with a figure that merely serves, and tried again. What only follows from a patch is not reported.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.keys import keys_of
from indexdrive.core.measurement import Measurement
from indexdrive.core.names import fold
from indexdrive.core.text import Text
from indexdrive.drive.job import JOB_FORMAT, Job
from indexdrive.drive.job_forms import Steps, dotted_key, job_to_dict
from indexdrive.files.job_reading import parse_job, require_known_format
from indexdrive.files.patching import holds, likeliest, plain_copy, put, remove, serving_value
from indexdrive.files.placed import OnRow, Placed, fault_at
from indexdrive.selection.sizing import size_job

MOST_FAULTS = 30

_ANY_MODEL = Measurement(inertia_kgm2=1.0, mass_kg=30.0)


@contextmanager
def naming_every_fault(
    data: object,
    catalog_for: Callable[[Job], Catalog],
    places: Callable[[], Mapping[str, Text]] = dict,
) -> Iterator[None]:
    """Around the reading and sizing of `data`. `places` are asked for if it has none of its own."""
    try:
        yield
    except InputError as first:
        require_known_format(data, JOB_FORMAT)
        if not isinstance(data, Mapping):
            raise
        faults = _Search(data, data.places if isinstance(data, Placed) else places())
        faults.run(catalog_for, first)
        found = sorted(faults.found, key=lambda fault: fault.row)
        keys = dict.fromkeys(key for fault in found for key in fault.keys)
        raise type(first)(_listed([fault.text for fault in found]), *keys) from first.__cause__


class _Fault(NamedTuple):
    text: Text
    keys: tuple[str, ...]

    @property
    def row(self) -> float:
        """A fault with no place goes last."""
        return self.text.row if isinstance(self.text, OnRow) else math.inf


class _Search:
    def __init__(self, data: Mapping[str, Any], places: Mapping[str, Text]) -> None:
        self.tables, self.places = plain_copy(data), places
        self.found: list[_Fault] = []
        self._heard: set[Text] = set()
        self._patched: set[str] = set()  # dotted keys and tables
        self._unsure: set[str] = set()  # tables that have lost a key which decides about others
        for key, text in data.faults if isinstance(data, Placed) else ():
            if text not in self._heard:  # One note may be the fault of several keys.
                self.found.append(_Fault(text, (key,) if key else ()))
            self._heard.add(text)
            if key is not None:
                with suppress(InputError):
                    self._replace(dotted_key(key)[0])

    def run(self, catalog_for: Callable[[Job], Catalog], first: InputError) -> None:
        for _ in range(3 * MOST_FAULTS):
            try:
                job = parse_job(self.tables)
                self.tables = job_to_dict(job)
                size_job(
                    job,
                    catalog_for(job),
                    Path(),
                    lambda _: _ANY_MODEL,
                    quick=True,
                    alternatives=False,
                )
                break
            except InputError as error:
                if len(self.found) >= MOST_FAULTS or not self._go_past(error):
                    break
        if first.text not in self._heard:  # It is the model's.
            self.found.insert(0, _Fault(first.text, first.keys))

    def _go_past(self, error: InputError) -> bool:
        if error.text in self._heard and not error.steps:
            return False
        self._heard.add(error.text)
        if error.steps:
            if _dotted(error.steps) not in self._patched:
                self._add(error, error.steps)
            return self._replace(error.steps)
        named = _steps_to(error.keys)
        absent = [
            steps
            for steps in named
            if not holds(self.tables, steps) and (steps is named[0] or self._can_supply(steps))
        ]
        keys = [steps for steps in named if len(steps) > 1]
        target = likeliest(self.tables, absent) if absent else keys[0] if keys else None
        is_echo = any(_dotted(steps) in self._patched for steps in keys or named)
        tables = [_dotted(steps[:-1]) for steps in (target, *absent) if steps]
        is_unsure = not self._unsure.isdisjoint(tables) if target else bool(self._patched)
        if not (is_echo or is_unsure):
            self._add(error, target)
        if target is None:
            return False
        if absent:
            return self._replace(target)
        self._forget(target)
        return True

    def _can_supply(self, steps: Steps) -> bool:
        return serving_value(self.tables, _dotted(steps)) is not None

    def _add(self, error: InputError, steps: Steps | None) -> None:
        """A key that is missing is placed by its table."""
        nearest = (_dotted(steps[:end]) for end in range(len(steps), 0, -1)) if steps else ()
        place = next((self.places[key] for key in nearest if key in self.places), None)
        text = fault_at(place, error.text) if place else error.text
        self.found.append(_Fault(text, error.keys or ((_dotted(steps),) if steps else ())))

    def _replace(self, steps: Steps) -> bool:
        """False if that changes nothing."""
        if isinstance(steps[-1], int) and len(steps) > 1:
            steps = steps[:-1]
        value, was_there = serving_value(self.tables, _dotted(steps)), holds(self.tables, steps)
        if value is None:
            self._forget(steps)
        else:
            self._patched.add(_dotted(steps))
            if isinstance(value, str):
                self._unsure.add(_dotted(steps[:-1]))
            put(self.tables, steps, value)
        return value is not None or was_there

    def _forget(self, steps: Steps) -> None:
        self._patched.add(_dotted(steps))
        with suppress(InputError):
            if dotted_key(_dotted(steps))[1].choices or steps[-1] == "material":
                self._unsure.add(_dotted(steps[:-1]))
        remove(self.tables, steps)


def _steps_to(keys: Iterable[str]) -> list[Steps]:
    """Returns the steps to each of the keys that is a job's table or a whole key."""
    found: list[Steps] = []
    for key in keys:
        with suppress(InputError):
            found.append((key,) if key in keys_of(Job) else dotted_key(key)[0])
    return found


def _dotted(steps: Steps) -> str:
    return ".".join(fold(str(step)) for step in steps)


def _listed(faults: list[Text]) -> Text:
    if len(faults) == 1:
        return faults[0]
    text = Text("{count} inputs are missing or wrong:", count=len(faults))
    for each in faults[:MOST_FAULTS]:
        text = Text("{above}\n• {fault}", above=text, fault=each)
    return text

"""A drive whose parts are in a model. It is judged as it is, and no choice is made again."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from indexdrive.catalog.look_up import row_at_or_above
from indexdrive.catalog.store import Catalog
from indexdrive.core.checks import Check, Verdict, verdict_of
from indexdrive.core.errors import InputError
from indexdrive.core.glossary.key_labels import key_label
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.text import Text
from indexdrive.drive.case import with_choices
from indexdrive.drive.findings import depends_on_reducer
from indexdrive.drive.job import Job
from indexdrive.drive.job_forms import flatten, job_to_dict
from indexdrive.drive.result import Result
from indexdrive.parts.belt.keys import PULLEY_KEYS
from indexdrive.parts.limiter.codes.model import named_unit
from indexdrive.parts.limiter.codes.variants import named_bore, request_for
from indexdrive.parts.limiter.rows import Limiter
from indexdrive.parts.reducer.code import ReducerCode, read_reducer_code
from indexdrive.parts.reducer.rows import ReducerRating

_IN_REDUCER_CODE = ("reducer.size", "reducer.ratio", "reducer.clutch_brake")
_MOUNTINGS = ("reducer.mounting", "indexer.mounting")


@dataclass(frozen=True)
class Fitted:
    kind: str  # reducer or limiter
    code: str
    bore: str = ""
    # The choices that were made with this part and are not drawn, such as the cam and the motor.
    kept: Mapping[str, Any] = field(default_factory=dict, compare=False)

    def __str__(self) -> str:
        return f"{self.code} {self.bore}".strip()


class Judgement(NamedTuple):
    verdict: Verdict
    reasons: tuple[Text, ...]


def chosen_part(result: Result, kind: str) -> Fitted | None:
    """Returns the reducer or the limiter that the result orders."""
    if kind not in result.order:
        return None
    bore = result.order.get("bore", "") if kind == "limiter" else ""
    return Fitted(kind, result.order[kind], bore, _undrawn_choices(result, kind))


def size_fitted(
    job: Job, catalog: Catalog, parts: Sequence[Fitted], size: Callable[[Job], Result]
) -> Result:
    """Returns the result of the job with these parts, and with the choices that they keep.

    A key that the job gives wins over a kept choice. The limiter's setting is not kept, because
    a fitter can change it.
    """
    kept = _kept_choices(job, catalog, parts)
    if not kept:
        return size(job)
    result = size(with_choices(job, kept))
    trip, model = result.values.get("trip_torque"), catalog[Limiter].get(kept.get("limiter.model"))
    # A lighter load needs less than the spring's lowest setting, which then serves as well.
    if trip and model and trip.value < model.trip_min and _has_service_factor(job):
        job = with_choices(job, {"limiter.service_factor": None})
        kept["limiter.trip_torque_nm"] = model.trip_min
        result = size(with_choices(job, kept))
    return replace(result, job=job, choices={**kept, **result.choices})


def as_fitted(result: Result, parts: Sequence[Fitted]) -> Result:
    """Returns the result with the model's own parts as its order, to show or to compare."""
    order, kept = dict(result.order), result.choices
    # A drive that fails orders no motor or belt, but the machine still has those that were kept.
    if power := kept.get("motor.power_kw"):
        order.setdefault("motor", f"{power:g} kW")
    if pulleys := [f"{kept[f'belt.{key}']:g}" for key in PULLEY_KEYS if f"belt.{key}" in kept]:
        order.setdefault("belt", " : ".join(pulleys))
    for part in parts:
        order |= {part.kind: part.code} | ({"bore": part.bore} if part.bore else {})
    return replace(result, order=order)


def differences(result: Result, part: Fitted) -> list[Text]:
    """Returns how a part in the model, with what it keeps, differs from the result's drive."""
    name = PARTS[part.kind]
    if getattr(result.job, part.kind) is None:
        return [Text("{part}: the sizing does not include this part. Delete it.", part=name)]
    found = []
    if (selected := chosen_part(result, part.kind)) not in (None, part):
        text = Text(
            "{part}: the part in the model ({fitted}) differs from the one now selected "
            "({selected}).",
            part=name,
            fitted=str(part),
            selected=str(selected),
        )
        found.append(text)
    if added := [key for key in _undrawn_choices(result, part.kind) if key not in part.kept]:
        text = Text(
            "The inserted drive does not have what is now chosen for: {keys}.",
            keys=list(map(key_label, added)),
        )
        found.append(text)
    return found


def judge(result: Result, part: Fitted) -> Judgement:
    """Returns the verdict on one part of a result that `size_fitted` gave."""
    if found := differences(result, part):
        return Judgement("fail", tuple(found))
    own = [check for check in result.checks if _concerns(check) == part.kind]
    verdict = verdict_of(own)
    status = {"fail": "fail", "incomplete": "not checked"}.get(verdict)
    return Judgement(verdict, tuple(check.summary() for check in own if check.status == status))


def rating_row(result: Result, catalog: Catalog, part: Fitted) -> ReducerRating | None:
    """Returns a fitted reducer's ratings at its worm speed, or None beyond the catalog's table."""
    gear = reducer_of(catalog, part.code).gear
    rows = catalog[ReducerRating].where(size=gear.size, ratio=gear.ratio)
    speed = result.values.get("Nw")
    return row_at_or_above(rows, "worm_rpm", speed.value) if speed else None


def reducer_of(catalog: Catalog, code: str) -> ReducerCode:
    found = read_reducer_code(catalog, code)
    if found is None:
        raise InputError(Text("The catalog has no reducer {code}.", code=code))
    return found


def _undrawn_choices(result: Result, kind: str) -> dict[str, Any]:
    """The reducer keeps them. In a drive with no reducer to draw, the limiter does."""
    if kind == "limiter" and result.job.reducer is not None:
        return {}
    return {
        key: value
        for key, value in result.choices.items()
        if key not in (*_IN_REDUCER_CODE, *_MOUNTINGS) and not key.startswith("limiter.")
    }


def _kept_choices(job: Job, catalog: Catalog, parts: Sequence[Fitted]) -> dict[str, Any]:
    kept: dict[str, Any] = {}
    for part in (part for part in parts if getattr(job, part.kind) is not None):
        kept |= {**part.kept, **dict(_keys_of_code(job, catalog, part))}
    given = dict(flatten(job_to_dict(job)))
    return {
        key: value
        for key, value in kept.items()
        if value is not None and key not in given and _has_place_for(job, key)
    }


def _keys_of_code(job: Job, catalog: Catalog, part: Fitted) -> Iterator[tuple[str, Any]]:
    if part.kind == "reducer":
        code = reducer_of(catalog, part.code)
        gear = code.gear
        yield from zip(_IN_REDUCER_CODE, (gear.size, gear.ratio, code.clutch_brake), strict=True)
        yield from zip(_MOUNTINGS, (code.mounting, code.indexer_mounting), strict=True)
        return
    assert job.limiter is not None
    if job.limiter.series in (None, named_unit(catalog, part.code, "limiter.model").series):
        yield "limiter.model", part.code
    if part.bore and job.limiter.shaft_mm is None:
        for name, value in vars(request_for(named_bore(catalog, part.bore))).items():
            yield f"limiter.{'bore' if name == 'form' else name}", value


def _has_place_for(job: Job, key: str) -> bool:
    table, item, *_ = key.split(".")
    if table == "cases":
        return int(item) <= len(job.cases)
    # A design adds [belt] itself. Every other table is there before a choice is made in it.
    return getattr(job, "motor" if table == "belt" else table) is not None


def _has_service_factor(job: Job) -> bool:
    return job.limiter is not None and job.limiter.service_factor is not None


def _concerns(check: Check) -> str:
    """A stop or a start is the reducer's concern, since it is its brake and its inertia."""
    return check.part if check.part == "limiter" or not depends_on_reducer(check) else "reducer"

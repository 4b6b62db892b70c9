"""Whether parts that are already in a model still serve its sizing."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from indexdrive.catalog.look_up import row_at_or_above
from indexdrive.catalog.store import Catalog
from indexdrive.core.checks import Check, Verdict
from indexdrive.core.errors import InputError
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.text import Text
from indexdrive.drive.case_jobs import require_one_measurement
from indexdrive.drive.findings import depends_on_reducer
from indexdrive.drive.job import Job
from indexdrive.drive.result import Result
from indexdrive.parts.limiter.codes.variants import named_bore, request_for
from indexdrive.parts.limiter.rows import Limiter
from indexdrive.parts.reducer.code import ReducerCode, read_reducer_code
from indexdrive.parts.reducer.rows import ReducerRating
from indexdrive.parts.reducer.sizes import ONE_SIZE_KEYS, gear_of
from indexdrive.selection.settled import designed_job
from indexdrive.selection.sizing import size_job

# What is not drawn, but is worked out for one reducer and serves no other.
WITH_THE_REDUCER = ("motor", "belt", "coupling", "flywheel", "coil_supply")


@dataclass(frozen=True)
class Fitted:
    kind: str  # reducer or limiter
    code: str
    bore: str = ""
    # A reducer's `companions` when it was inserted, if they are known.
    inserted_with: Mapping[str, str] | None = field(default=None, compare=False)

    def __str__(self) -> str:
        return f"{self.code} {self.bore}".strip()


@dataclass(frozen=True)
class Judgement:
    """`result` is of the train as fitted. It is None if the part is not of the kind asked for."""

    verdict: Verdict
    reasons: tuple[Text, ...]
    result: Result | None = None
    passes_but_not_selected: bool = False  # It would serve, but is not the sizing's choice.


def chosen_part(chosen: Result, kind: str) -> Fitted | None:
    if kind not in chosen.order:
        return None
    if kind == "reducer":
        return Fitted(kind, chosen.order[kind], inserted_with=companions(chosen))
    return Fitted(kind, chosen.order[kind], chosen.order.get("bore", ""))


def companions(result: Result) -> dict[str, str]:
    return {part: result.order[part] for part in WITH_THE_REDUCER if part in result.order}


def companion_changes(part: Fitted, now: Mapping[str, str]) -> list[Text]:
    """How the drive has moved since `part` was inserted."""
    was = now if part.inserted_with is None else part.inserted_with
    return [
        Text(
            "{part} has changed from “{old}” to “{new}”",
            part=PARTS[name],
            old=was.get(name, Text("none")),
            new=now.get(name, Text("none")),
        )
        for name in WITH_THE_REDUCER
        if was.get(name) != now.get(name)
    ]


def judge(chosen: Result, catalog: Catalog, part: Fitted, others: Sequence[Fitted]) -> Judgement:
    """Checks `part` in the job of `chosen`, beside the first of `others` that is of another kind.

    A larger limiter adds inertia, which the reducer must drive too.
    """
    if mismatches := tuple(_mismatches(chosen, catalog, part)):
        return Judgement("fail", mismatches)
    partners = [each for each in others if each.kind != part.kind][:1]
    try:
        result = fitted_result(chosen, catalog, [part, *partners], quick=True)
    except InputError as error:
        return judge(chosen, catalog, part, []) if partners else Judgement("fail", (error.text,))
    if partners and partners[0].kind not in result.order:
        # A part that fails its own checks drops out of those across parts, and will be replaced.
        return judge(chosen, catalog, part, [])
    own = [check for check in result.checks if _concerns(check) == part.kind]
    if failed := [check.summary() for check in own if check.status == "fail"]:
        return Judgement("fail", tuple(failed), result)
    if moved := _other_drive(chosen, result, part):
        return Judgement("fail", tuple(moved), result, passes_but_not_selected=True)
    if (choice := chosen_part(chosen, part.kind)) != part:
        return Judgement("fail", (_another(choice, part),), result, passes_but_not_selected=True)
    open_points = [check.summary() for check in own if check.status == "not checked"]
    return Judgement("incomplete" if open_points else "pass", tuple(open_points), result)


def fitted_result(
    chosen: Result, catalog: Catalog, parts: Sequence[Fitted], *, quick: bool
) -> Result:
    """The job of `chosen`, checked with these parts. Refuses one that the job did not ask for."""
    job = designed_job(chosen)
    require_one_measurement(job)
    for part in parts:
        for mismatch in _mismatches(chosen, catalog, part):
            raise InputError(Text("{name}: {problem}", name=str(part), problem=mismatch))
        job = _pinned(job, catalog, part, chosen)
    measurement = chosen.measurement
    return size_job(
        job, catalog, Path(), (lambda _: measurement) if measurement else None, quick=quick
    )


def rating_row(result: Result, catalog: Catalog, part: Fitted) -> ReducerRating | None:
    """A fitted reducer's ratings at its worm speed. None beyond the catalog's table."""
    gear = reducer_of(catalog, part.code).gear
    rows = catalog[ReducerRating].where(size=gear.size, ratio=gear.ratio)
    return row_at_or_above(rows, "worm_rpm", result.values["Nw"].value)


def reducer_of(catalog: Catalog, code: str) -> ReducerCode:
    found = read_reducer_code(catalog, code)
    if found is None:
        raise InputError(Text("The catalog has no reducer {code}.", code=code))
    return found


def _another(choice: Fitted | None, part: Fitted) -> Text:
    """The panel and an exported job show the choice, so the model may not hold another."""
    if choice is None:
        return Text("the sizing chooses none; to keep {part}, pin it in the sizing", part=str(part))
    return Text(
        "the sizing chooses {code}; use “Update parts”, or to keep {part}, pin it in the sizing",
        code=str(choice),
        part=str(part),
    )


def _other_drive(chosen: Result, result: Result, part: Fitted) -> list[Text]:
    """A cure that the design left open may be taken up for the fitted parts, but is on no bill."""
    unlisted = [
        Text("it needs {part} “{code}”, which the sizing lacks", part=PARTS[name], code=code)
        for name, code in companions(result).items()
        if code != chosen.order.get(name)
    ]
    return unlisted or companion_changes(part, companions(chosen))


def _mismatches(chosen: Result, catalog: Catalog, part: Fitted) -> Iterator[Text]:
    """Where the job states what to order, no strength makes up for a part that differs."""
    job = chosen.job
    if getattr(job, part.kind) is None:
        yield Text("the sizing has no such part")
    elif part.kind == "limiter":
        yield from _limiter_mismatches(chosen, catalog, part)
    else:
        yield from _reducer_mismatches(chosen, catalog, reducer_of(catalog, part.code))


def _limiter_mismatches(chosen: Result, catalog: Catalog, part: Fitted) -> Iterator[Text]:
    keys = chosen.job.limiter
    assert keys is not None
    has = request_for(named_bore(catalog, part.bore)) if part.bore else None
    # Some series have no bore codes, and their check says so.
    is_codeless = not part.bore and "limiter" in chosen.order and "bore" not in chosen.order
    if keys.shaft_mm not in (None, has and has.shaft_mm) and not is_codeless:
        yield Text("its bore is not for the {shaft} mm shaft", shaft=keys.shaft_mm)
    elif has and (code := chosen.order.get("bore")):
        # What the job leaves open of a bore follows the limiter's size.
        asked = request_for(named_bore(catalog, code))
        stated = ("form", *(name for name in vars(asked) if getattr(keys, name, None)))
        if any(getattr(asked, name) != getattr(has, name) for name in stated):
            yield Text("the sizing is for the bore {code}", code=code)
    if keys.model is not None and (model := chosen.checked["limiter"]) != part.code:
        yield Text("the sizing is for {model}", model=model)


def _reducer_mismatches(chosen: Result, catalog: Catalog, code: ReducerCode) -> Iterator[Text]:
    keys = designed_job(chosen).reducer
    assert keys is not None and keys.ratio is not None
    ratio = keys.ratio
    if gear_of(catalog, code.gear.size, ratio) != code.gear:
        yield Text("the sizing is for ratio {ratio}", ratio=ratio)
    size = chosen.checked.get("reducer")
    if ("drive" in chosen.checked or companions(chosen)) and size not in (None, code.gear.size):
        yield Text("the rest of the drive is worked out for size {size}", size=size)
    elif chosen.job.reducer and chosen.job.reducer.size and size not in (None, code.gear.size):
        yield Text("the sizing is for {model}", model=size)
    if code.clutch_brake != (kind := keys.clutch_brake or "A"):
        yield Text("the sizing is for clutch/brake type {kind}", kind=kind)
    wanted = (keys.mounting, chosen.job.indexer.mounting)
    if None not in wanted and wanted != (code.mounting, code.indexer_mounting):
        yield Text("the sizing is for mounting {own}/{other}", own=wanted[0], other=wanted[1])


def _pinned(job: Job, catalog: Catalog, part: Fitted, chosen: Result) -> Job:
    if part.kind == "limiter":
        assert job.limiter is not None
        limiter = replace(job.limiter, model=part.code, series=None)
        # A part that cannot be set as low as the sizing asks is not the part to order.
        trip, model = chosen.values.get("trip_torque"), catalog[Limiter].get(part.code)
        if trip and model and trip.value < model.trip_min:
            limiter = replace(limiter, trip_torque_nm=trip.value, service_factor=None)
        if part.bore:
            asked = vars(request_for(named_bore(catalog, part.bore))).copy()
            limiter = replace(limiter, bore=asked.pop("form"), **asked)
        return replace(job, limiter=limiter)
    assert job.reducer is not None
    code = reducer_of(catalog, part.code)
    reducer = replace(
        job.reducer, size=code.gear.size, ratio=code.gear.ratio, mounting=code.mounting
    )
    if code.gear.size != chosen.checked["reducer"]:  # The user's figures were for that size.
        unset: dict[str, Any] = dict.fromkeys(ONE_SIZE_KEYS)
        reducer = replace(reducer, **unset)
    indexer = replace(job.indexer, mounting=code.indexer_mounting)
    return replace(job, reducer=reducer, indexer=indexer)


def _concerns(check: Check) -> str:
    """A stop or a start is the reducer's concern, since it is its brake and its inertia."""
    return check.part if check.part == "limiter" or not depends_on_reducer(check) else "reducer"

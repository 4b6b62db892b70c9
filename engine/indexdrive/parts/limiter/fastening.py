"""How a limiter joins its shafts: the bore, its clamp flange, and a coupling's shaft flange."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.catalog.listed import CATALOG_FIGURE, listed
from indexdrive.catalog.store import Catalog
from indexdrive.core.checks import Check, CheckKind, Override, ask_maker, failed, passed
from indexdrive.core.errors import DoesNotFitError, InputError
from indexdrive.core.figures import Figures, figure, once
from indexdrive.core.findings import OrderLine
from indexdrive.core.quantity import Quantity, given, looked_up, unknown
from indexdrive.core.text import Text
from indexdrive.parts.limiter.codes import flanges
from indexdrive.parts.limiter.codes.bore import Bore, bore_notes, bore_span, is_certain
from indexdrive.parts.limiter.codes.bore_choice import choose_bore
from indexdrive.parts.limiter.demand import LIMITER
from indexdrive.parts.limiter.plan import LimiterPlan
from indexdrive.parts.limiter.rows import LimiterUnit, ListedBore, units_with_springs

BORE = CheckKind(
    "limiter.bore",
    Text("Limiter bore"),
    Text("Change the shaft diameter or the bore, or ask the maker for a special one."),
    measures_strength=False,
)
SHAFT_FLANGE = CheckKind(
    "limiter.shaft_flange", Text("Shaft flange"), Text("Change the diameter of the other shaft.")
)


class Fastening(Figures):
    section = LIMITER

    def __init__(self, plan: LimiterPlan, catalog: Catalog, unit: LimiterUnit) -> None:
        self.plan, self.catalog, self.unit = plan, catalog, unit
        self.span = bore_span(catalog, unit)

    @figure("d", "mm", Text("Shaft diameter"))
    def shaft_diameter(self) -> Quantity:
        return given("limiter.shaft_mm", self.plan.keys.shaft_mm)

    @figure("d_min", "mm", Text("Smallest listed bore"))
    def smallest_bore(self) -> Quantity:
        return self._listed_bore(0)

    @figure("d_max", "mm", Text("Largest listed bore"))
    def largest_bore(self) -> Quantity:
        return self._listed_bore(1)

    @property
    def is_listed(self) -> bool:
        """False if the bore would have to be confirmed with the maker."""
        bore = self._bore
        return self.plan.bore is None or (isinstance(bore, Bore) and is_certain(self.catalog, bore))

    @once
    def checks(self) -> list[Check]:
        checks, keys = [], self.plan.keys
        units = units_with_springs(self.catalog, self.plan.series.series)
        bores = self.catalog[ListedBore]
        if keys.shaft_mm is not None or any(bores.where(unit=unit.unit) for unit, _ in units):
            figures = self.shaft_diameter, self.smallest_bore, self.largest_bore
            checks.append(BORE.between(*figures, self._doubt_of_bore()))
        if keys.flange_shaft_mm is not None:
            try:
                verdict = passed(Text("{code} is listed", code=self._shaft_flange_code()))
            except DoesNotFitError as error:
                verdict = failed(error.text)
            checks.append(SHAFT_FLANGE.decided(verdict))
        return checks

    def clamp_torque(self) -> Quantity:
        clamp = flanges.clamp_flange_for(self.catalog, bore) if (bore := self.bore()) else None
        return listed(clamp, "torque_nm", flanges.clamp_flange_code(clamp)) if clamp else unknown()

    def shaft_flange_torque(self) -> Quantity:
        shaft_mm = self.plan.keys.flange_shaft_mm
        flange = flanges.shaft_flange(self.catalog, self.unit, shaft_mm) if shaft_mm else None
        return listed(flange, "torque_nm", self.unit.unit)

    def bore(self) -> Bore | None:
        """Keys that this unit needs for its bore are asked for only here, once it is chosen."""
        if isinstance(self._bore, InputError):
            raise self._bore
        return self._bore

    def order_lines(self) -> Iterator[OrderLine]:
        if bore := self.bore():
            yield OrderLine("bore", bore.code)
            # With A0 the flange comes with the limiter. B0 and B1 only tap the holes for one.
            if bore.clamp != "A0" and (clamp := flanges.clamp_flange_for(self.catalog, bore)):
                yield OrderLine("clamp_flange", flanges.clamp_flange_code(clamp))
        if self.plan.keys.flange_shaft_mm is not None:
            yield OrderLine("shaft_flange", self._shaft_flange_code())

    def warnings(self) -> Iterator[Text]:
        if bore := self.bore():
            yield from bore_notes(self.catalog, bore)
        elif self.span is not None and not self.plan.keys.existing:
            yield Text(
                "Without a bore code the limiter comes with a pilot hole. Give limiter.shaft_mm."
            )

    @once
    def _bore(self) -> Bore | InputError | None:
        if self.span is None or self.plan.bore is None:
            return None
        try:
            return choose_bore(self.catalog, self.unit, self.plan.bore)
        except InputError as error:
            return error

    def _doubt_of_bore(self) -> Override | None:
        if self.span is None:
            unit = self.unit.unit
            return ask_maker(
                Text("the catalog lists no bores for {unit}; ask the maker", unit=unit)
            )
        if isinstance(self._bore, DoesNotFitError):
            return failed(self._bore.text)
        if isinstance(self._bore, Bore) and not self.is_listed:
            return ask_maker(Text("confirm {code} with the maker", code=self._bore.code))
        return None

    def _listed_bore(self, end: int) -> Quantity:
        if self.span is None:
            return unknown()
        source = self.catalog[ListedBore].where(unit=self.unit.unit)[0].source
        return looked_up(self.span[end], source, CATALOG_FIGURE)

    def _shaft_flange_code(self) -> str:
        flange = flanges.shaft_flange(self.catalog, self.unit, self.plan.keys.flange_shaft_mm or 0)
        return flanges.shaft_flange_code(self.unit, flange)

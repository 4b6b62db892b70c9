"""The keys of a job's [load]."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Literal

from indexdrive.core.keys import Count, NonNegative, Positive, Range, optional, required

Shape = Literal["disc", "ring", "rod", "block", "point", "holes", "linear", "hoist", "known"]
Slant = Annotated[float, Range(0, 90)]


@dataclass(frozen=True, kw_only=True)
class LoadPart:
    name: str | None = optional("Shown in the working.")
    shape: Shape = required("Decides which of the other keys apply.")
    count: Count | None = optional("How many there are. Default 1.")
    mass_kg: Positive | None = optional("Of one.")
    density_kg_m3: Positive | None = optional("In place of a mass. Default: the load's.")
    material: str | None = optional("A name such as SUS304, in place of density_kg_m3.")
    diameter_mm: Positive | None = optional("Outside; of the drum or pulley for linear and hoist.")
    bore_mm: NonNegative | None = optional("Inside diameter.")
    length_mm: Positive | None = optional("A disc's thickness; a rod's or block's radial length.")
    width_mm: Positive | None = optional("A block's other side across the axis.")
    height_mm: Positive | None = optional("A block's side along the axis.")
    offset_mm: NonNegative | None = optional("From the axis to its centre.")
    gap_mm: NonNegative | None = optional("From the axis to a rod's or block's near end.")
    circle_mm: Positive | None = optional("Diameter of the circle that holes lie on.")
    pitch_mm: Positive | None = optional("How far a linear or hoisted mass moves in one index.")
    travel_mm: Positive | None = optional("The same in one whole turn of its shaft.")
    inertia_kgm2: Positive | None = optional("Of a known part, about its own centre.")
    gd2_kgfm2: Positive | None = optional("The same as GD².")
    speed_ratio: Positive | None = optional("Its speed over that of the sized shaft. Default 1.")
    remove: bool = optional("A recess or pocket: subtract it.", False)
    workpiece: bool | None = optional("One at every station, and any station may be empty.")


@dataclass(frozen=True, kw_only=True)
class Override:
    object: str = required("The label of an object in the model.")
    mass_kg: Positive | None = optional("Of one instance.")
    density_kg_m3: Positive | None = optional("In place of its material.")
    material: str | None = optional("A name such as SUS304, in place of density_kg_m3.")
    exclude: bool = optional("Leave it out.", False)
    workpiece: bool | None = optional("One at every station, and any station may be empty.")


@dataclass(frozen=True, kw_only=True)
class Load:
    inertia_kgm2: Positive | None = optional("Inertia that you already know.")
    gd2_kgfm2: Positive | None = optional("The same as GD².")
    parts: tuple[LoadPart, ...] = optional("Parts by the catalog formulas.", ())
    model: str | None = optional("An FCStd or STEP file, relative to the job.")
    objects: tuple[str, ...] = optional("Labels to measure. Default: every visible part.", ())
    turns_with: str | None = optional("The output shaft or the table. It decides what turns.")
    turning: tuple[str, ...] = optional("Labels of parts that you know to turn with it.", ())
    standing: tuple[str, ...] = optional("Labels of parts that you know to stand.", ())
    axis: str | None = optional(
        "x, y, z, X,Y,Z:DX,DY,DZ or a label. Default: that of turns_with, or else z."
    )
    step_densities: bool = optional("Use the densities that a STEP model carries.", False)
    density_kg_m3: Positive | None = optional("For parts that have no density of their own.")
    material: str | None = optional("A name such as SUS304, in place of density_kg_m3.")
    include_hidden: bool = optional("Count the model's hidden parts too.", False)
    overrides: tuple[Override, ...] = optional("Masses or densities of the model's parts.", ())
    orientation: Literal["vertical", "horizontal"] | None = optional(
        "Of the axis. Default vertical; with turns_with, as the axis lies with Z up."
    )
    mass_kg: Positive | None = optional("Of the whole load. Default: the sum of its parts.")
    unbalance_mm: NonNegative | None = optional("From the axis to its centre of mass.")
    overhang_mm: NonNegative | None = optional(
        "From the mounting face to that centre, if horizontal; or to a hoist's rope."
    )
    has_own_bearing: bool | None = optional(
        "The indexer's output carries no weight. Default false; true with [gearing]."
    )
    fixture_radius_mm: Positive | None = optional("Where to state the residual swing.")
    may_fall: bool = optional("Its weight is caught, or does no harm, if the drive lets go.", False)
    reserve_percent: Annotated[float, Range(0, 200)] | None = optional(
        "Parts are chosen for this much more load. Default 15 in a design from the times, else 0."
    )
    dwell_torque_nm: NonNegative | None = optional("A process torque on the table at rest.")
    friction_torque_nm: NonNegative | None = optional("Tf. Default 0.")
    friction_coefficient: NonNegative | None = optional("μ, to calculate Tf.")
    friction_load_n: NonNegative | None = optional("The load that rubs. Default: its weight.")
    friction_radius_mm: Positive | None = optional("Its mean radius.")
    work_torque_nm: NonNegative | None = optional("Tw, work done while indexing. Default 0.")
    work_force_n: NonNegative | None = optional("The force, to calculate Tw.")
    work_radius_mm: Positive | None = optional("Its radius.")
    work_angle_deg: Slant | None = optional("Its angle to the tangent. Default 0.")

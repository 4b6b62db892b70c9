"""What is asked of a model, and what measuring it gives."""

from indexdrive.core.measurement import (
    MATERIAL_SHARE,
    Axis,
    CrossCheck,
    DensitySource,
    LeftOutPart,
    LeftOutReason,
    MeasuredPart,
    Measurement,
    Measurer,
    MeasureRequest,
    PartOverride,
    Point,
    ShapeKind,
    ShapeTerm,
    UndecidedPart,
    Workpiece,
)

"""The solids that stand for ordered parts in a CAD model, as plain figures in mm."""

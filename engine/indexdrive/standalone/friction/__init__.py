"""Friction clutches and brakes, and tooth clutches."""

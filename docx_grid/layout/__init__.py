"""Geometry: where the grid lines fall, as linear constraints decide."""

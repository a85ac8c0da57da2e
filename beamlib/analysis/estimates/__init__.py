"""Quick estimates of natural frequencies: Rayleigh's from above, Dunkerley's from below, and Rayleigh-Ritz."""

from beamlib.analysis.estimates.from_above import rayleigh
from beamlib.analysis.estimates.from_below import dunkerley
from beamlib.analysis.estimates.mixture import rayleigh_ritz

__all__ = ["dunkerley", "rayleigh", "rayleigh_ritz"]

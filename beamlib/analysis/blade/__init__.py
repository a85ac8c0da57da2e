"""A rotating blade's motion in time, under gravity and on a moving hub."""

from beamlib.analysis.blade.hub import HubOrbit, hub_orbit
from beamlib.analysis.blade.response import BladeResponse, blade_response

__all__ = ["BladeResponse", "HubOrbit", "blade_response", "hub_orbit"]

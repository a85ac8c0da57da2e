"""The laboratory: from a recording of a tapped beam to its frequencies, damping and Young's modulus."""

from beamlib.analysis.measurement.damping import ring_down
from beamlib.analysis.measurement.modulus import youngs_modulus
from beamlib.analysis.measurement.reading import read_recording
from beamlib.analysis.measurement.spectra import spectrum

__all__ = ["read_recording", "ring_down", "spectrum", "youngs_modulus"]

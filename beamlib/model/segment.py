"""A length of beam in one material."""

from collections.abc import Callable
from dataclasses import dataclass

from beamlib.model import checks
from beamlib.model.material import Material
from beamlib.model.section import Section


@dataclass(frozen=True)
class Segment:
    """A length of beam in one material. Segments are laid end to end, from left to right.

    Args:
        length: In m.
        section: A ``Section``. For a taper, a function that returns the ``Section`` at a fraction of the
            length: 0 at the segment's left end and 1 at its right.
        material: A ``Material``.

    Example:
        >>> import beamlib as bl
        >>> cone = bl.Segment(0.8, lambda s: bl.Section.circle(0.02 - 0.01 * s), bl.STEEL)
        >>> cone.section_at(1.0) == bl.Section.circle(0.01)
        True
    """

    length: float
    section: Section | Callable[[float], Section]
    material: Material

    def __post_init__(self) -> None:
        checks.store(self, length=checks.positive("length", self.length, "m"))
        if callable(self.section):
            for fraction in (0.0, 0.5, 1.0):
                self.section_at(fraction)
        else:
            checks.instance("section", self.section, Section, "bl.Section.circle(0.04)")
        checks.instance("material", self.material, Material, "bl.STEEL")

    def section_at(self, fraction: float) -> Section:
        """The section at this fraction of the length."""
        if not 0 <= checks.finite("fraction", fraction) <= 1:
            raise ValueError(f"fraction = {fraction:g} is off the segment. Give one from 0 (its left end) to 1.")
        if isinstance(self.section, Section):
            return self.section
        name = f"section({fraction:g})"
        return checks.instance(name, self.section(float(fraction)), Section, "bl.Section.circle(0.04)")

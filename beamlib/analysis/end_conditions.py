"""Step one of the method: the four conditions at the ends of a uniform beam, as numbers and as mathematics."""

from dataclasses import dataclass
from typing import NamedTuple

from beamlib.model.beam import Beam, is_uniform, layout_of
from beamlib.model.checks import Array
from beamlib.model.ends import VANISHING, end_name
from beamlib.model.layout import SAME_PLACE
from beamlib.model.material import Material
from beamlib.model.section import Section

UNICODE = {
    r"\lambda L": "λL",
    r"\lambda x": "λx",
    r"\lambda": "λ",
    r"\varepsilon": "ε",
    r"\eta": "η",
    r"\,": " ",
    r"\quad": "",
    "\\": "",
    "{": "",
    "}": "",
    "-": "−",
    "_0": "₀",
    "_1": "₁",
    **{f"^{power}": "⁰¹²³⁴⁵⁶⁷⁸⁹"[power] for power in range(10)},
}


def plain(tex: str) -> str:
    """The little TeX that these steps write, as text."""
    tex = tex.replace("^{10}", "¹⁰")
    for command, text in UNICODE.items():
        tex = tex.replace(command, text)
    return " ".join(tex.split())


@dataclass(frozen=True)
class Load:
    """What an inertia and a spring do to one condition, as a function of λL: ε for force, and η for moment."""

    moment: bool
    inertia: float  # m/ρAL, or Id/ρAL³
    stiffness: float  # kL³/EI, or k_rot L/EI
    suffix: str

    def __call__(self, x: Array) -> Array:
        up, down = (3, 1) if self.moment else (1, 3)
        return self.inertia * x**up - (self.stiffness / x**down if self.stiffness else 0.0)

    @property
    def symbol(self) -> str:
        return (r"\eta" if self.moment else r"\varepsilon") + self.suffix

    @property
    def definition(self) -> str:
        up, down = (r"(\lambda L)^3", r"\lambda L") if self.moment else (r"\lambda L", r"(\lambda L)^3")
        inertia = rf"{self.inertia:.4g}\,{up}" * bool(self.inertia)
        spring = rf"{' - ' if inertia else '-'}{self.stiffness:.4g}/{down}" * bool(self.stiffness)
        return f"{self.symbol} = {inertia}{spring}"


class Condition(NamedTuple):
    """Y⁽ᵈ⁾/λᵈ + sign × load × Y⁽ᵉ⁾/λᵉ = 0 at one end, where d is ``derivative`` and e = 3 − d."""

    at_right: bool
    derivative: int
    load: Load | None

    @property
    def sign(self) -> int:
        return 1 if self.at_right == (self.derivative == 3) else -1

    @property
    def name(self) -> str:
        return f"Y{('', '′', '″', '‴')[self.derivative]}({'L' if self.at_right else 0})"


def beam_from(ends: Beam | str, right: str | None) -> Beam:
    """The beam that was given, or a bare one of unit sizes with these two ends."""
    if not isinstance(ends, Beam):
        return Beam.uniform(1, Section(1, 1), Material(1, 1), end_name("left", ends), end_name("right", right))
    if right is not None:
        raise TypeError(f"right = {right!r} was given beside a Beam, which has its own ends. Leave it out.")
    inside = [part for part in ends.attachments if min(part.at, ends.length - part.at) > SAME_PLACE * ends.length]
    for fault, what in (
        (not is_uniform(ends), "a step or a taper"),
        (ends.tension, "tension"),
        (inside, "an attachment between its ends"),
        (not ends.segments[0].material.rho, "no mass of its own"),
    ):
        if fault:
            raise ValueError(f"The 4×4 [Z] describes one uniform span, and this beam has {what}. Use bl.modes for it.")
    return ends


def conditions_of(beam: Beam) -> list[Condition]:
    """Two conditions at the left end, and then two at the right, each pair in order of derivative."""
    layout, L = layout_of(beam), beam.length
    section, material = beam.segments[0].section_at(0), beam.segments[0].material
    rhoA, EI = material.rho * section.A, material.E * section.I
    both = all((layout.mass + layout.Id + layout.k + layout.k_rot)[[0, -1]] > 0)
    conditions = []
    for i, end in ((0, beam.left), (-1, beam.right)):
        suffix = f"_{-i}" if both else ""
        loads = {
            2: Load(True, layout.Id[i] / (rhoA * L**3), layout.k_rot[i] * L / EI, suffix),
            3: Load(False, layout.mass[i] / (rhoA * L), layout.k[i] * L**3 / EI, suffix),
        }
        for d in sorted(0 if d == 3 and layout.held_deflection[i] else d for d in VANISHING[end]):
            loaded = d in loads and (loads[d].inertia or loads[d].stiffness)
            conditions.append(Condition(bool(i), d, loads[d] if loaded else None))
    return conditions

"""Pictures of the four steps: [Z], the frequency equation, and the shape that fits its ends only at a root."""

import numpy as np

from beamlib.analysis.determinant import Determinant, FrequencyEquation
from beamlib.analysis.end_conditions import conditions_of
from beamlib.analysis.four_steps import BoundaryMatrix, Constants, NumericMatrix
from beamlib.analysis.results import figures
from beamlib.model import checks
from beamlib.view import draw
from beamlib.view.marks import Marks
from beamlib.view.panels import Panel
from beamlib.view.picture import Picture
from beamlib.view.plotting import picture_of

ROW_COLOURS = ["blue", "blue", "orange", "orange"]  # the left end's two rows, and the right end's
QUANTITIES = ("deflection", "slope", "moment", "shear force")
FITS = 1e-7  # a miss below this fraction of the largest value is rounding


@picture_of.register
def symbolic_picture(Z: BoundaryMatrix) -> Picture:
    """[Z] in symbols."""
    words = f"[Z] for a {Z.beam.left}-{Z.beam.right} beam. Rows 1 and 2 are the left end, and rows 3 and 4 the right."
    rows = [[f"${cell}$" for cell in row] for row in Z._cells()]
    return draw.picture(draw.matrix(rows, "$[Z] =$", colours=ROW_COLOURS), alt=words, caption=words)


@picture_of.register
def equation_picture(equation: FrequencyEquation | Determinant, *, up_to: float = 12) -> Picture:
    """The scaled determinant from λL = 0 ``up_to`` a limit, with its roots marked."""
    panel, roots = _equation_panel(FrequencyEquation(equation.beam), up_to, (), height=250)
    caption = f"Roots below {up_to:g}: λL = {', '.join(figures(root, 4) for root in roots) or 'none'}."
    alt = f"The scaled determinant of a {equation.beam.left}-{equation.beam.right} beam against λL. {caption}"
    return draw.picture(panel, alt=alt, caption=caption)


@picture_of.register
def constants_picture(constants: Constants) -> Picture:
    """The shape that these constants make."""
    panel, words = _shape_panel(constants)
    return draw.picture(panel, alt=words, caption=words)


@picture_of.register
def numeric_picture(Z: NumericMatrix, *, up_to: float = 12) -> Picture:
    """The trial shape, the numbers in [Z], and the place of this λL on the determinant's curve."""
    equation = FrequencyEquation(Z.beam)
    shape, words = _shape_panel(Z.constants)
    height = np.clip(equation(Z.lambda_L), -1.9, 1.9)
    here = draw.vline(Z.lambda_L, colour="red") + draw.points(Z.lambda_L, height, colour="red")
    curve, _ = _equation_panel(equation, max(up_to, np.ceil(Z.lambda_L)), here, height=170)
    matrix = draw.matrix(Z.values.round(9) + 0.0, "$[Z] =$", colours=ROW_COLOURS)
    caption = f"{words} det[Z] = {figures(round(Z.determinant / np.cosh(Z.lambda_L), 9) * np.cosh(Z.lambda_L), 3)}."
    alt = f"A trial shape for a {Z.beam.left}-{Z.beam.right} beam, its matrix, and the determinant against λL."
    return draw.picture(shape, matrix, curve, alt=alt, caption=caption)


def _equation_panel(equation: FrequencyEquation, up_to: float, extra: Marks, height: int) -> tuple[Panel, list[float]]:
    up_to = min(checks.positive("up_to", up_to), 200)
    x = np.linspace(0, up_to, max(120, int(10 * up_to)))[1:]
    roots = [root for root in equation.roots(int(up_to / np.pi) + 4) if root <= up_to]
    panel = draw.plot(
        draw.hline(0, dash="solid"),
        draw.curve(x, np.clip(equation(x), -20, 20), colour="ink", width=1.8),
        bool(roots) and draw.points(roots, 0, hollow=True),
        extra,
        xlim=(0, up_to),
        ylim=(-2.2, 2.2),
        xlabel=r"$\lambda L$",
        ylabel=r"$\det[Z]$, scaled",
        height=height,
    )
    return panel, roots


def _shape_panel(constants: Constants) -> tuple[Panel, str]:
    """The shape, and the quantity that the fourth condition would bring to zero at the right end."""
    beam, root = constants.beam, constants.lambda_L
    last, L = conditions_of(beam)[-1], beam.length
    x = np.linspace(0, L, max(41, int(4 * root)))
    Y, test = constants.shape(x), constants.shape(x, last.derivative) * (L / root) ** last.derivative
    if last.load:
        other = 3 - last.derivative
        test = test + last.sign * last.load(np.array(root)) * constants.shape(x, other) * (L / root) ** other
    Y, test = Y / np.abs(Y).max(), test / np.abs(test).max()
    fits, quantity = abs(test[-1]) < FITS, "unbalanced " * bool(last.load) + QUANTITIES[last.derivative]
    panel = draw.diagram(
        draw.line((0, 0), (L, 0), colour="muted", width=1, dash="dashdot"),
        not fits and draw.curve(x, test, colour="red", dash="dashed", width=1.4),
        draw.member(x, draw.wave(Y) if fits else Y),
        draw.fittings(beam, lambda at: draw.wave(np.interp(at, x, Y)) if fits else np.interp(at, x, Y), drop=1.3),
        not fits and draw.points(L, test[-1], colour="red"),
        xlim=(-0.04 * L, 1.04 * L),
        ylim=(-1.35, 1.35),
        equal=False,
        height=150,
        wide=True,
    )
    if fits:
        return panel, f"λL = {figures(root, 4)} is a root: the shape meets all four conditions."
    miss = f"the {quantity} (dashed) is not zero at the right end"
    return panel, f"At λL = {figures(root, 4)} the shape meets three conditions, but {miss}."

"""The ``validation`` directive, which computes the tables of the validation page while the book is built."""

from collections import defaultdict

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from beamlib.analysis.results import figures
from tools import reference_cases
from tools.reference_cases import Case

ROUND_OFF = 1e-12  # a smaller difference depends on the computer
KINDS = {
    "modes": "Bending",
    "torsional_modes": "Torsion",
    "rotating_modes": "Rotating blades",
    "critical_speeds": "Critical speeds",
    "campbell": "Whirl at a given speed",
}


def published() -> str:
    """A table for each published case, with our values beside the source's."""
    return "\n\n".join(map(_compare, reference_cases.load("published")))


def computed() -> str:
    """One table that sums up the independently computed cases."""
    groups: dict[tuple[str, float], list[Case]] = defaultdict(list)
    for case in reference_cases.load("frequencies"):
        groups[KINDS[case["call"]], case["rtol"]].append(case)
    lines = ["| Analysis | Cases | Frequencies | Largest difference | Allowed |", "|---|--:|--:|--:|--:|"]
    for (kind, allowed), cases in groups.items():
        worst = max(_checked(case, reference_cases.worst_error(case)) for case in cases)
        count = sum(len(case["omega"]) for case in cases)
        lines.append(f"| {kind} | {len(cases)} | {count} | {_small(worst)} | {_small(allowed)} |")
    return "\n".join(lines)


def _compare(case: Case) -> str:
    lines = [
        f"**{case['name'][0].upper()}{case['name'][1:]}.** Source: {case['source']}. Read in: {case['seen_in']}. "
        f"Computed with `{case['call']}`, and allowed to differ by {_small(case['rtol'])}.",
        "",
        "| Mode | Published (rad/s) | Ours (rad/s) | Difference |",
        "|--:|--:|--:|--:|",
    ]
    for mode, (theirs, ours) in enumerate(zip(case["omega"], reference_cases.solve(case), strict=True), 1):
        difference = _checked(case, abs(ours / theirs - 1))
        lines.append(f"| {mode} | {theirs:.7g} | {figures(ours, 7)} | {_small(difference)} |")
    return "\n".join(lines)


def _checked(case: Case, difference: float) -> float:
    if not difference <= case["rtol"]:
        logging.getLogger(__name__).warning(f"The case {case['name']!r} is out by {difference:.1e}.")
    return difference


def _small(value: float) -> str:
    if value < ROUND_OFF:
        return f"below {_small(ROUND_OFF)}"
    digit, _, power = f"{value:.0e}".partition("e")
    return f"$10^{{{int(power)}}}$" if digit == "1" else rf"${digit} \times 10^{{{int(power)}}}$"


class Validation(SphinxDirective):
    """Takes the argument "published" or "computed"."""

    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        """Compute the tables."""
        return self.parse_text_to_nodes({"published": published, "computed": computed}[self.arguments[0]]())


def setup(app: Sphinx) -> None:
    """Register with Sphinx."""
    app.add_directive("validation", Validation)

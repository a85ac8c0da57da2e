"""A picture: panels, and the words that go with them. It shows itself in a notebook, a web page or print."""

import io
import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from beamlib.model import checks
from beamlib.view import lettering
from beamlib.view.marks import flatten, moves
from beamlib.view.panels import Panel

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MOST_PANELS = 24


def book_format() -> str:
    """What is being built: "html", "pdf", or "" in a live notebook."""
    return os.environ.get("BEAMLIB_BOOK", "")


@dataclass(frozen=True, eq=False, repr=False)
class Picture:
    """A figure, held as plain data. ``bl.plot`` and ``draw.picture`` make one, and a cell that ends with one shows it.

    Attributes:
        panels: Its parts, in reading order.
        alt: What it looks like, for a reader who cannot see it.
        caption: A line beneath it that says what it shows.
        columns: How many panels share a row on a wide page.
        phone_columns: How many share a row on a narrow one.
        period: The seconds that one loop of its animation takes.
        still: The fraction of the loop at which it starts, and at which it is printed.

    Example:
        >>> import beamlib as bl
        >>> rule = bl.Beam.uniform(0.25, bl.Section.rectangle(0.025, 0.001), bl.STEEL, "clamped", "free")
        >>> bl.plot(rule).alt
        'A beam 0.25 m long, clamped at the left and free at the right.'
    """

    panels: tuple[Panel, ...]
    alt: str
    caption: str = ""
    columns: int = 1
    phone_columns: int = 1
    period: float = 2.4
    still: float = 0

    @property
    def moves(self) -> bool:
        """Whether anything in it is animated."""
        return any(moves(mark) for panel in self.panels for mark in panel.marks)

    def figure(self, width: float = 680) -> "Figure":
        """The picture as a matplotlib figure, ``width`` px wide at 96 to the inch, with one Axes for each panel."""
        from beamlib.view.printing import figure

        return figure(self, checks.count("width", width, most=4000, least=200))

    def save(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Write it to a .png, .pdf or .svg file for a report, or to an .html file in which it still moves."""
        from beamlib.view import web

        target = Path(path)
        kind = checks.choice("The suffix of path", target.suffix, (".png", ".pdf", ".svg", ".html"))[1:]
        if target.exists() and not overwrite:
            raise FileExistsError(f"{target} exists already. Choose another name, or pass overwrite=True.")
        target.write_bytes(web.page(self).encode("utf-8") if kind == "html" else self._printed(kind))

    def _printed(self, kind: str = "png") -> bytes:
        from beamlib.view.printing import export

        with io.BytesIO() as file:
            export(self.figure(), file, kind)
            return file.getvalue()

    def __repr__(self) -> str:
        return f"<Picture: {lettering.plain(self.caption or self.alt)}>"

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, Any]:
        from beamlib.view import web

        if book_format() == "pdf":
            return {"text/plain": repr(self), "application/pdf": self._printed("pdf"), "image/png": self._printed()}
        return {"text/plain": repr(self), "text/html": web.html([self])}


def picture(
    *panels: Any,
    alt: str,
    caption: str = "",
    columns: int | None = None,
    phone_columns: int = 1,
    period: float = 2.4,
    still: float = 0,
) -> Picture:
    """Put panels together. They sit side by side, two to a row unless ``columns`` says otherwise, and stack on a phone.

    Args:
        panels: Panels, or lists of them. A picture gives its own panels.
        alt: What it looks like, for a reader who cannot see it.
        caption: A line beneath it that says what it shows. An explorer announces it as the sliders move.
        columns: How many panels share a row on a wide page.
        phone_columns: How many share a row on a narrow one.
        period: The seconds that one loop of the animation takes.
        still: The fraction of the loop at which it starts, and at which it is printed.

    Example:
        >>> from beamlib.view import draw
        >>> draw.picture(draw.plot(draw.curve([0, 1], [0, 2]), xlabel="$x$ (m)"), alt="A rising line.")
        <Picture: A rising line.>
    """
    given = flatten(panels, Panel | Picture, "panels, such as draw.plot(...) or draw.diagram(...)")
    parts = [panel for part in given for panel in (part.panels if isinstance(part, Picture) else (part,))]
    checks.count("The number of panels", len(parts), most=MOST_PANELS)
    if not checks.instance("alt", alt, str, '"A cantilever bent by its own weight."').strip():
        raise ValueError("alt is empty. Say what the picture looks like, for a reader who cannot see it.")
    lettering.runs(alt)
    lettering.runs(checks.instance("caption", caption, str, '"The first mode."'))
    across = min(2, len(parts)) if columns is None else checks.count("columns", columns, most=6)
    # Plots share their left and right margins, so that their axes line up when stacked.
    plots = [panel for panel in parts if panel.framed]
    sides = [max((panel.pad[side] for panel in plots), default=0) for side in (0, 1)]
    lined_up = tuple(replace(p, pad=(sides[0], sides[1], p.pad[2], p.pad[3])) if p.framed else p for p in parts)
    narrow = min(across, checks.count("phone_columns", phone_columns, most=6))
    seconds, start = checks.positive("period", period, "s"), checks.non_negative("still", still) % 1
    return Picture(lined_up, alt, caption, across, narrow, seconds, start)

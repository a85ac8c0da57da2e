"""The colours and dashes of every picture. The hues are Okabe and Ito's, which colour-blind readers can tell apart."""

# Each colour on a light page and on a dark one.
COLOURS = {
    "ink": ("#222832", "#e3e7ed"),
    "muted": ("#626c7a", "#a2acba"),
    "faint": ("#e2e6eb", "#363d47"),
    "paper": ("#ffffff", "#14181e"),
    "steel": ("#566d86", "#9db3cb"),
    "blue": ("#0072b2", "#56b4e9"),
    "orange": ("#b87000", "#f0b13c"),
    "green": ("#00855f", "#34c79b"),
    "red": ("#cc4400", "#ff8557"),
    "purple": ("#a8508a", "#e29bc6"),
}

# Lengths of dash and gap, in px.
DASHES = {"solid": (), "dashed": (7, 5), "dotted": (1.5, 4), "dashdot": (10, 4, 1.5, 4), "long": (14, 5)}

# The order in which a plot's curves take their looks. The dash is a second cue, for print in black and white.
SERIES = (("blue", "solid"), ("orange", "dashed"), ("green", "dashdot"), ("purple", "dotted"), ("red", "long"))


def series(index: int) -> dict[str, str]:
    """The ``colour`` and ``dash`` of a plot's curve number ``index``, from 0, so that two panels can match.

    Example:
        >>> from beamlib.view import draw
        >>> draw.series(1)
        {'colour': 'orange', 'dash': 'dashed'}
    """
    colour, dash = SERIES[index % len(SERIES)]
    return {"colour": colour, "dash": dash}

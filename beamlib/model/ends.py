"""The four ideal ends of a beam, and other books' words for them."""

from beamlib.model import checks

# The derivatives of Y that vanish at each end: 0 deflection, 1 slope, 2 moment, 3 shear force.
VANISHING = {"clamped": (0, 1), "pinned": (0, 2), "sliding": (1, 3), "free": (2, 3)}

OTHER_WORDS = {
    "built-in": "clamped",
    "fixed": "clamped",
    "encastré": "clamped",
    "hinged": "pinned",
    "simply supported": "pinned",
    "simple support": "pinned",
    "slider": "sliding",
    "guided": "sliding",
}


def end_name(name: str, word: object) -> str:
    """Return "clamped", "pinned", "sliding" or "free" for any word that means one of them."""
    if isinstance(word, str) and word in VANISHING:
        return word
    known = checks.choice(name, word, [*VANISHING, *OTHER_WORDS])
    return OTHER_WORDS.get(known, known)

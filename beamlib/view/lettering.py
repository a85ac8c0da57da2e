r"""Text with a little TeX between dollar signs, such as ``$\lambda_1 L$``, cut into runs that any renderer can set."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

GREEK = (
    "alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ vartheta ϑ kappa κ lambda λ mu μ nu ν "
    "xi ξ pi π rho ρ sigma σ tau τ phi ϕ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Pi Π Sigma Σ "
    "Phi Φ Psi Ψ Omega Ω"
)
SIGNS = (
    "partial ∂ ell ℓ infty ∞ times × cdot · pm ± mp ∓ approx ≈ ne ≠ neq ≠ le ≤ leq ≤ ge ≥ geq ≥ ll ≪ gg ≫ to → "
    "rightarrow → leftarrow ← propto ∝ sim ∼ sum Σ int ∫ circ ° degree ° prime ′ ldots … dots … cdots ⋯ angle ∠ "
    "lvert | rvert | { { } } % % _ _ & & # #"
)
_WORDS = f"{GREEK} {SIGNS}".split()
SYMBOLS = dict(zip(_WORDS[::2], _WORDS[1::2], strict=True))
SPACES = {",": "\u2009", ";": " ", ":": " ", " ": " ", "quad": "\u2003", "!": "", "left": "", "right": ""}
FUNCTIONS = {
    "sin",
    "cos",
    "tan",
    "cot",
    "sinh",
    "cosh",
    "tanh",
    "coth",
    "sech",
    "exp",
    "ln",
    "log",
    "det",
    "max",
    "min",
}
ACCENTS = {"dot": "\u0307", "ddot": "\u0308", "bar": "\u0304", "hat": "\u0302", "tilde": "\u0303"}
VULGAR = {"1/2": "½", "1/3": "⅓", "1/4": "¼", "3/4": "¾"}
UPRIGHT = {"mathrm", "text", "operatorname", "mathbf"}
RELATIONS, OPERATORS = "=≈≠≤≥<>≪≫→←∝∼", "+−×±∓"
MATHS = re.compile(r"(?<!\\)\$(.+?)(?<!\\)\$")
SCRIPT = 0.72  # the size of a subscript or superscript


class Run(NamedTuple):
    """Characters in one face: "text", or in mathematics "roman" or "italic". ``level`` is -1 below and 1 above."""

    text: str
    face: str = "text"
    level: int = 0


def verbatim(text: object) -> str:
    r"""Protect text that came from a user, such as a file's name, so that its dollar signs are not read as TeX.

    Example:
        >>> from beamlib.view import draw
        >>> print(draw.verbatim("run$1$.csv"))
        run\$1\$.csv
    """
    return str(text).replace("$", r"\$")


@lru_cache(maxsize=4096)
def runs(text: str) -> tuple[Run, ...]:
    """Cut text into runs, and refuse any TeX command that is not known."""
    found: list[Run] = []
    for i, part in enumerate(MATHS.split(text)):
        if i % 2:
            found += _spaced(list(_group(re.findall(r"\\[A-Za-z]+|\\.|.", part)[::-1], text)))
        elif part:
            found.append(Run(part.replace(r"\$", "$")))
    merged: list[Run] = []
    for run in found:
        if merged and merged[-1][1:] == run[1:]:
            run = run._replace(text=merged.pop().text + run.text)
        merged.append(run)
    return tuple(run for run in merged if run.text)


def plain(text: str) -> str:
    """The text as a screen reader or a terminal should have it."""
    raised = str.maketrans("0123456789−+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺")
    lowered = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
    words = (run.text.translate({0: {}, 1: raised, -1: lowered}[run.level]) for run in runs(text))  # type: ignore[arg-type]
    return "".join(words).replace("\u2009", " ")


@lru_cache(maxsize=4096)
def width(text: str, size: float) -> float:
    """About how wide the text is, in px. It errs on the wide side, since the reader's font is not known."""

    def ems(c: str) -> float:
        return (
            0 if unicodedata.combining(c) else 0.32 if c in " \u2009.,:;'′|()[]iljtfr" else 0.72 if c.isupper() else 0.6
        )

    return size * sum(sum(map(ems, run.text)) * (SCRIPT if run.level else 1) for run in runs(text))


def wrap(text: str, size: float, room: float) -> list[str]:
    """Break text into lines no wider than ``room`` px, never inside mathematics."""
    lines = []
    for paragraph in text.split("\n"):
        line = ""
        for word in re.findall(r"(?:\\\$|\$[^$]+\$|\S)+", paragraph):
            if line and width(f"{line} {word}", size) > room:
                lines.append(line)
                line = ""
            line = f"{line} {word}".lstrip()
        lines.append(line)
    return lines


def _group(tokens: list[str], source: str, upright: bool = False) -> Iterator[Run]:
    """Read up to the closing brace. ``tokens`` is a stack, with the next one last."""
    while tokens and tokens[-1] != "}":
        if tokens[-1] == " ":
            tokens.pop()
            if upright:
                yield Run(" ", "roman")
        else:
            yield from _atom(tokens, source, upright)
    del tokens[-1:]


def _atom(tokens: list[str], source: str, upright: bool) -> list[Run]:
    while tokens and tokens[-1] == " ":
        tokens.pop()
    token = tokens.pop() if tokens else ""
    name = token[1:] if token.startswith("\\") else None
    if token == "{":
        return list(_group(tokens, source, upright))
    if token in ("_", "^"):
        level = 1 if token == "^" else -1
        return [run if run.text == "°" else run._replace(level=level) for run in _atom(tokens, source, upright)]
    if name in UPRIGHT:
        return _atom(tokens, source, True)
    if name in ACCENTS:
        under = _atom(tokens, source, upright)
        return [run._replace(text=unicodedata.normalize("NFC", run.text + ACCENTS[name])) for run in under[:1]] + under[
            1:
        ]
    if name in ("frac", "tfrac", "dfrac"):
        return _fraction(_atom(tokens, source, upright), _atom(tokens, source, upright), tokens)
    if name == "sqrt":
        under = _atom(tokens, source, upright)
        return [Run("√", "roman"), *_bracketed(under, len(under) > 1)]
    if name in FUNCTIONS:
        return [Run(name, "function")]
    if name in SPACES:
        return [Run(SPACES[name], "roman")]
    if name is not None and name not in SYMBOLS:
        raise ValueError(f"{token} in {source!r:.60} is not TeX that pictures know. Type the character itself.")
    c = SYMBOLS[name] if name else {"-": "-" if upright else "−", "'": "′", "~": " "}.get(token, token)
    slanted = c.isalpha() and not upright and not "Α" <= c <= "Ω"
    return [Run(c, "italic" if slanted else "roman")]


def _fraction(top: list[Run], bottom: list[Run], tokens: list[str]) -> list[Run]:
    """A fraction on one line, with brackets wherever it could be misread without them."""
    if vulgar := VULGAR.get("/".join(run.text for run in top + bottom)):
        return [Run(vulgar, "roman")]
    factors = sum(not (run.level or run.text.isdigit() or run.text in "∂d′.") for run in bottom)
    product = factors + any(run.text.isdigit() for run in bottom[:1]) > 1
    whole = [*_bracketed(top, _is_sum(top)), Run("/", "roman"), *_bracketed(bottom, product or _is_sum(bottom))]
    after = next((token for token in reversed(tokens) if token != " " and not _is_space(token)), "}")
    return _bracketed(whole, SYMBOLS.get(after[1:], after) not in f"}})],.-{RELATIONS}{OPERATORS}")


def _is_space(token: str) -> bool:
    return token.startswith("\\") and token[1:] in SPACES


def _is_sum(inside: list[Run]) -> bool:
    return any(run.text and run.text in OPERATORS and not run.level for run in inside[1:])


def _bracketed(inside: list[Run], needed: bool) -> list[Run]:
    return [Run("(", "roman"), *inside, Run(")", "roman")] if needed else inside


def _spaced(atoms: list[Run]) -> Iterator[Run]:
    """Put in the spaces that TeX would."""
    for i, run in enumerate(atoms):
        before, after = atoms[i - 1].text if i else "(", atoms[i + 1] if i + 1 < len(atoms) else Run(")")
        text, follows_term = run.text, before not in f"([{{,/{RELATIONS}{OPERATORS}"
        if run.face == "function":
            text = "\u2009" * follows_term + text + "\u2009" * (after.text not in "()" and not after.level)
            run = run._replace(face="roman")
        elif text and not run.level and (text in RELATIONS or text in OPERATORS and follows_term):
            text = " " * (i > 0) + text + " " * (i + 1 < len(atoms))
        elif text == "," and not after.text.isdigit():
            text = ",\u2009"
        yield run._replace(text=text)

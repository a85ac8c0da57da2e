"""Text files as people save them: any usual encoding, and tables that can be written back as they came."""

import codecs
import csv
import io
import re
from dataclasses import dataclass
from pathlib import Path

LARGEST = 20_000_000  # bytes in a roster, sheet or overrides file
MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


@dataclass(frozen=True)
class Text:
    """A file's text, with what is needed to write it again in the same way."""

    content: str
    encoding: str
    mark: bytes = b""  # the byte-order mark

    def encode(self, content: str) -> bytes:
        """Other ``content``, in this file's encoding."""
        return self.mark + content.encode(self.encoding, "replace")


def decode(data: bytes) -> Text:
    """Read UTF-8, UTF-16 or Windows-1252. Any other single-byte encoding at least survives being written back."""
    for mark, encoding in MARKS.items():
        if data.startswith(mark):
            return Text(data[len(mark) :].decode(encoding, "replace"), encoding, mark)
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    wide = ["utf-16-le" if odd > even else "utf-16-be"] if even + odd > len(data[:400]) / 8 else []
    for encoding in [*wide, "utf-8", "cp1252"]:
        try:
            return Text(data.decode(encoding), encoding)
        except UnicodeDecodeError:
            continue
    return Text(data.decode("latin-1"), "latin-1")


def read_text(path: Path, what: str) -> Text:
    """Read one of the instructor's files, or say why it is not the ``what`` that was wanted."""
    if not path.is_file():
        raise ValueError(f"The {what} {path} {'is a folder' if path.is_dir() else 'does not exist'}. Check its path.")
    if path.stat().st_size > LARGEST:
        raise ValueError(f"The {what} {path} is past the limit of {LARGEST // 10**6} MB. Is it the right file?")
    data = path.read_bytes()
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        cure = "Save it as CSV." if what == "roster" else "Is it the right file?"
        raise ValueError(f"The {what} {path} is a spreadsheet program's own file or an archive, not text. {cure}")
    return decode(data)


@dataclass
class Row:
    """One row of a table, with each cell as it was written, quotes and all."""

    line: int
    raw: list[str]
    ending: str

    def __getitem__(self, column: int | None) -> str:
        cell = self.raw[column].strip() if column is not None and column < len(self.raw) else ""
        if len(cell) > 1 and cell[0] == cell[-1] == '"':
            cell = cell[1:-1].replace('""', '"')
        return cell.strip()

    def put(self, column: int, value: str, separator: str) -> None:
        """Change one cell, quoting it if it needs quotes or the whole row has them."""
        quote = all(cell.startswith('"') for cell in self.raw if cell) or any(c in value for c in f'{separator}"\r\n')
        self.raw += [""] * (column + 1 - len(self.raw))
        self.raw[column] = '"' + value.replace('"', '""') + '"' if quote else value


def split_rows(content: str, separator: str) -> list[Row]:
    """Split a table so that ``join_rows`` gives back every character. The csv module would forget the quoting."""
    end = rf"[{separator}\r\n]|\Z"
    cell = re.compile(rf'( *"(?:[^"]|"")*+" *(?={end})|[^{separator}\r\n]*)([{separator}]|\r\n|\r|\n|\Z)')
    rows, raw, line = [], [], 1
    for found in cell.finditer(content):
        raw.append(found[1])
        if found[2] != separator:
            rows.append(Row(line, raw, found[2]))
            line += 1 + sum(text.count("\n") for text in raw)
            raw = []
            if found.end() == len(content):
                break
    return rows


def join_rows(rows: list[Row], separator: str) -> str:
    """The text of a table."""
    return "".join(separator.join(row.raw) + row.ending for row in rows)


def as_text(cell: str) -> str:
    """Keep a spreadsheet from taking a name or an answer for a formula."""
    return "'" + cell if cell.lstrip().startswith(("=", "+", "-", "@")) else cell


def number_text(value: float) -> str:
    """A mark to two decimals at most: 7, 7.5 or 6.67."""
    return f"{value:.2f}".rstrip("0").rstrip(".")


def spreadsheet(rows: list[list[str]]) -> bytes:
    """A CSV file of our own. The byte-order mark tells Excel that it is UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows([as_text(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig", "replace")

"""``beamlib check``: a student's saved notebook, read as the marker will read it."""

from datetime import datetime
from pathlib import Path

from beamlib.classroom.archives import File
from beamlib.classroom.notebooks import Saved, read_notebook
from beamlib.practice.paper import Paper, why_unreadable
from beamlib.practice.records import ID_LABEL


def check(path: Path) -> tuple[str, bool]:
    """What to tell the student, and whether the file is ready to hand in. It never says whether an answer is right."""
    if not path.is_file():
        near = sorted((path if path.is_dir() else path.parent).glob("*.ipynb"))[:10]
        offer = f" The notebooks there are: {', '.join(file.name for file in near)}." if near else ""
        raise ValueError(f"There is no file {path}. Give the name that your notebook is saved under.{offer}")
    try:
        saved = read_notebook(File(path.name, path.stat().st_size, path.read_bytes).read())
        paper = saved.hand_out()
    except ValueError as error:
        raise ValueError(f"{path} cannot be marked. {error}") from None
    if not paper and not saved.records:
        raise ValueError(f"{path} cannot be marked. It has no hand-out's set-up cell, and no recorded answer.")
    about = paper.record("", "") if paper else saved.records[-1][0]
    ids, rows = saved.ids(about.seed), _rows(saved, about.seed, paper)
    troubles = _troubles(saved, about.seed, paper)
    width = max((len(typed) for _, typed, _ in rows), default=0)
    lines = [about.sheet, f"ID: {' and '.join(ids) or 'not entered'}", ""]
    for label, typed, doubts in rows:
        lines.append(f"  {label:<4}{typed:<{width}}  {' '.join(doubts) or 'recorded'}")
    ready = not troubles and not any(doubts for _, _, doubts in rows)
    when = datetime.fromtimestamp(path.stat().st_mtime)
    lines += [
        "",
        *troubles,
        f"This is {path.name} as saved on {when:%Y-%m-%d at %H:%M:%S}. Save again after any change.",
    ]
    lines.append(
        "Every answer is recorded. If that is your ID, hand in this file." if ready else "It is not ready yet."
    )
    return "\n".join(lines), ready


def _rows(saved: Saved, seed: str, paper: Paper | None) -> list[tuple[str, str, list[str]]]:
    """Each part's label, the answer that will count, and what is amiss with it."""
    answers = saved.answers(seed)
    if paper is None:
        return sorted((answer.record.label, answer.record.typed, answer.doubts) for answer in answers.values())
    rows = []
    for label, (problem, part) in paper.parts.items():
        if answer := answers.get((problem["id"], part["name"])):
            trouble = why_unreadable(answer.record, part)
            rows.append((label, answer.record.typed, answer.doubts + [f"Unreadable: {trouble}"] * bool(trouble)))
        else:
            rows.append((label, "", [f"Missing. {saved.unrecorded.get(label, '')}".strip()]))
    return rows


def _troubles(saved: Saved, seed: str, paper: Paper | None) -> list[str]:
    """What is amiss with the notebook as a whole."""
    lost = saved.lost(paper) if paper else list(saved.damaged)
    troubles = lost if saved.answers(seed) else [f"There is nothing to mark. {saved.why_empty()}"]
    if paper is None:
        troubles.append("The set-up cell is gone or changed, so missing answers cannot be listed. Copy it back.")
    if len(saved.ids(seed)) > 1:
        troubles.append("More than one ID is in use. Enter yours, run all cells, and rework any answer that changes.")
    if any(record.label == ID_LABEL and cell in saved.faults for record, cell in saved.records):
        troubles.append("The cell with your ID was edited after it was run. Run all cells again.")
    return troubles

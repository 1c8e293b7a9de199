"""A working folder of lessons: filling it, and bringing it up to date with nothing of its owner's lost."""

import filecmp
import itertools
import json
import os
import shutil
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from txline_helpers.files import draft_of
from txline_helpers.settings import course_settings

from .course import numbered_files, read_lesson
from .editions import STAMP, edition_of, published
from .links import fit_links
from .merging import conflicts_in, merged
from .origins import Origins
from .saving import strip_widgets

#: Where a lesson goes when a newer edition takes its place, since its outputs may matter to someone.
REPLACED = ".replaced"


@dataclass
class Changes:
    """Lessons by what became of them. ``offered`` gives the new edition beside one that could not be merged."""

    added: list[str] = field(default_factory=list)
    updated: list[str] = field(default_factory=list)
    merged: list[str] = field(default_factory=list)
    withdrawn: list[str] = field(default_factory=list)
    deleted: list[str] = field(default_factory=list)
    edited: list[str] = field(default_factory=list)
    #: How many are marked in each lesson, by this update or an earlier one.
    conflicts: dict[str, int] = field(default_factory=dict)
    offered: dict[str, str] = field(default_factory=dict)
    damaged: list[str] = field(default_factory=list)


def update(source: Path, folder: Path, *, restore: bool = False) -> Changes:
    """Give ``folder`` the lessons of ``source``. One that was deleted there comes back only with ``restore``."""
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file, not a folder")
    folder.mkdir(parents=True, exist_ok=True)
    changes = Changes()
    if folder.samefile(source):
        return changes
    lessons = course_settings(folder).in_order(numbered_files(source))
    with Origins(folder) as origins, TemporaryDirectory(prefix="txline-") as scratch:
        for lesson, is_published in _as_taught(lessons, source, folder, Path(scratch)):
            copy = folder / lesson.name
            if not _edition(lesson):
                changes.damaged.append(copy.name)
            elif origins.knows(copy) and not (restore or os.path.lexists(copy) or _beside(copy, 1).exists()):
                changes.deleted.append(copy.name)
            elif _take(copy, lesson, is_published, origins, changes):
                origins.put(lesson, is_published)
            if _edition(copy) and (count := conflicts_in(json.loads(copy.read_bytes()))):
                changes.conflicts[copy.name] = count
        for copy in numbered_files(folder):
            if source / copy.name not in lessons and _is_unedited(copy, origins):
                _set_aside(copy)
                origins.forget(copy)
                changes.withdrawn.append(copy.name)
    return changes


def _as_taught(lessons: list[Path], source: Path, folder: Path, scratch: Path) -> Iterator[tuple[Path, bool]]:
    """Each lesson, with its links fitted to any list in the settings; and whether the course has published it."""
    settings = course_settings(folder)
    found = {
        path.name: path for place in (source, folder) for path in numbered_files(place) if settings.lessons
    }
    taught = settings.in_order(map(Path, sorted(found)))
    titles = {each.name: read_lesson(path).title for each in taught if _edition(path := found[each.name])}
    for lesson in lessons:
        fitted = lesson
        if titles and _edition(lesson):
            notebook = json.loads(lesson.read_bytes())
            fit_links(notebook, lesson.name, titles, found.keys() - titles.keys())
            if (stamp := edition_of(json.dumps(notebook).encode())) != _edition(lesson):
                notebook["metadata"][STAMP] = stamp  # so that a backup does not take it for its owner's work
                (fitted := scratch / lesson.name).write_text(json.dumps(notebook, indent=1), encoding="utf-8")
                shutil.copystat(lesson, fitted)
        yield fitted, _is_published(lesson, lesson)


def _take(copy: Path, lesson: Path, is_published: bool, origins: Origins, changes: Changes) -> bool:
    """Replace the copy, or merge the lesson into it. Say whether it now rests on this edition."""
    if _may_take(copy, lesson) or _is_unedited(copy, origins):
        news = changes.updated if copy.exists() else changes.added
        if _bring_up_to_date(copy, lesson):
            news.append(copy.name)
        if _is_published(_beside(copy, 1), lesson):
            _set_aside(_beside(copy, 1))
        return True
    is_readable = _edition(copy) is not None
    origin = origins.of(copy) if is_readable else None
    if is_readable and origins.rests_on(copy, lesson):
        changes.edited.append(copy.name)
        return not origin
    # If the originals had been edited, and no longer are, this copy may be all that is left of those edits.
    if origin and (origin.is_published or not is_published):
        mine, new = (json.loads(each.read_bytes()) for each in (copy, lesson))
        if notebook := merged(origin.cells, mine, new):
            with draft_of(copy) as draft:
                draft.write_text(json.dumps(notebook, indent=1) + "\n", encoding="utf-8")
                _set_aside(copy)
            changes.merged.append(copy.name)
            return True
    places = (_beside(copy, number) for number in itertools.count(1))
    place = next(each for each in places if _may_take(each, lesson))
    _bring_up_to_date(place, lesson)
    changes.offered[copy.name] = place.name
    return False


def _is_unedited(copy: Path, origins: Origins) -> bool:
    origin = origins.of(copy)
    return _is_published(copy, copy) or bool(
        origin and origin.is_published and origin.edition == _edition(copy)
    )


def _beside(copy: Path, number: int) -> Path:
    """With no number in front, it stays out of the projector's menu and the book."""
    return copy.with_name(f"new{number if number > 1 else ''}_{copy.name}")


def _may_take(place: Path, lesson: Path) -> bool:
    """Whether ``place`` is free, or holds no cell that is its owner's."""
    return not os.path.lexists(place) or _is_published(place, lesson) or _edition(place) == _edition(lesson)


def _is_published(copy: Path, lesson: Path) -> bool:
    return _edition(copy) in published(lesson)


def _bring_up_to_date(copy: Path, lesson: Path) -> bool:
    """Say whether anything was written."""
    if _edition(copy) == _edition(lesson) and not _has_stale_outputs(copy, lesson):
        return False
    with draft_of(copy) as draft:
        shutil.copyfile(lesson, draft)
        if copy.exists():
            _set_aside(copy)
    return True


def _has_stale_outputs(copy: Path, lesson: Path) -> bool:
    """The course has redrawn its stills since the copy was saved, or the copy was saved with dead widgets."""
    if filecmp.cmp(copy, lesson, shallow=False):
        return False
    return lesson.stat().st_mtime > copy.stat().st_mtime or strip_widgets(json.loads(copy.read_bytes()))


def _set_aside(copy: Path) -> None:
    (copy.parent / REPLACED).mkdir(exist_ok=True)
    places = (copy.parent / REPLACED / f"{copy.stem}.{number}.ipynb" for number in itertools.count(1))
    copy.rename(next(place for place in places if not place.exists()))


def _edition(path: Path) -> str | None:
    """None, if it is missing or damaged."""
    try:
        return edition_of(path.read_bytes())
    except OSError:
        return None

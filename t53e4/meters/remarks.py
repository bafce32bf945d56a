"""Warnings and notes as the user gets them: each thing once, and the graver first."""

from collections.abc import Iterable
from dataclasses import replace

from engine.core.findings import LEVELS, Finding


def each_once(checks: Iterable[Finding], files: Iterable[str]) -> list[Finding]:
    """What several files share, by name or by wording, is said for the first and counted for the others."""
    by_length = sorted(files, key=len, reverse=True)
    groups: dict[tuple[str, ...], list[tuple[str, Finding]]] = {}
    for check in dict.fromkeys(checks):
        file = next((name for name in by_length if check.where == name or check.where.startswith(f"{name} line")), "")
        is_shared = file and (check.name or check.where == file)
        key = (check.level, check.name or check.message) if is_shared else (check.level, check.message, check.where)
        groups.setdefault(key, []).append((file, check))
    merged = []
    for (_, first), *others in groups.values():
        more = len({file for file, _ in others})
        likewise = f" Likewise in {more:,} more {'log' if more == 1 else 'logs'}." if more else ""
        merged.append(replace(first, message=first.message + likewise))
    return in_order(merged)


def in_order(checks: Iterable[Finding]) -> list[Finding]:
    """Warnings ahead of notes, and otherwise as they came."""
    return sorted(checks, key=lambda check: LEVELS.index(check.level))


def for_the_screen(checks: Iterable[Finding]) -> list[Finding]:
    """What is true of several flows, in one line that names them all. The JSON keeps one entry for each."""
    places: dict[Finding, list[str]] = {}
    for check in checks:
        places.setdefault(replace(check, where=""), []).append(check.where)
    return [replace(check, where=", ".join(filter(None, where))) for check, where in places.items()]

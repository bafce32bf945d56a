"""Each plant's own pages in a report on several, without what an earlier plant's pages say already."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.languages import Verbatim
from t53e4.report.content import Block, Heading, Paragraph, Row, Table
from t53e4.report.finding import finding
from t53e4.report.plant import Plant
from t53e4.report.sections.assumptions import assumptions
from t53e4.report.sections.costs import costs, what_matters
from t53e4.report.sections.energy import energy
from t53e4.report.sections.equipment import description, equipment
from t53e4.report.sections.loan import loan
from t53e4.report.sections.measured import measured_and_estimated
from t53e4.report.sections.open_warnings import open_warnings
from t53e4.report.sections.overview import label, overview

_Parts = dict[str, list[Block]]
_SAID_ONCE = ("equipment", "energy", "measured")


def own_pages(plants: Sequence[Plant], letters: Sequence[str]) -> Iterator[list[Block]]:
    """Each plant's blocks. One with the energy figures of an earlier plant refers to that one for what they share."""
    all_parts = [_parts(plant) for plant in plants]
    for plant, parts in zip(plants, all_parts, strict=True):
        first = next(index for index, each in enumerate(all_parts) if each["energy"] == parts["energy"])
        repeats = parts["energy"] and all_parts[first] is not parts
        kept = _beyond(plant, parts, all_parts[first], Verbatim(letters[first])) if repeats else parts
        yield [block for part in kept.values() for block in part]


def _parts(plant: Plant) -> _Parts:
    return {
        "description": list(description(plant)),
        "overview": list(overview(plant)),
        "equipment": list(equipment(plant, described=False)),
        "energy": list(energy(plant)),
        "costs": [*costs(plant), *loan(plant), *what_matters(plant)],
        "warnings": [Heading(plant.say("What the figures rest on")), *open_warnings(plant)],
        "measured": list(measured_and_estimated(plant)),
        "assumptions": list(assumptions(plant)),
    }


def _beyond(plant: Plant, parts: _Parts, earlier: _Parts, letter: Verbatim) -> _Parts:
    """The key figures, their limits, the costs and the warnings always stay, so that nobody has to look for them."""
    say = plant.say
    shared = [name for name in _SAID_ONCE if parts[name] and parts[name] == earlier[name]]
    headings = (parts[name][0] for name in shared)
    pointer = say(
        "These parts are the same as for plant {letter}, and stand there: {sections}.",
        letter=letter,
        sections=Verbatim("; ".join(each.text for each in headings if isinstance(each, Heading))),
    )
    on_energy = [*(Paragraph(sentence, "lead") for sentence in finding(plant)[:-1]), label(plant)]
    return {name: part for name, part in parts.items() if name not in shared} | {
        "description": [*parts["description"], Paragraph(pointer)],
        "overview": [each for each in parts["overview"] if each not in on_energy or each not in earlier["overview"]],
        "assumptions": _other_assumptions(plant, parts["assumptions"], earlier["assumptions"], letter),
    }


def _other_assumptions(plant: Plant, own: list[Block], earlier: list[Block], letter: Verbatim) -> list[Block]:
    say = plant.say
    match own, earlier:
        case [heading, Table() as table, *_], [_, Table() as other, *_]:
            rows = _differing(table.rows, other.rows, say("does not apply"))
            if not rows:
                return [heading, Paragraph(say("They are the same as for plant {letter}.", letter=letter))]
            if len(rows) < len(table.rows):
                lead = say("They are the same as for plant {letter}, apart from these.", letter=letter)
                return [heading, Paragraph(lead), replace(table, rows=rows)]
    return own


def _differing(own: Sequence[Row], earlier: Sequence[Row], lacking: str) -> list[Row]:
    """The rows that the earlier plant lacks, and one that says `lacking` for each that only the earlier plant has."""
    ours, theirs, rows = _by_group(own), _by_group(earlier), list[Row]()
    for group, members in ours.items():
        known, labels = theirs.get(group, []), {row.cells[0] for row in members}
        found = [row for row in members if row not in known]
        found += [Row((row.cells[0], lacking, "")) for row in known if row.cells[0] not in labels]
        rows += [group, *found] if found else []
    return rows + [Row((group.cells[0], lacking, ""), "total") for group in theirs if group not in ours]


def _by_group(rows: Sequence[Row]) -> dict[Row, list[Row]]:
    groups: dict[Row, list[Row]] = {}
    members: list[Row] = []
    for row in rows:
        if row.style == "group":
            members = groups.setdefault(row, [])
        else:
            members.append(row)
    return groups

"""The method, the input files, and a line to sign."""

from collections.abc import Iterator, Sequence

from engine.languages import ENGLISH, MODEL_TRANSLATED, Verbatim
from engine.version import __version__
from t53e4.report.content import Block, Heading, Paragraph, Row, Signature, Table
from t53e4.report.firm import Firm
from t53e4.report.plant import Plant
from t53e4.report.sources import Source


def closing(plants: Sequence[Plant], sources: Sequence[Source], titles: Sequence[str], firm: Firm) -> Iterator[Block]:
    """Once for the whole report. `titles` tell several plants apart."""
    say = plants[0].say
    yield Heading(say("Method and signature"))
    yield from map(Paragraph, dict.fromkeys(sentence for plant in plants for sentence in _method(plant)))
    rows = []
    for plant, source, title in zip(plants, sources, titles, strict=True):
        rows += [Row((title,), "group")] if len(plants) > 1 else []
        name = _input_file(plant, source)
        rows += [Row((say("Input file"), name)), Row((say("Fingerprint (SHA-256)"), source.sha256))]
        rows += [Row((say("Proof of the workbook"), _verdict(plant, source)))] if source.is_workbook else []
    yield Table((), rows, (3, 9))
    note = say(
        "Calculated with t53e4 {version}. Results are rounded, so sums may differ in the last digit.",
        version=Verbatim(__version__),
    )
    yield Paragraph(note if plants[0].language.code == ENGLISH else f"{note} {say(MODEL_TRANSLATED)}", "note")
    yield Signature((say("Place and date"), ", ".join(filter(None, (firm.author, firm.name))) or say("Signature")))


def _input_file(plant: Plant, source: Source) -> str:
    if source.is_changed:
        return plant.say(
            "{name}, with changes made on the t53e4 page that are not in that file. The fingerprint is that of the "
            "changed plant, saved as a project file.",
            name=Verbatim(source.name),
        )
    return source.name or plant.say("None. The fingerprint is that of the plant, saved as a project file.")


def _method(plant: Plant) -> Iterator[str]:
    say = plant.say
    if plant.method == "quick":
        yield say(
            "This is the quick check of Task 65 of the International Energy Agency's Solar Heating and Cooling "
            "Programme (IEA SHC). It sets two units side by side by their yearly efficiency, and counts neither "
            "interest nor rising prices."
        )
        return
    yield say(
        "The assessment follows Task {task} of the International Energy Agency's Solar Heating and Cooling Programme "
        "(IEA SHC). It rests on the energy flows of the period, which are not corrected for the weather.",
        task=plant.method.removeprefix("t"),
    )
    if plant.value("CR") is not None and not plant.is_part_year:
        yield say("The yearly cost spreads investment, replacements and rising prices evenly over the years.")
    if plant.project.values.get("equations") == "printed":
        yield say("The method's equations are used as they are printed, with their known misprints.")


def _verdict(plant: Plant, source: Source) -> str:
    from t53e4.compare import Comparison

    say, comparison = plant.say, source.comparison
    if comparison is None:
        return say("Its formulas could not be checked. The figures of this report are calculated from its inputs.")
    if not isinstance(comparison, Comparison):
        if comparison.ok:
            return say("The results stored in this older workbook agree with the calculation of this report.")
        return say(
            "Not all results stored in this older workbook could be confirmed. The figures of this report are "
            "calculated from its inputs."
        )
    if not comparison.ok:
        return say(
            "Failed. Cells that were changed or give another result: {count:,}. The figures of this report are "
            "calculated from the workbook's inputs, not by its formulas.",
            count=len(comparison.root_causes),
        )
    if comparison.corrections:
        return say(
            "Passed: all {count:,} cells agree with the release that wrote it. This report has corrections made since "
            "then, so some of its figures differ from the workbook's.",
            count=comparison.cells,
        )
    return say("Passed: all {count:,} cells were recalculated, and agree with the program.", count=comparison.cells)

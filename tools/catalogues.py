"""Brings each language's catalogue up to today's texts: `python -m tools.catalogues [CODE]`.

A new text gets an empty translation, and one that is no longer shown goes. With a CODE, it starts that language.
"""

import io
import sys
from collections.abc import Iterator

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir, extract_from_file
from babel.messages.pofile import read_po, write_po

import t53e4
from engine.common.coverage import FILL_RULE
from engine.core.declarations import STANDARD, Input
from engine.languages import CATALOGUES, ENGLISH, MODEL_TRANSLATED, Language, language_codes
from engine.methods import model_of
from t53e4.files import write_atomically
from t53e4.studies import key_figures
from t53e4.studies.diff import doubts
from t53e4.studies.varying import multipliers, plain_labels
from tools.regenerate import ROOT
from workbook_builder.assembly import layout_of
from workbook_builder.translating import translation_of
from workbook_builder.views.energy_flows import graph_of

METHODS = ("t53", "quick")  # the others have the texts that they share with these
_REMARKS = "# The texts of the t53e4 form and report, model-translated.\n# Glossary:\n"


class _Listener(Language):
    """Notes each text that is looked up, with where it first stands."""

    def __init__(self) -> None:
        super().__init__(ENGLISH, {})
        self.heard: dict[str, str] = {}
        self.place = ""

    def _look_up(self, text: str) -> str:
        self.heard.setdefault(text, self.place)
        return text


def wanted_texts() -> dict[str, str]:
    """Every English text that a client or an owner reads, with a hint at where."""
    listener = _Listener()
    for method in METHODS:
        listener.place = "form"
        translation_of(layout_of(method), "", listener)
    for listener.place, text in _further_texts():
        listener.say(text)
    for folder in ("workbook_builder", "t53e4"):
        for _, _, text, _, _ in extract_from_dir(ROOT / folder, keywords={"say": None}):
            listener.heard.setdefault(str(text), "report" if folder == "t53e4" else "form")
    return listener.heard


def _further_texts() -> Iterator[tuple[str, str]]:
    for method in METHODS:
        yield from (("chart", text) for chart in layout_of(method).view.charts for text in chart.titles if text)
    for name in t53e4.scheme_names():
        plant = t53e4.scheme(name)
        fields: dict[str, Input] = model_of(plant.method).inputs
        yield from (("meter name", str(value)) for key, value in plant.values.items() if fields[key].kind == "text")
    yield from (("report", text) for text in _report_texts())


def _report_texts() -> Iterator[str]:
    """What a report takes from the methods and the studies, beyond the sentences that it says itself."""
    yield from (MODEL_TRANSLATED, FILL_RULE)
    for module in (doubts, key_figures, multipliers, plain_labels):
        found = extract_from_file("python", str(module.__file__), keywords={"phrase": None})
        yield from (str(text) for _, text, _, _ in found)
    for model in map(model_of, METHODS):
        yield model.title
        yield from (model.figures[STANDARD][key].label for key in model.headline if not model.cash_flows)
        yield from (named.line.label for key, named in model.named.items() if key.startswith("in_use."))
        yield from (node.words for node in graph_of(model.name).nodes.values() if isinstance(node.words, str))


def catalogue_of(code: str) -> Catalog:
    """A language's catalogue as it stands, or an empty one."""
    path = CATALOGUES / f"{code}.po"
    return read_po(io.BytesIO(path.read_bytes())) if path.exists() else Catalog()


def _remarks_of(code: str) -> str:
    """What stands above the texts, with the language's glossary."""
    path = CATALOGUES / f"{code}.po"
    return path.read_text(encoding="utf-8").partition('msgid ""')[0] if path.exists() else _REMARKS


def main(codes: list[str]) -> None:
    """Says how many texts each language lacks."""
    wanted = wanted_texts()
    for code in codes or language_codes()[1:]:
        known, catalogue = catalogue_of(code), Catalog(locale=code)
        for text, place in wanted.items():
            catalogue.add(text, known[text].string if text in known else "", auto_comments=[place]).flags.clear()
        content = io.BytesIO()
        write_po(content, catalogue, width=0, omit_header=True)
        header = (
            _remarks_of(code) + f'msgid ""\nmsgstr "Language: {code}\\nContent-Type: text/plain; charset=utf-8\\n"\n\n'
        )
        write_atomically(CATALOGUES / f"{code}.po", header.encode() + content.getvalue())
        print(f"{code}: {sum(not each.string for each in catalogue if each.id)} of {len(wanted)} texts to translate")


if __name__ == "__main__":
    main(sys.argv[1:])

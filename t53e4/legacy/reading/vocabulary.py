"""Labels as sets of words, so that order, plurals, units and filler words do not matter."""

import difflib
import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache

from workbook_reader.parsing.units import unit_in

Words = frozenset[str]

_BRACKETS = re.compile(r"\(([^()]*)\)|\[([^\[\]]*)\]")
_PHRASES = [
    (re.compile(pattern), plain)
    for pattern, plain in (
        (r"^\d+(?:\.\d+)*[.)]?\s+(?=[a-z])", ""),  # the number of a heading is no rank
        (r"primary[ -]+energy", "pe"),
        (r"co[ _{]*2", "co2"),
        (r"\bx[ _{]*([12])\b", r"x\1"),
        (r"\bh([12])\b", r"heat source \1"),
        (r"\bc([12])\b", r"cold source \1"),
        (r"\bchp([12])\b", r"chp \1"),
        (r"\b(?:single|1)[ -]?(?:effect|stage|st(?=\)))", " se "),
        (r"\b(?:double|2)[ -]?(?:effect|stage|st(?=\)))", " de "),
        (r"back[ -]up", "backup"),
        (r"\br[eé]f[eé]ren[czt]\w*", "reference"),
        (r"switch[ -]board", "switchboard"),
        (r"feed[ -]in", "feedin"),
        (r"set[ -]point", "setpoint"),
        (r"life[ -]time", "lifetime"),
        (r"(?:domestic )?hot water(?= (?:consum|demand))|domestic hot water", "dhw"),
        (r"vapou?r compression", "vcc"),
        (r"ab-? ?/ ?ad-?(?:sorption)?", "sorption "),
        (r"\btask[ -]*(48|53)", r"t\1"),
        (r"<=?|≤|\bup to\b", " below "),
        (r">=?|≥", " above "),
        (r"[ηƞ][ _{]*(?:hb)?", " efficiency "),
        (r"ε[ _{]*ec\b|ε", " pe factor "),
    )
]
_SYNONYMS = {
    other: word
    for word, others in {
        "1": "primary first 1st prim",
        "2": "secondary second 2nd sec",
        "reference": "ref conventional",
        "storage": "store tank",
        "electricity": "el electric electrical",
        "pv": "photovoltaic",
        "auxiliary": "auxiliaries auxiliarie aux",
        "reversible": "rev",
        "specific": "spec",
        "temperature": "temp",
        "max": "maximum",
        "annual": "yearly",
        "system": "sys",
        "exchanger": "exchange",
        "fix": "fixed",
    }.items()
    for other in others.split()
}
_FILLERS = frozenset(("of", "the", "for", "fo", "in", "and", "or", "to", "a", "s", "on", "with", "per", "from"))
_UNIT_WORDS = frozenset(("kw", "kwp", "kwh", "m2", "m3"))


def without_remarks(text: str) -> str:
    """A text without what stands in brackets. "(1)" and "(2)" name a device, and stay."""
    return _BRACKETS.sub(lambda match: match[0] if match[0] in ("(1)", "(2)") else " ", text)


def symbol(text: str) -> str:
    """A code or symbol without its dots, subscript marks and case."""
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKC", text).casefold().replace("δ", "d"))


def _stem(word: str) -> str:
    word = _SYNONYMS.get(word, word)
    singular = word[:-1] if len(word) > 3 and word.endswith("s") and not word.endswith("ss") else word
    return _SYNONYMS.get(singular, singular)


@lru_cache(maxsize=20_000)
def words(text: str) -> Words:
    """The words of a label in their plain form, without units and filler words."""
    unit = unit_in(text)
    plain = unicodedata.normalize("NFKC", text.replace(unit, " ") if unit else text).casefold()
    plain = " ".join(plain.replace("\u200b", "").split())
    for pattern, replacement in _PHRASES:
        plain = pattern.sub(replacement, plain)
    return frozenset(map(_stem, re.findall(r"[^\W_]+", plain))) - _FILLERS - _UNIT_WORDS


def both(one: str, other: str) -> str:
    """The pattern for a label that fits both of these."""
    return ";".join(f"{first} {second}" for first in one.split(";") for second in other.split(";"))


class Vocabulary:
    """Names a label only if all its words are accounted for, so "Boiler efficiency" is never taken for "Boiler".

    A pattern lists the words needed: `a|b` is either, `?a|b` may be left out, and `;` starts another pattern.
    """

    def __init__(self, patterns: Mapping[str, str], anywhere: str = "") -> None:
        self._rules: list[tuple[str, list[Words], Words]] = []
        for name, alternatives in patterns.items():
            for pattern in alternatives.split(";"):
                groups = {term: frozenset(map(_stem, term.lstrip("?").split("|"))) for term in pattern.split()}
                needed = [group for term, group in groups.items() if not term.startswith("?")]
                self._rules.append((name, needed, frozenset(map(_stem, anywhere.split())).union(*groups.values())))
        self.known: Words = frozenset().union(*(allowed for _, _, allowed in self._rules))
        self._seen: dict[Words, str | None] = {}

    def name(self, label: Words) -> str | None:
        """The name of the first pattern that these words fit."""
        if label not in self._seen:
            said = frozenset(map(self._respelt, label))
            rules = self._rules if said <= self.known else []
            fitting = (name for name, needed, allowed in rules if said <= allowed and all(said & one for one in needed))
            self._seen[label] = next(fitting, None)
        return self._seen[label]

    def name_of(self, text: str) -> str | None:
        """The name of a label, with or without its remarks in brackets."""
        return self.name(words(text)) or self.name(words(without_remarks(text)))

    def _respelt(self, word: str) -> str:
        """A long word with one wrong letter, such as "consumtion", is the known one."""
        if len(word) < 8 or word in self.known:
            return word
        alike = [each for each in (*self.known, *_SYNONYMS) if each[:4] == word[:4] and abs(len(each) - len(word)) < 2]
        return _stem(next(iter(difflib.get_close_matches(word, alike, 1, 0.9)), word))

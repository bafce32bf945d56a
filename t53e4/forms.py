"""Forms to hand out: the common plants to start from, and the file of a form."""

import re
from dataclasses import replace
from pathlib import Path

from engine.core.findings import InputError
from engine.core.project import Project
from engine.languages import ENGLISH, language_of
from t53e4.storage import load

_SCHEMES = Path(__file__).parent / "schemes"


def scheme_names() -> list[str]:
    """The common plants that `scheme` knows."""
    return sorted(path.stem for path in _SCHEMES.glob("*.toml"))


def scheme(name: str, language: str = ENGLISH) -> Project:
    """A common plant with its components and usual meters, and no sizes or numbers.

    The name may have spaces or hyphens. A part of it will do, such as "solar cooling" or "reversible".
    """
    words = set(re.findall(r"[a-z]+", name.lower())) - {"with", "and"}
    fitting = [each for each in scheme_names() if words and words <= set(each.split("_"))]
    # "heat pump" is also a part of the reversible scheme's name.
    shortest = [each for each in fitting if all(each in other for other in fitting)]
    if not shortest:
        raise InputError("", f'"{name}" does not name one scheme. Choose one of: {", ".join(scheme_names())}.')
    plant = replace(load(_SCHEMES / f"{shortest[0]}.toml"), file="").with_language(language)
    say = language_of(plant.language).say
    texts = {key: text for key, text in plant.values.items() if plant.model.inputs[key].kind == "text"}
    return plant.with_values({key: say(str(text)) for key, text in texts.items()})


def form(project: Project, *, client: bool = False) -> bytes:
    """The .xlsx file of a form for this plant. `client` hides all but the sheets and rows that a client needs."""
    from workbook_builder.writer import build_workbook

    is_unanswered = "metering.estimate" in project.model.inputs and "metering.estimate" not in project.values
    # A client cannot be expected to meter every flow.
    if client and is_unanswered and not _has_flows(project):
        project = project.with_values({"metering.estimate": True})
    is_known = any(key.startswith(("heat.", "cold.", "solar.")) for key in project.values)
    return build_workbook(project, hide_unused_flows=is_known, for_client=client)


def _has_flows(project: Project) -> bool:
    given = (project.model.inputs[key] for key in project.values)
    return any(field.path[0] in ("flows", "meter") and field.axis for field in given)

"""Forms to hand out: the common plants to start from, and the file of a form."""

import re
from dataclasses import replace
from pathlib import Path

from engine.core.declarations import Input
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
    return plant.with_values({key: say(str(plant.values[key])) for key, field in _given(plant) if field.kind == "text"})


def form(project: Project, *, client: bool = False) -> bytes:
    """The .xlsx file of a form for this plant. `client` hides all but the sheets and rows that a client needs."""
    from workbook_builder.writer import build_workbook

    # A client cannot be expected to meter every flow.
    if (
        client
        and "metering.estimate" in project.model.inputs.keys() - project.values.keys()
        and not _has_flows(project)
    ):
        project = project.with_values({"metering.estimate": True})
    is_known = any(key.startswith(("heat.", "cold.", "solar.")) for key, _ in _given(project))
    return build_workbook(project, hide_unused_flows=is_known, for_client=client)


def _has_flows(project: Project) -> bool:
    return any(field.path[0] in ("flows", "meter") and field.axis for _, field in _given(project))


def _given(project: Project) -> list[tuple[str, Input]]:
    return [(key, project.model.inputs[key]) for key in project.values]

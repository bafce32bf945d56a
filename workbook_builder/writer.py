"""Writes a project into its method's layout, with the engine's value stored beside each formula."""

from functools import cache

from engine.core.project import Project
from engine.languages import ENGLISH
from engine.methods import building_many_objects
from workbook_builder.skeleton import Skeleton
from workbook_builder.skeleton.filling import filled
from workbook_builder.skeleton.shipping import shipped_skeleton, shipped_snapshot


def build_workbook(project: Project, *, hide_unused_flows: bool = False, for_client: bool = False) -> bytes:
    """The .xlsx file of a plant, in its language. Both options only hide: the cells are the same in every form."""
    with building_many_objects():
        return filled(_skeleton_of(project.method, project.language), project, hide_unused_flows, for_client)


@cache
def _skeleton_of(method: str, language: str) -> Skeleton:
    if language == ENGLISH and (shipped := shipped_skeleton(method)):
        return shipped
    from workbook_builder.skeleton.drafting import draft_skeleton

    return draft_skeleton(method, language, shipped_snapshot(method))

"""What the plant is made of, and how energy passes through it."""

from collections.abc import Iterator

from engine.core.model import precedents
from t53e4.report.amounts import amount, as_given
from t53e4.report.content import Block, Heading, Paragraph, Picture, Row, Sankey, Table
from t53e4.report.plant import Plant
from workbook_builder.views import view_of
from workbook_builder.views.energy_flows import Stream, energy_flows, graph_of

_MOST_UNMETERED = 0.5  # of what is delivered; with more from nowhere, the diagram would mislead
_LEAST_SHARE = 0.002  # of the widest stream; anything thinner could not be seen


def description(plant: Plant) -> Iterator[Block]:
    """The user's own words, if there are any."""
    if text := plant.project.values.get("description"):
        yield Paragraph(str(text))


def equipment(plant: Plant, *, described: bool = True) -> Iterator[Block]:
    """The description if it is wanted, the components and the Sankey diagram."""
    say, words = plant.say, list(description(plant)) if described else []
    rows, diagram = components(plant), sankey(plant)
    if words or rows or diagram:
        yield Heading(say("The plant"))
    yield from words
    if rows:
        yield Table((say("Component"), say("Type"), say("Size")), rows, (5, 5, 2), (2,))
    if diagram:
        caption = say("The width of a band shows its energy, and the figure at each part is what that part passes on.")
        if any(stream.carrier == "cold" for stream in diagram.streams):
            caption += " " + say(
                "A chiller moves heat out of the building, so it can give more cold than it takes energy. The heat "
                "that it gives off is not drawn."
            )
        yield Picture(say("Where does the energy come from, and where does it go?"), diagram, caption)
    elif rows:
        yield Paragraph(say("The data give too few of the flows inside the plant to draw the way of its energy."))


def components(plant: Plant) -> list[Row]:
    """Those of the plant and of the conventional one, with type and size."""
    rows = []
    conventional = {
        "used.reference.heat_peak_kw": plant.say("To compare with: conventional heating"),
        "used.reference.cooling_peak_kw": plant.say("To compare with: conventional cooling"),
    }
    for fact in view_of(plant.model).facts:
        if plant.evaluate(fact.applies):
            size = plant.evaluate(fact.size)
            shown = as_given(plant.language, size, fact.unit) if size else ""
            label = next((conventional[each.key] for each in precedents([fact.size]) if each.key in conventional), "")
            rows.append(Row((label or plant.evaluate(fact.label), plant.evaluate(fact.text), shown)))
    return rows


def sankey(plant: Plant) -> Sankey | None:
    """With cold drawn as something that is delivered, which is how an owner thinks of it."""
    parts, streams = energy_flows(plant.project, cold_as_heat=False)
    kinds = {part.key: part.kind for part in parts}
    streams = [
        each
        for each in streams
        if (kinds[each.source], kinds[each.target]) != ("cold", "rest") or each.carrier == "cold"
    ]
    delivered = sum(each.kwh for each in streams if kinds[each.target] == "load" and each.carrier != "electricity")
    unmetered = sum(each.kwh for each in streams if kinds[each.source] == "rest" and each.carrier == "loss")
    if not streams or unmetered > _MOST_UNMETERED * delivered > 0:
        return None
    amounts = {}
    for part in parts:
        taken = sum(each.kwh for each in streams if each.target == part.key)
        given = sum(each.kwh for each in streams if each.source == part.key and each.carrier != "loss")
        amounts[part.key] = str(amount(plant.language, given or taken or _lost(streams, part.key), "kWh"))
    widest = max(each.kwh for each in streams)
    streams = [each for each in streams if each.kwh >= _LEAST_SHARE * widest]
    drawn, nodes = {key for each in streams for key in (each.source, each.target)}, graph_of(plant.method).nodes
    in_words = [
        part._replace(words=plant.evaluate(nodes[part.key.removesuffix(".takes").removesuffix(".gives")].words))
        for part in parts
        if part.key in drawn
    ]
    return Sankey(in_words, streams, amounts)


def _lost(streams: list[Stream], key: str) -> float:
    return sum(each.kwh for each in streams if each.source == key)

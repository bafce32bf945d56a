"""The meters of Tables 1 to 3, 5 and 8, and the monitoring level that they reach."""

from engine.common.flow_table import Flow
from engine.common.metered_flows import Meters
from engine.core.declarations import Topic
from engine.core.expressions import ONE, Expr, as_expr, first_of, where

ELECTRICITY = {
    "E1": "Collector pump, primary loop",
    "E2": "Collector pump, secondary loop",
    "E3": "Boiler and its pump",
    "E4": "Pump: hot store to space heating",
    "E5": "Pump: hot store to hot water",
    "E6": "Pump: hot store to chiller",
    "E7": "Pump: chiller to cooling tower",
    "E8": "Pump: chiller to cold store",
    "E9": "Pump: cold store to distribution",
    "E10": "Pump: cold backup to cold store",
    "E11": "Sorption chiller",
    "E12": "Compression chiller (backup)",
    "E13": "Pump: compression chiller to its fan",
    "E14": "Cooling tower fan",
    "E15": "Fan of the compression chiller",
    "E16": "Exhaust air fan",
    "E17": "Supply air fan",
    "E18": "Desiccant wheel motor",
    "E19": "Heat recovery wheel motor",
    "E20": "Water treatment",
}
HEAT = {
    "Q_sol": "Irradiation on the collector aperture",
    "Q1": "Collectors to hot store",
    "Q1S": "Heat out of the hot store",
    "Q2S_fossil": "Fossil boiler to hot store",
    "Q2S_RES": "Renewable heat source to hot store",
    "Q2D_fossil": "Fossil boiler, past the store",
    "Q2D_RES": "Renewable heat source, past the store",
    "Q3a": "Space heating",
    "Q3b": "Heat to a desiccant unit, for space heating",
    "Q4": "Hot water",
    "Q6a": "Hot store to sorption chiller",
    "Q6b": "Hot store to desiccant regeneration",
    "Q7": "Sorption chiller to cold store",
    "Q8": "Cold backup or free cooling to cold store",
    "Q10a": "Cold store to distribution",
    "Q10b": "Cold store to air handler",
}
_COGENERATION = {
    "Q_fuel": "Fuel of a CHP unit that is the fossil heat source",
    "W_el": "Electricity from that CHP unit",
}
AIR = {
    "dH_AHU": "Desiccant unit: enthalpy difference, inlet to supply",
    "dH_AHU_cool": "Desiccant unit: cooling of the air",
    "dH_AHU_heat": "Desiccant unit: heating of the air",
    "dH_corr": "Post-cooling to the fixed supply temperature",
    "dH_conv_CC": "Conventional unit: cooling coil",
    "dH_postheat": "Conventional unit: post-heating",
    "dH_conv_AHU": "Conventional unit: inlet to supply",
    "dH_conv_CC_measured": "Conventional unit: cooling coil, to the measured supply",
    "dH_postheat_measured": "Conventional unit: post-heating, to the measured supply",
    "dH_conv_heat": "Conventional unit: heating after heat recovery",
}
BACKUP = ("Q2S_fossil", "Q2S_RES", "Q2D_fossil", "Q2D_RES")
CHILLER = ("E6", "E7", "E8", "E11", "E14")
COLD_BACKUP = ("E10", "E12", "E13", "E15")
LOADS = "Q3a or Q4 or Q10a or dH_AHU or dH_AHU_cool or dH_AHU_heat"

FLOWS = (
    *(Flow(code, label) for code, label in (HEAT | _COGENERATION).items()),
    Flow("Eelec_overall", "All electricity", "One meter for E1 to E20. Blank: their sum.", parts=tuple(ELECTRICITY)),
    *(Flow(code, label) for code, label in ELECTRICITY.items()),
    Flow("V1", "Water for the wet cooling tower", unit="l"),
    Flow("V2", "Water for the desiccant unit's humidifier", unit="l"),
    *(
        Flow(code, label, "For desiccant systems, without a sign. `t53e4 meters` works it out from a log.")
        for code, label in AIR.items()
    ),
)


def declare_level(meters: Meters, is_desiccant: Expr) -> None:
    """The monitoring level reached, and the meters that the next one lacks.

    A level counts once it and those below have their meters. A 0 stands for a component that is absent.
    """
    model, has = meters.model, meters.has
    cools = has("Q10a", "Q7", "Q6a") & (~is_desiccant | has("Q7", "Q6a"))
    needs = {
        1: [
            (ONE, "Eelec_overall", has("Eelec_overall", *ELECTRICITY)),
            (ONE, "Q3a, Q4 or Q10a", has(*LOADS.split(" or "))),
        ],
        2: [
            (when, code, has(code))
            for when, code in ((ONE, "Q_sol"), (ONE, "Q1"), (cools, "Q6a"), (is_desiccant, "Q6b"))
        ],
        3: [
            *((when, code, has(code)) for when, code in ((ONE, "E1"), *((cools, code) for code in ("Q7", *CHILLER)))),
            *(
                (is_desiccant, code, has(code))
                for code in ("E16", "E17", "E18", "dH_AHU_cool", "dH_conv_CC", "dH_conv_AHU")
            ),
        ],
    }
    block = model.block(Topic.SETUP, "Monitoring level")
    lacking = {}
    for level, wanted in needs.items():
        listed = Expr("join", *(where(when & ~given, f"{name}, ", "") for when, name, given in wanted))
        lacking[level] = block.add(f"lacking.{level}", f"Meters that level {level} lacks", "", listed)
    reached = first_of([(~lacking[level].equals(""), level - 1) for level in needs], 3)
    reached = block.figure("level", "Monitoring level reached", "count", reached)
    cases = [
        (
            reached.equals(level - 1),
            Expr(
                "join",
                as_expr(f"Level {level - 1} is reached. " if level > 1 else "No level is reached. "),
                as_expr("Add "),
                lacking[level],
                as_expr(f"to unlock level {level}. Type 0 for what the plant does not have."),
            ),
        )
        for level in needs
    ]
    model.status = block.add(
        "level.next", "What unlocks the next level", "", first_of(cases, "Level 3, the highest, is reached.")
    )

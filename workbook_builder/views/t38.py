"""The view of a Task 38 plant."""

from engine.core.model import Model
from engine.t38.meters import BACKUP, CHILLER, COLD_BACKUP
from workbook_builder.views.parts import View, meter_box, monthly_chart, yearly_chart


def view(model: Model) -> View:
    bands = {
        "Heat": [
            [
                meter_box(model, "Collectors", "sun", "Q_sol", "Q1", "E1", "E2"),
                meter_box(model, "Backup heat", "bought", *BACKUP, "E3"),
            ],
            [meter_box(model, "Hot store", "heat", "Q1S", "Q6a", "Q6b", "Q3b")],
            [meter_box(model, "Heat loads", "load", "Q3a", "Q4", "E4", "E5")],
        ],
        "Cold": [
            [
                meter_box(model, "Sorption chiller", "cold", "Q7", *CHILLER, "E20"),
                meter_box(model, "Cold backup", "bought", "Q8", *COLD_BACKUP),
            ],
            [meter_box(model, "Cold store", "cold", "Q10a", "Q10b", "E9")],
            [meter_box(model, "Air handler", "load", "dH_AHU_cool", "dH_AHU_heat", "E16", "E17", "E18", "E19")],
        ],
    }
    ratios = {"Plant": "PER_res", "Plant, all as fossil": "PER_fossil", "Reference": "PER_ref"}
    heat = {
        "Collectors": "Q1",
        "Fossil backup": "Q2_fossil_tot",
        "Renewable backup": "Q2_RES_tot",
        "Heat loads": "Q_tot_heat",
    }
    charts = [
        monthly_chart(model, "Monthly primary energy ratio, standard", "PER", ratios),
        yearly_chart(model, "Yearly primary energy ratio", "PER", ratios),
        monthly_chart(model, "Monthly heat balance", "kWh", heat, ("Heat loads",)),
        monthly_chart(
            model,
            "Monthly electrical COP",
            "COP",
            {"Without distribution": "COP_el.tot", "With distribution": "COP_el.overall"},
        ),
    ]
    return View(_summary(model), bands=bands, charts=charts)


def _summary(model: Model) -> dict[str, tuple[str, ...]]:
    cases = ("fixed", "postcooling", "measured", "no_postheating")
    return {
        "Level 1": (*model.headline[:6], "Q_useful", "Eelec_tot", "CPK"),
        "Level 2": (
            "eta_coll_util",
            "Q_coll_yield",
            "SF_hotstorage",
            "eta_stge",
            "eta_sys",
            "eta_heat_solrad",
            "Q_solunex",
            "Q_tot_heat",
        ),
        "Level 3": (
            *(
                "f_sav.res",
                "f_sav.fossil",
                "f_sav.shc",
                "FSC_SHC",
                "COP_el_chill",
                "COP_th_chill",
                "COP_el_cold",
                "COP_el_coldSol",
            ),
            *("ACM_water", "El_treat_water", "El_treat_cold", "accuracy"),
        ),
        "Desiccant systems": (
            *(f"f_sav.res.{case}" for case in cases),
            "PER_ref_DEC",
            "COP_el_DEC",
            "COP_el_DEC_Sol",
            "COP_th_DEC",
            "DEC_water",
        ),
    }

"""The view of a Task 38 plant."""

from engine.core.model import Model
from workbook_builder.views import answers
from workbook_builder.views.charts import energy_chart, marked, monthly, ratio_chart, yearly_chart
from workbook_builder.views.parts import View


def view(model: Model) -> View:
    """Summary opens on the monitoring level, and says which meter each missing figure needs."""
    assert model.status is not None
    first = [
        answers.plain(model, "Monitoring level reached", "level", model.status),
        answers.savings(model, "f_sav.res"),
        answers.plain(model, "Primary energy ratio", "PER_res", answers.meaning_of("PER_res")),
        answers.plain(
            model,
            "Electrical COP",
            "COP_el.tot",
            "Useful heat and cold for each kWh of electricity, without distribution.",
        ),
    ]
    ratios = {"This plant": "PER_res", "With all fuel as fossil": "PER_fossil", "Conventional plant": "PER_ref"}
    charts = [
        yearly_chart(model, "Does the plant beat a conventional one?", "Primary energy ratio", ratios),
        ratio_chart(
            "In which months does the plant save energy?",
            "Primary energy ratio, standard",
            monthly(model, "This plant", "PER_res", "plant"),
            monthly(model, "Conventional plant", "PER_ref", "bought"),
        ),
        energy_chart(
            "Where does the heat come from?",
            monthly(model, "Collectors", "Q1", "sun"),
            monthly(model, "Fossil backup", "Q2_fossil_tot", "heat"),
            monthly(model, "Renewable backup", "Q2_RES_tot", "load"),
            marked(monthly(model, "Heat loads", "Q_tot_heat")),
        ),
        ratio_chart(
            "How much heat and cold does 1 kWh of electricity give?",
            "Electrical COP",
            monthly(model, "Without distribution", "COP_el.tot"),
            monthly(model, "With distribution", "COP_el.overall"),
        ),
    ]
    factors = ("eps_elec", "eps_fossil", "eps_RES", "eta_boiler", "eta_RES", "eta_boiler_ref", "SPF_ref")
    return View(_summary(model), first, charts=charts, factors=factors, explains_gaps=True)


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

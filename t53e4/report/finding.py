"""The finding in three sentences, each true whatever the figures are. It is quick: no study is run, nothing drawn."""

from t53e4.report.plant import Plant

_ABOUT_EQUAL = 0.0005  # savings that would be printed as 0.0 %


def finding(plant: Plant) -> list[str]:
    """Three sentences, or fewer where the data give fewer figures."""
    sentences = {"t44": _task_44, "t38": _task_38, "quick": _quick}.get(plant.method, _with_costs)(plant)
    return [sentence for sentence in sentences if sentence]


def _with_costs(plant: Plant) -> list[str]:
    return [_savings(plant), _emissions(plant), _money(plant)]


def _savings(plant: Plant) -> str:
    say, key = plant.say, plant.savings_key
    saved, less, more = plant.value(key), plant.show(key), plant.show(key, sign=-1)
    if saved is None:
        return say("The data do not show whether the plant saves primary energy.")
    if plant.is_part_year:
        if abs(saved) < _ABOUT_EQUAL:
            return say(
                "In the months with data, the plant needed as much non-renewable primary energy as a conventional one."
            )
        if saved > 0:
            return say(
                "In the months with data, the plant needed {share} less non-renewable primary energy than a "
                "conventional one.",
                share=less,
            )
        return say(
            "In the months with data, the plant saved nothing: it needed {share} more non-renewable primary energy "
            "than a conventional one.",
            share=more,
        )
    if abs(saved) < _ABOUT_EQUAL:
        return say("The plant saves nothing: it needs as much non-renewable primary energy as a conventional one.")
    if saved > 0:
        return say(
            "The plant needs {share} less non-renewable primary energy than a conventional one for the same service.",
            share=less,
        )
    return say(
        "The plant saves nothing: it needs {share} more non-renewable primary energy than a conventional one for the "
        "same service.",
        share=more,
    )


def _emissions(plant: Plant) -> str:
    own, other = plant.show("CO2.SHC"), plant.show("CO2.REF")
    if not own or not other:
        return ""
    if plant.is_part_year:
        return plant.say(
            "In those months it caused {own} of CO₂, where the conventional plant would have caused {other}.",
            own=own,
            other=other,
        )
    return plant.say(
        "It causes {own} of CO₂ a year, where the conventional plant would cause {other}.", own=own, other=other
    )


def _money(plant: Plant) -> str:
    say = plant.say
    if plant.is_part_year:
        return say("Whether it pays cannot be told from a part of a year.")
    costs = {"own": plant.show("C_an.tot.SHC"), "other": plant.show("C_an.tot.REF")}
    worth, payback = plant.value("NPV.project"), plant.value("payback.simple")
    if not all(costs.values()):
        return say("The data do not give its costs.")
    if plant.lacks_reference_size:
        return say(
            "Whether it pays cannot be told: a peak load is missing, so the conventional plant is priced too low."
        )
    if worth is None:
        return say("With investment, upkeep and energy counted, it costs {own} a year against {other}.", **costs)
    if payback is None:
        return say(
            "With investment, upkeep and energy counted, it costs {own} a year against {other}; it does not pay back "
            "within {years:.0f} years.",
            years=plant.value("used.finance.years"),
            **costs,
        )
    if worth < 0:
        return say(
            "With investment, upkeep and energy counted, it costs {own} a year against {other}; it pays back after "
            "{years} years, but ends with a loss once interest and replacements are counted.",
            years=plant.show("payback.simple"),
            **costs,
        )
    if payback == 0:
        return say(
            "With investment, upkeep and energy counted, it costs {own} a year against {other}; there is no extra "
            "investment to earn back.",
            **costs,
        )
    return say(
        "With investment, upkeep and energy counted, it costs {own} a year against {other}; it pays back after "
        "{years} years.",
        years=plant.show("payback.simple"),
        **costs,
    )


def _task_44(plant: Plant) -> list[str]:
    say, show = plant.say, plant.show
    heat, cold, electricity = show("Q_heat.SHP"), show("Q_cold.SHP"), show("El_sum.SHP")
    if not plant.value("SPF.SHP"):
        sentences = [say("The data do not give the seasonal performance factor of the whole system.")]
    else:
        sentences = [
            say(
                "Over the period of the data, the system delivered {heat} of heat and {cold} of cold with "
                "{electricity} of electricity.",
                heat=heat,
                cold=cold,
                electricity=electricity,
            )
            if plant.value("Q_cold.SHP")
            else say(
                "Over the period of the data, the system delivered {heat} of heat with {electricity} of electricity.",
                heat=heat,
                electricity=electricity,
            ),
            say(
                "Its seasonal performance factor (SPF) is {factor}: each kWh of electricity gave {factor} kWh of "
                "useful energy.",
                factor=show("SPF.SHP"),
            ),
        ]
    if plant.has_building_pumps and plant.value("SPF.SHP+"):
        sentences.append(
            say("With the pumps of the building counted too, the SPF is {factor}.", factor=show("SPF.SHP+"))
        )
    elif plant.value("SPF.HP"):
        sentences.append(say("The heat pump alone reached an SPF of {factor}.", factor=show("SPF.HP")))
    elif not plant.has_building_pumps:
        sentences.append(say("The data give no separate electricity for the pumps of the building."))
    return sentences


def _task_38(plant: Plant) -> list[str]:
    say, ratio, factor = plant.say, plant.show("PER_res"), plant.show("COP_el.tot")
    return [
        _savings(plant),
        ratio and say("Each kWh of primary energy gave {ratio} kWh of useful heat and cold.", ratio=ratio),
        factor and say("For each kWh of electricity, it delivered {factor} kWh of heat and cold.", factor=factor),
    ]


def _quick(plant: Plant) -> list[str]:
    say, show = plant.say, plant.show
    energy = say(
        "The solar unit buys {own} of electricity a year, where a conventional unit would buy {other}.",
        own=show("energy.solar"),
        other=show("energy.baseline"),
    )
    avoided, payback = plant.value("CO2.saved") or 0, plant.value("payback.simple")
    if avoided > 0:
        emissions = say("That avoids {amount} of CO₂ a year.", amount=show("CO2.saved"))
    else:
        emissions = say("It avoids no CO₂.")
    costs = {"own": show("cost.solar"), "other": show("cost.baseline")}
    if payback is None or payback > (plant.value("solar.lifetime_years") or 0):
        money = say(
            "With its purchase counted, it costs {own} a year against {other}; it does not pay back "
            "within its lifetime.",
            **costs,
        )
    elif payback == 0:
        money = say(
            "With its purchase counted, it costs {own} a year against {other}; there is no extra investment to earn "
            "back.",
            **costs,
        )
    else:
        money = say(
            "With its purchase counted, it costs {own} a year against {other}; it pays back after {years} years.",
            years=show("payback.simple"),
            **costs,
        )
    return [energy, emissions, money]

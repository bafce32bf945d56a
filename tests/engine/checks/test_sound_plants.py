"""A plant that obeys physics gets no warning, by whichever method and however it is typed."""

from functools import cache

import numpy as np
import pytest

import t53e4
from tests.engine.checks.findings import hotel, months_of, names
from tools.count_slips import false_alarms
from tools.sound_plants.plants import KINDS, sound_plant

plant_of = cache(sound_plant)


def seeds(*kinds, each=3):
    return [list(KINDS).index(kind) + turn * len(KINDS) for kind in kinds for turn in range(each)]


def flows_of(plant):
    return {code: months_of(plant, code) for code in plant.model.flows if code in plant.values}


def alarms(method, values):
    found = names(t53e4.Project(method).with_values({key: each for key, each in values.items() if np.any(each)}))
    return [name for name in found if not name.startswith("savings_below_zero")]


def added(flows, *codes):
    return sum((flows.get(code, 0) for code in codes), np.zeros(12))


@pytest.mark.parametrize("seed", [*seeds(*KINDS), 17, 193, 365, 396, 450])
def test_a_simulated_plant_gets_no_warning(seed):
    assert not false_alarms(plant_of(seed)), plant_of(seed).name


@pytest.mark.parametrize("seed", seeds(*KINDS, each=1))
def test_nor_does_it_with_yearly_values_or_with_one_meter_for_the_pumps(seed):
    plant = plant_of(seed)
    flows = flows_of(plant)
    assert not false_alarms(plant.with_flows({code: months.sum() for code, months in flows.items()}))
    pumps = [code for code in flows if code in ("El.SP", "El.HH1", "El.HH2", "El.MC1", "El.CX")]
    assert not false_alarms(plant.with_flows({**dict.fromkeys(pumps), "El.Aux.System": added(flows, *pumps)}))


def test_the_simulated_stores_do_carry_heat_into_the_next_month():
    for seed in seeds("seasonal store"):
        flows = flows_of(plant_of(seed))
        assert (added(flows, "HS.HD", "HS.WD") > flows["SC.HS"] * 1.1).any()


def test_a_store_may_give_out_what_it_holds_but_no_more():
    # In November, a store of 7 m³ that is cooling down gives 4,361 kWh for 4,254.
    def november(drawn):
        plant = hotel().with_values({"storage.hot_m3.1": 7})
        flows = flows_of(plant)
        for code, amount in {"SC.HS": 4254, "H1.HS": 0, "EC.H1": 0, "HS.HD": 0, "HS.WD": drawn}.items():
            flows[code][10] = amount
        return names(plant.with_flows(flows))

    assert november(4361) == []
    assert november(5361) == ["output_exceeds_input.HS.System"]


@pytest.mark.parametrize("seed", seeds("sorption cooling", "summer cooling", each=2))
def test_as_a_task_38_plant_it_gets_no_warning(seed):
    plant = plant_of(seed)
    meters = {
        "Q1": ["SC.HS"], "Q2S_fossil": ["H1.HS"], "Q2D_fossil": ["H1.HD", "H1.WD"], "Q1S": ["HS.HD", "HS.WD", "HS.C1"],
        "Q3a": ["HS.HD", "H1.HD"], "Q4": ["HS.WD", "H1.WD"], "Q6a": ["HS.C1"], "Q7": ["CD.C1", "CS.C1"],
        "Q8": ["CD.C2", "CS.C2"], "Q10a": ["CD.C1", "CD.C2", "CD.CS"], "E12": ["El.C2"],
        "Eelec_overall": [code for code in plant.values if code.startswith("El.")],
    }  # fmt: skip
    values = {code: added(flows_of(plant), *parts) for code, parts in meters.items()}
    assert alarms("t38", values | {"solar.area_m2": plant.values["solar.area_m2"]}) == []


@pytest.mark.parametrize("seed", seeds("solar heat pump", "heat pump with PV", each=2))
def test_as_a_task_44_plant_it_gets_no_warning(seed):
    meters = {
        "Q.SH": ["HS.HD", "H1.HD", "H2.HD"], "Q.DHW": ["HS.WD", "H1.WD", "H2.WD"], "Q.SC.H": ["SC.HS"],
        "Q.HP.H": ["H1.HS", "H1.HD", "H1.WD"], "Q.BU.H": ["H2.HS", "H2.HD", "H2.WD"], "El.HP": ["El.H1"],
        "El.BU": ["El.H2"], "El.SC": ["El.SP"], "El.HP.H": ["El.HH1"], "El.SH": ["El.HD"],
    }  # fmt: skip
    assert alarms("t44", {code: added(flows_of(plant_of(seed)), *parts) for code, parts in meters.items()}) == []


@pytest.mark.parametrize("seed", seeds("solar combi", "large store", "sorption cooling", each=2))
def test_as_a_task_48_plant_it_gets_no_warning(seed):
    renamed = {"HS": "PS", "CS": "SS", "H1": "HB", "C1": "HP", "C2": "CB", "HH1": "HB", "MC1": "MT", "CX": "CA"}
    values = {
        ".".join(renamed.get(part, part) for part in key.split(".")): each
        for key, each in plant_of(seed).values.items()
    }
    values["heat.HB.type"] = "natural gas boiler"
    assert [name for name in names(t53e4.Project("t48").with_values(values)) if not name.startswith("savings")] == []

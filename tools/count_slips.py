"""Counts the typing slips that the checks miss, and the sound plants that they warn of.

python -m tools.count_slips [--plants N] [--mistyped N] [--list]
"""

import argparse
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

import t53e4
from tools.sound_plants.plants import sound_plant
from tools.sound_plants.weather import Hours

ROOT = Path(__file__).parent.parent
_FOLDERS = ("t53e4/examples", "golden_workbooks/plants", "tests/data/slips")
_POINTS = 0.05
_KWH_PER_M3_GAS = 10.5


def _at_peak(months: Hours, factor: float) -> Hours:
    return months * np.where(np.arange(12) == months.argmax(), factor, 1)


SLIPS: dict[str, Callable[[Hours], Hours]] = {
    "row left out": lambda months: months * np.nan,
    "largest month left out": lambda months: _at_peak(months, np.nan),
    "digit added to the largest month": lambda months: _at_peak(months, 10),
    "Wh for kWh": lambda months: months * 1000,
    "MWh for kWh": lambda months: months / 1000,
    "m³ for kWh": lambda months: months / _KWH_PER_M3_GAS,
    "readings for amounts": np.cumsum,
}


class Trial(NamedTuple):
    """A slip that moved the savings by over 5 points, and the names of the checks that it set off."""

    plant: str
    flow: str
    slip: str
    raised: frozenset[str]


def outcome(plant: t53e4.Project) -> tuple[float | None, frozenset[str]]:
    """The savings, or None if the plant is refused, and the names of its errors and warnings."""
    try:
        results = t53e4.evaluate(plant)
    except t53e4.InputError as refusal:
        return None, frozenset(finding.name for finding in refusal.findings)
    # That a loan is not covered may follow from a slip, but does not tell of it.
    raised = (check.name for check in results.checks if check.level != "note" and ".finance." not in check.name)
    return results.value("f_sav.sys"), frozenset(raised)


def trials(plant: t53e4.Project) -> Iterator[Trial]:
    """Make each slip in each flow that has all twelve months."""
    right, standing = outcome(plant)
    assert right is not None, plant.name
    for code in plant.model.flows:
        given = plant.values.get(code)
        if not isinstance(given, tuple) or None in given[:12]:
            continue
        for slip, mistype in SLIPS.items():
            months = mistype(np.array(given[:12], dtype=float))
            # A household that takes little or nothing is no slip that a check could know of.
            if code == "El.DE" and slip in ("row left out", "m³ for kWh"):
                continue
            savings, raised = outcome(plant.with_flows({code: [None if np.isnan(each) else each for each in months]}))
            if savings is None or abs(savings - right) > _POINTS:
                yield Trial(plant.name, code, slip, raised - standing)


def shipped_plants() -> list[t53e4.Project]:
    """Our own Task 53 plants."""
    plants = [t53e4.load(path) for folder in _FOLDERS for path in sorted((ROOT / folder).glob("*.toml"))]
    return [plant for plant in plants if plant.method == "t53"]


def false_alarms(plant: t53e4.Project) -> frozenset[str]:
    """The warnings of a sound plant. That its savings are below 0, where they are, is no false one."""
    return frozenset(name for name in outcome(plant)[1] if not name.startswith("savings_below_zero"))


def _report(title: str, plants: Iterable[t53e4.Project], listed: bool) -> None:
    tried = [trial for plant in plants for trial in trials(plant)]
    silent = [trial for trial in tried if not trial.raised]
    messages = np.mean([len(trial.raised) for trial in tried if trial.raised])
    print(
        f"{title}: {len(silent)} of {len(tried)} slips pass in silence; the others raise {messages:.1f} messages each"
    )
    for trial in silent if listed else ():
        print(f"  {trial.plant}: {trial.flow}, {trial.slip}")


def main() -> None:
    """Print both counts."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plants", type=int, default=900, help="simulated plants to look for false alarms in")
    parser.add_argument("--mistyped", type=int, default=24, help="how many of the last of them to make slips in")
    parser.add_argument("--list", action="store_true", help="name each case")
    options = parser.parse_args()
    plants = [sound_plant(seed) for seed in range(options.plants)]
    warned = {plant.name: names for plant in plants if (names := false_alarms(plant))}
    losing = sum(bool(outcome(plant)[1]) for plant in plants if plant.name not in warned)
    print(f"{len(warned)} of {len(plants)} sound plants get a false alarm; {losing} are told of savings below 0")
    for name, names in warned.items() if options.list else ():
        print(f"  {name}: {', '.join(sorted(names))}")
    if options.mistyped:
        _report("Shipped plants", shipped_plants(), options.list)
        _report("Simulated plants", plants[-options.mistyped :], options.list)


if __name__ == "__main__":
    main()

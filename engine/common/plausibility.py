"""Checks of the energy flows against physics and against the size of the plant."""

from engine.common.flow_table import TOKEN_KWH, FlowTable
from engine.core.declarations import Input
from engine.core.expressions import ONE, Expr, known, year_of
from engine.core.model import Symbols

UNIT_HINT = "Check that all flows are in kWh, not Wh or MWh."
# Our own bounds, set wide. They raise messages and change no figure.
_METER_ERROR = 1.02
_GROSS_OVER_NET = 1.11  # a condensing boiler's efficiency on the lower heating value cannot pass this
_OVERLOAD = 1.1
_LEAST_FULL_LOAD_HOURS = 5
_LEAST_KWH_PER_M3 = 40  # under one charge of a hot water tank


class Plausibility:
    def __init__(self, flows: FlowTable) -> None:
        self.flows, self.model = flows, flows.model
        self._whole_year = flows.months_with_data.equals(12)

    def some_demand(self, useful: Expr) -> None:
        message = "No useful energy is given. Type the heat or cold delivered on Data, or under [flows]."
        self.model.check("no_demand", "error", year_of(useful) <= 0, message)

    def some_electricity(self, used: Expr, useful: Expr) -> None:
        message = "No electricity is given, so pumps and fans count as free. Type El.sys or its parts."
        self.flows.warn("no_electricity", year_of(used).equals(0) & (year_of(useful) > 0), message, "El.sys")

    def balance(self, name: str, given_out: Expr, taken_in: Expr, code: str, when: Expr = ONE) -> None:
        """Energy can be carried over from the month before, but not over a whole year."""
        impossible = when & self._whole_year & year_of(given_out > taken_in * _METER_ERROR)
        message = f"{name} gives out more than it takes in"
        remedy = "Add the missing input, or correct the flows."
        self.model.check(
            "output_exceeds_input_in_year",
            "error",
            impossible,
            f"{message} over the year. {remedy}",
            self.flows.inputs[code],
        )
        doubtful = when & ~impossible & (given_out > taken_in * 1.001)
        self.flows.check_periods("output_exceeds_input", "warning", doubtful, f"{message}. Check the flows.", code)

    def boiler(self, name: str, given_out: Expr, fuel: Expr, other_input: Expr, code: str, when: Expr) -> None:
        self.balance(name, given_out, fuel * _GROSS_OVER_NET + other_input, code, when)
        self.ratio(
            f"{name}: the efficiency", given_out - other_input, fuel, 0.3, 1.11, code, when & year_of(given_out > 0)
        )

    def ratio(self, name: str, output: Expr, drive: Expr, low: float, high: float, code: str, when: Expr) -> None:
        outside = year_of((output < drive * low) | (output > drive * high))
        message = f"{name} is outside {low:g} to {high:g} over the year. {UNIT_HINT}"
        self.flows.warn(f"ratio_out_of_range.{low:g}_to_{high:g}", when & outside, message, code)

    def solar_yield(self, name: str, output: Expr, size: Expr, unit: str, low: float, high: float, code: str) -> None:
        # A summer campaign may bring twice its months' share of the year, and a winter one next to nothing.
        too_high = year_of(output) > size * high
        too_low = year_of(output) < size * low * (self.flows.months_with_data / 12) ** 2
        message = f"{name} is outside {low:,g} to {high:,g} kWh per {unit} and year. {UNIT_HINT}"
        doubtful = (size > 0) & year_of(output > 0) & (too_high | too_low)
        self.flows.warn("yield_out_of_range", doubtful, message, code)

    def collector_yield(self, output: Expr, area: Expr, code: str) -> None:
        self.solar_yield("The collector yield", output, area, "m²", 30, 1500, code)

    def capacity(self, name: str, output: Expr, capacity: Expr, code: str) -> None:
        beyond = (capacity > 0) & (output > capacity * self.model.named["hours"] * _OVERLOAD)
        message = f"{name} is more than its capacity allows, running day and night. {UNIT_HINT}"
        self.flows.check_periods("beyond_capacity", "warning", beyond, message, code)
        idle = self._whole_year & year_of((output > TOKEN_KWH) & (output < capacity * _LEAST_FULL_LOAD_HOURS))
        message = (
            f"{name} is under {_LEAST_FULL_LOAD_HOURS} hours at full load. Check that the capacity is in kW, "
            "and the flows in kWh."
        )
        self.flows.warn("hardly_runs", idle, message, code)

    def part_year(self, consequence: str) -> None:
        months = self.flows.months_with_data
        message = f"The data cover only a part of the year. {consequence}"
        self.model.check("part_year", "warning", (months > 0) & (months < 12), message)

    def idle(self, name: str, present: Expr, flows: Expr, subject: Input) -> None:
        message = f"{name}: no flow is given, but it counts in the costs. Type its flows, or remove it."
        self.model.check("idle_component", "warning", present & (flows <= TOKEN_KWH), message, subject)

    def reference_peaks(self, electricity: Expr) -> None:
        model, v = self.model, Symbols(self.model)
        for key, load, machine in (
            ("heat_peak_kw", "Q_heat.REF", "boiler"),
            ("cooling_peak_kw", "Q_cold.REF", "chiller"),
        ):
            peak, subject = v[f"used.reference.{key}"], model.inputs[f"reference.{key}"]
            message = (
                f"The peak load is missing, so the reference {machine} has no size: it costs nothing, "
                "and the costs and savings are off. Type it."
            )
            model.check("peak_missing", "warning", peak.equals(0) & (v.year(load) > 0), message, subject)
            beyond = self.flows.is_given & (peak > 0) & (v[load] > peak * v["hours"] * _OVERLOAD)
            message = f"The load is more than this peak allows, day and night. {UNIT_HINT}"
            model.check("load_beyond_peak", "warning", beyond, message, subject, monthly=True)
        subject = model.inputs["electricity.peak_kw"]
        message = (
            "The electric peak is missing, so only the reference pays for one. Type it, or switch the peak charge off."
        )
        model.check(
            "electric_peak_missing", "warning", v["PC"] & ~known(subject) & year_of(electricity > 0), message, subject
        )

    def cooling_heat(self, to_chillers: Expr, charge: Expr, barred: Expr, key: str) -> None:
        """`barred` is the part of the store's charge that comes from sources not used for cooling."""
        doubtful = self.flows.is_given & (barred > 0) & (to_chillers > (charge - barred) * _METER_ERROR)
        message = (
            'The chiller takes more from the store than the sun put in, so backup heat counts as solar. Choose "yes".'
        )
        self.model.check("backup_counts_as_solar", "warning", doubtful, message, self.model.inputs[key], monthly=True)

    def partly_typed(self, code: str, used: Expr, typed: Expr) -> None:
        message = (
            "This is worked out here, and typed in other months. If those hold deliveries or a yearly total, it counts "
            "twice: type the year only."
        )
        self.flows.check_periods(
            "partly_typed", "warning", (year_of(typed) > TOKEN_KWH) & (used > typed + TOKEN_KWH), message, code
        )

    def store_size(self, name: str, charge: Expr, volume: Expr, key: str) -> None:
        least = volume * _LEAST_KWH_PER_M3 * self.flows.months_with_data / 12
        message = (
            f"{name} takes in under {_LEAST_KWH_PER_M3} kWh per m³ and year. Check that its volume is in m³, "
            "not litres."
        )
        self.model.check(
            "store_hardly_used",
            "warning",
            year_of(charge > 0) & (year_of(charge) < least),
            message,
            self.model.inputs[key],
        )

    def electricity(self, used: Expr, useful: Expr) -> None:
        message = f"The plant takes over twice as much electricity as it delivers heat and cold. {UNIT_HINT}"
        self.flows.warn("electricity_beyond_useful", year_of((useful > 0) & (used > useful * 2)), message, "El.sys")

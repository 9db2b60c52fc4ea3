"""An island's power system on Oahu's demand, wind and sun, as files for `solve --recourse`."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from harness import DATA
from instances import Floats

OAHU = DATA / "oahu"
SERIES = ("demand", "wind", "solar")
RECOURSE = "fuel*,charge*,discharge*,stored*"


class Prices(NamedTuple):
    """Made up: of a unit of capacity for a day, and of a unit of fuel."""

    wind: float = 1.2
    solar: float = 0.6
    battery: float = 0.15
    plant: float = 6
    fuel: float = 0.3


@dataclass
class Case:
    table: Path
    model: Path = OAHU / "day.lp"
    map: Path = OAHU / "map.csv"


def read_hours() -> Floats:
    """By hour and series."""
    return np.loadtxt(OAHU / "hourly.csv.gz", delimiter=",", skiprows=1, usecols=(1, 2, 3))


def periods_of(hours: Floats, length: int) -> Floats:
    """By period, hour and series. Hours beyond the last whole period are left out."""
    return hours[: len(hours) // length * length].reshape(-1, length, hours.shape[1])


def write_table(path: Path, periods: Floats, series: tuple[str, ...] = SERIES) -> Path:
    header = ",".join(f"{name}({hour})" for hour in range(periods.shape[1]) for name in series)
    np.savetxt(path, periods.reshape(len(periods), -1), "%.6g", ",", header=header, comments="")
    return path


def write_model(path: Path, prices: Prices, hours: int = 24) -> Path:
    """A battery of four hours ends each period as it began. The map fills in the balances."""
    capacities = zip(Prices._fields[:-1], prices[:-1], strict=True)
    lines = ["Minimize", "cost:"]
    lines += [f"+ {price * hours / 24:g} {name}" for name, price in capacities]
    lines += [f"+ {prices.fuel:g} fuel({hour})" for hour in range(hours)]
    lines.append("Subject To")
    for hour in range(hours):
        fuel, charge, discharge, stored = (
            f"{name}({hour})" for name in ("fuel", "charge", "discharge", "stored")
        )
        lines += [
            f"balance({hour}): wind + solar + {fuel} + {discharge} - {charge} >= 1",
            f"{fuel} - plant <= 0",
            f"{charge} - 0.25 battery <= 0",
            f"{discharge} - 0.25 battery <= 0",
            f"{stored} - battery <= 0",
            f"stored({(hour - 1) % hours}) + 0.9 {charge} - {discharge} - {stored} = 0",
        ]
    path.write_text("\n".join([*lines, "End", ""]))
    return path


def noisy_copies(days: Floats, copies: int) -> Floats:
    """Synthetic: each series of each day is scaled by about 3%, and each hour by another 1%."""
    random = np.random.default_rng(0)
    repeated = np.tile(days, (copies, 1, 1))
    levels = random.normal(0, 0.03, (len(repeated), 1, len(SERIES)))
    noisy: Floats = repeated * np.exp(levels + random.normal(0, 0.01, repeated.shape))
    return noisy.round(4)


def with_fuel_prices(folder: Path, days: Floats) -> Case:
    """Synthetic prices that vary by about 20% between days and 10% between hours."""
    random = np.random.default_rng(0)
    shocks = random.normal(0, 0.2, (len(days), 1)) + random.normal(0, 0.1, days.shape[:2])
    priced = np.dstack([days, (Prices().fuel * np.exp(shocks)).round(4)])
    case = Case(write_table(folder / "priced.csv", priced, (*SERIES, "price")))
    lines = [*case.map.read_text().splitlines(), "price(*),,fuel(*),1", ""]
    case.map = folder / "priced-map.csv"
    case.map.write_text("\n".join(lines))
    return case


def with_long_periods(folder: Path, hours: Floats, length: int) -> Case:
    table = write_table(folder / "long.csv", periods_of(hours, length))
    return Case(table, write_model(folder / "long.lp", Prices(), length))

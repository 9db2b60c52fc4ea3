"""Writes the synthetic island: a year of hourly demand, sun and wind, and a model of one day."""

import math
import random
from datetime import datetime, timedelta
from pathlib import Path

HOURS = range(24)
# For one day: of a MW of each plant, or a MWh of battery.
CAPACITY_COSTS = {"solar": 130, "wind": 330, "battery": 60, "diesel": 210}
FUEL_PRICE = 90
MOST_FUEL = 150
"""MWh a day, which is what the harbour can land."""


def hourly(generator: random.Random) -> list[str]:
    """Demand is in MW. Sun and wind are the output of one MW of plant."""
    lines, breeze = ["time,demand,sun,wind"], 0.0
    for day in range(365):
        summer = -math.cos(2 * math.pi * (day + 10) / 365)
        clearness = generator.betavariate(4 + summer, 1.6)
        level = 10 + 1.2 * summer + generator.gauss(0, 0.7)
        for hour in HOURS:
            evening = math.exp(-(((hour - 19) / 2.5) ** 2))
            night = math.exp(-(((hour - 3) / 3) ** 2))
            demand = level * (1 + 0.35 * evening - 0.3 * night) + generator.gauss(0, 0.2)
            sun = clearness * max(0, math.cos(math.pi * (hour - 12) / (12 + 2 * summer)))
            breeze = 0.97 * breeze + generator.gauss(0, 0.25)
            wind = 1 / (1 + math.exp(0.4 + 0.4 * summer - breeze))
            time = datetime(2030, 1, 1) + timedelta(days=day, hours=hour)
            lines.append(f"{time:%Y-%m-%d %H:%M},{demand:.1f},{sun:.2f},{wind:.2f}")
    return lines


def day_model() -> list[str]:
    """The map fills in the demand, and the coefficients of solar and wind."""
    lines = ["\\ One day of a synthetic island. Written by generate.py.", "Minimize", " cost:"]
    lines += [f"  + {cost} {plant}" for plant, cost in CAPACITY_COSTS.items()]
    lines += [f"  + {FUEL_PRICE} fuel_total", "Subject To"]
    for hour in HOURS:
        fuel, charge, stored = (f"{name}({hour})" for name in ("fuel", "charge", "stored"))
        discharge, before = f"discharge({hour})", f"stored({(hour - 1) % 24})"
        lines += [
            f" balance({hour}): solar + wind + {fuel} + {discharge} - {charge} >= 0",
            f" engine({hour}): {fuel} - diesel <= 0",
            f" storage({hour}): {stored} - {before} - 0.9 {charge} + {discharge} = 0",
            f" full({hour}): {stored} - battery <= 0",
        ]
    lines += [" burnt: fuel_total", *(f"  - fuel({hour})" for hour in HOURS), "  = 0"]
    return [*lines, "Bounds", f" fuel_total <= {MOST_FUEL}", "End"]


MAP = [
    "column,constraint,variable,factor",
    "demand(*),balance(*),,1",
    "sun(*),balance(*),solar,1",
    "wind(*),balance(*),wind,1",
]

if __name__ == "__main__":
    files = {"hourly.csv": hourly(random.Random(1)), "day.lp": day_model(), "map.csv": MAP}
    for name, content in files.items():
        Path(__file__).with_name(name).write_text("\n".join(content) + "\n")

"""Writes the synthetic commute: eleven roads, and their travel times on 250 working days."""

import csv
import random
from pathlib import Path

# Name, from, to, usual minutes.
ROADS = [
    ("elm_street", "Home", "Market", 6),
    ("ring_road", "Home", "Junction", 8),
    ("park_lane", "Home", "Park", 7),
    ("high_street", "Market", "Bridge", 9),
    ("link_road", "Market", "Junction", 3),
    ("motorway", "Junction", "Tunnel", 7),
    ("river_road", "Park", "Bridge", 8),
    ("hill_road", "Park", "Tunnel", 10),
    ("quay", "Bridge", "Tunnel", 3),
    ("old_bridge", "Bridge", "Office", 7),
    ("tunnel", "Tunnel", "Office", 6),
]
# What can happen on a day: its chance, and the most by which it slows each road that it touches.
EVENTS = {
    "rain": (0.15, {name: 1.3 for name, *_ in ROADS}),
    "market": (0.08, {"elm_street": 2.0, "high_street": 2.6, "link_road": 1.8}),
    "crash": (0.03, {"motorway": 3.5, "ring_road": 2.0, "tunnel": 1.8}),
    "flood": (0.02, {"river_road": 3.0, "quay": 3.0, "old_bridge": 1.8}),
}


def day(number: int, generator: random.Random) -> list[str]:
    minutes = {name: usual * generator.uniform(0.95, 1.15) for name, _, _, usual in ROADS}
    label = f"day {number}"
    for event, (chance, slowdowns) in EVENTS.items():
        if generator.random() < chance:
            label += f" {event}"
            severity = generator.uniform(0.4, 1)
            for name, slowdown in slowdowns.items():
                minutes[name] *= 1 + severity * (slowdown - 1)
    return [label, *(f"{value:.1f}" for value in minutes.values())]


def write(name: str, rows: list[list[str]]) -> None:
    with Path(__file__).with_name(name).open("w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


if __name__ == "__main__":
    source = random.Random(1)
    write("roads.csv", [["name", "from", "to"], *(list(road[:3]) for road in ROADS)])
    header = ["day", *(name for name, *_ in ROADS)]
    write("minutes.csv", [header, *(day(number, source) for number in range(250))])

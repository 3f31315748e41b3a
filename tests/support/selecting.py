"""The catalogues' worked duties, and ways to read an answer."""

from typer.testing import CliRunner

from clutchcad.cli import app

SMALL = {"inertia": 0.001, "load_torque": 0.08, "speed": 130, "slip_time": 0.05, "cycles_per_hour": 7000}
PACKING = {"inertia": 0.01, "load_torque": 6, "speed": 700, "slip_time": 0.15, "cycles_per_hour": 5000}
PRINTING = {"max_diameter": 1000, "min_diameter": 120, "tension": 150, "web_speed": 2}
PAPER = {"max_diameter": 850, "min_diameter": 100, "tension": 110, "tension_tolerance": 30, "web_speed": 5}
PAPER |= {"reel_mass": 250, "stop_time": 10}
STOCK = {"max_diameter": 280, "min_diameter": 80, "tension": 50, "min_tension": 40, "web_speed": 0.2}
FILM = {"max_diameter": 80, "min_diameter": 32, "tension": 20, "web_speed": "7 m/min", "ratio": 1.71}


def first(selection):
    """Whether it suits or not."""
    return (selection.candidates or selection.nearest)[0]


def figures(answer):
    return {key: each and each.value for key, each in answer.figures.items()}


def values(candidate):
    return {each.name: each.value for each in candidate.criteria}


def having(verdict, candidate):
    return {each.name for each in candidate.criteria if each.verdict == verdict}


def command(*arguments, **duty):
    """In this process. Bad input raises."""
    options = [word for name, value in duty.items() for word in (f"--{name.replace('_', '-')}", str(value))]
    return CliRunner().invoke(app, ["select", *arguments, *options], catch_exceptions=False)

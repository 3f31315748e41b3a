"""`clutchcad check`"""

from pathlib import Path
from typing import Annotated, Any

import typer

from clutchcad.cli.arguments import AsJson, Dimensions, Settings, read_model
from clutchcad.cli.output import print_json, tell, tell_defaults
from clutchcad.core import InputError, one_of, quoted_path
from clutchcad.model import Model


def _option(metavar: str, about: str, *names: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=about)


def run(
    code: Annotated[
        list[str], typer.Argument(metavar="CODE|PLAN.toml", help="A type code or a whole order line; or a plan.")
    ],
    against: Annotated[list[str] | None, _option("FILE...", "STEP, BREP or STL files of up to 200 MB each.")] = None,
    settings: Settings = None,
    files: Dimensions = None,
    at: Annotated[str | None, _option("X,Y,Z", "Where the part's origin goes, in mm.")] = None,
    axis: Annotated[str | None, _option("X,Y,Z", "Where its +Z points.")] = None,
    turn: Annotated[str | None, _option("DEG", "A turn about that axis.")] = None,
    interface: Annotated[str | None, _option("NAME", "Place this interface and its outward axis instead.")] = None,
    clearance: Annotated[str | None, _option("MM", "The least gap but for intended contact; 0 if not given.")] = None,
    margin: Annotated[
        str | None, _option("MM", "How far an assumed shape may be out; 5, or 20 for an assumed body.")
    ] = None,
    unit: Annotated[str | None, _option("mm|cm|m|inch|ft", "Of STL and BREP files; mm if not given.")] = None,
    no_mounting: Annotated[
        bool, typer.Option("--no-mounting", help="Do not look for holes and a spigot in what the part lies on.")
    ] = False,
    stationary: Annotated[
        list[str] | None, _option("NAME", "Treat this body as stationary.", "--stationary", "--stands")
    ] = None,
    rotating: Annotated[
        list[str] | None, _option("NAME", "Treat this body as rotating with what it touches.", "--rotating", "--turns")
    ] = None,
    junit: Annotated[str | None, _option("FILE", "Write a JUnit report.")] = None,
    html: Annotated[str | None, _option("FILE", "Write a page with pictures.")] = None,
    step: Annotated[str | None, _option("FILE", "Write the placed assembly.")] = None,
    as_json: AsJson = False,
) -> None:
    """Check a part, or a plan of several, against your CAD files. Exit status: 0 pass, 1 fail, 3 unverified."""
    from clutchcad.clearance.check_result import ENDINGS, check_report
    from clutchcad.clearance.checking import run_check, setup_for
    from clutchcad.clearance.plan import read_plan
    from clutchcad.clearance.reports.text_report import lines
    from clutchcad.core import printable
    from clutchcad.core.atomic_files import write_whole

    placing: dict[str, Any] = {"at": at, "axis": axis, "turn": turn, "interface": interface, "unit": unit}
    placing |= {"clearance": clearance, "margin": margin, "stationary": stationary, "rotating": rotating}
    if code[0].lower().endswith(".toml"):
        others = placing | {
            "against": against,
            "set": settings,
            "dimensions": files,
            "no-mounting": no_mounting or None,
        }
        if given := [f"--{name}" for name, value in others.items() if value is not None] + code[1:]:
            raise InputError(f"a plan holds all that is checked; leave out {', '.join(given)}, or put it in the plan")
        setup = read_plan(code[0])
    elif against:
        setup = setup_for(read_model(code, settings, files), against, mounting=not no_mounting, **placing)
    else:
        raise InputError("there is nothing to check against; give --against FILE, or a plan that ends with .toml")

    reports = {
        kind: Path(name) for kind, name in {"junit": junit, "html": html, "step": step}.items() if name is not None
    }
    for kind, path in reports.items():
        if path.suffix.lower() not in ENDINGS[kind]:
            raise InputError(f"--{kind} cannot write {quoted_path(path)}; end the name with {one_of(ENDINGS[kind])}")
        check_report(path, setup)
    result = run_check(setup)
    for path, content in [(path, result.render(kind)) for kind, path in reports.items()]:
        write_whole(path, content)
        tell(f"Wrote {path}")
    for item in setup.items:
        if isinstance(item.source, Model):
            tell_defaults(item.source.order)
        elif step is not None and result.left_out_of_step(item):
            tell(f"Warning: The STEP file lacks the meshes and surfaces of {item.name}; it holds only solids.")
    if as_json:
        print_json(result.as_dict())
    else:
        print(*map(printable, lines(result)), sep="\n")
    raise typer.Exit(result.verdict.exit_status)

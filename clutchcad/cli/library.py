"""`clutchcad library`"""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict
from typing import Annotated

import typer

from clutchcad.batch.export_library import DEFAULT_TIMEOUT, library
from clutchcad.batch.library_result import summary
from clutchcad.cli.arguments import AsJson, Dimensions, Schema, Settings, Tolerance, read_settings
from clutchcad.cli.output import print_json, tell
from clutchcad.core import InputError
from clutchcad.exports import FORMATS

SOME_FAILED, INTERRUPTED = 1, 130


def run(
    patterns: Annotated[
        list[str] | None,
        typer.Argument(metavar="PATTERN", help="Prefixes (14.800.10), globs (14.51*) or order lines; all if none."),
    ] = None,
    output: Annotated[
        str | None, typer.Option("--output", "-o", metavar="DIR", help="The library's folder; it is made if need be.")
    ] = None,
    parts_lists: Annotated[
        list[str] | None,
        typer.Option("--from", metavar="LIST", help="Take the parts from a CSV, TSV, XLSX or text file."),
    ] = None,
    sheet: Annotated[
        str | None, typer.Option(metavar="NAME", help="The workbook's sheet, if several list parts.")
    ] = None,
    all_variants: Annotated[
        bool,
        typer.Option(
            "--all-variants", help="Every printed choice that changes the shape, but the terminal box's place."
        ),
    ] = False,
    vary: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Every printed choice of this variant, such as terminal_box or ratio."),
    ] = None,
    settings: Settings = None,
    files: Dimensions = None,
    formats: Annotated[
        list[str] | None,
        typer.Option(
            "--format",
            metavar="step,stl,...",
            help=f"Any of {', '.join(each[1:] for each in FORMATS)}; step if not given.",
        ),
    ] = None,
    details: Annotated[
        list[str] | None, typer.Option("--detail", metavar="full,envelope", help="Either or both; full if not given.")
    ] = None,
    schema: Schema = None,
    tolerance: Tolerance = None,
    pictures: Annotated[bool, typer.Option("--pictures", help="A picture of each type code, for index.html.")] = False,
    jobs: Annotated[
        str | None, typer.Option("--jobs", "-j", metavar="N", help="Workers; one a core if not given.")
    ] = None,
    timeout: Annotated[str, typer.Option(metavar="SECONDS", help="The longest that one file may take.")] = str(
        DEFAULT_TIMEOUT
    ),
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Count the files, and write nothing.")] = False,
    as_json: AsJson = False,
) -> None:
    """Write many parts into a folder, with a manifest and an index.html. Running it again does only what is missing."""
    if output is None and not dry_run:
        raise InputError("name the library's folder with -o DIR, or count the files with --dry-run")
    if parts_lists and len(parts_lists) > 1:
        raise InputError("--from takes one list; run the command for each, into the same folder")
    try:
        with _progress_bar() as progress:
            result = library(
                output,
                patterns or None,
                parts_list=parts_lists[0] if parts_lists else None,
                sheet=sheet,
                all_variants=all_variants,
                vary=vary or (),
                settings=read_settings(settings),
                dimensions=[*(files or ())],
                formats=formats or "step",
                detail=details or "full",
                schema=schema,
                tolerance=tolerance,
                pictures=pictures,
                jobs=jobs,
                timeout=timeout,
                dry_run=dry_run,
                progress=progress,
            )
    except KeyboardInterrupt:
        tell("Interrupted. The files that are written are whole; the same command does the rest.")
        raise typer.Exit(INTERRUPTED) from None
    for warning in result.warnings:
        tell(f"Warning: {warning}")
    for failure in result.failures:
        tell(f"error: {failure}")
    if as_json:
        print_json(asdict(result) | {"folder": output})
    else:
        print(summary(result, dry_run=dry_run))
    if result.failures:
        raise typer.Exit(SOME_FAILED)


@contextmanager
def _progress_bar() -> Iterator[Callable[[int, int], None] | None]:
    """On a terminal, and only once there is something to build."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    bar = Progress(
        *(BarColumn(), MofNCompleteColumn(), "files,", TimeRemainingColumn(), "left"),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    )
    task = bar.add_task("")

    def show(done: int, total: int) -> None:
        bar.update(task, completed=done, total=total)
        bar.start()

    try:
        yield show
    finally:
        bar.stop()

"""The `clutchcad library` command."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict
from typing import Annotated

import typer

from clutchcad.batch.export_library import DEFAULT_TIMEOUT, library
from clutchcad.batch.library_result import summary
from clutchcad.cli.arguments import (
    AsJson,
    Catalogs,
    Dimensions,
    Language,
    Schema,
    Settings,
    Structure,
    Tolerance,
    option,
    read_settings,
)
from clutchcad.cli.output import print_json, tell
from clutchcad.core import InputError
from clutchcad.exports import FORMATS

SOME_FAILED, INTERRUPTED = 1, 130


def run(
    patterns: Annotated[
        list[str] | None,
        typer.Argument(metavar="PATTERN", help="Prefixes (14.800.10), patterns (14.51*) or order lines. Default: all."),
    ] = None,
    output: Annotated[str | None, option("DIR", "The library's folder, created if missing.", "--output", "-o")] = None,
    parts_lists: Annotated[
        list[str] | None, option("LIST", "Read the parts from a CSV, TSV, XLSX, XLS, ODS or text file.", "--from")
    ] = None,
    sheet: Annotated[str | None, option("NAME", "The worksheet to read, if several of them list parts.")] = None,
    column: Annotated[
        str | None, option("COLUMN", "The header, letter or number of the list's type codes. Default: by content.")
    ] = None,
    number_column: Annotated[
        str | None, option("COLUMN", "The list's column that names the files, or none. Default: by its header.")
    ] = None,
    all_variants: Annotated[
        bool,
        typer.Option("--all-variants", help="Write every variant that changes the shape, except terminal_box."),
    ] = False,
    vary: Annotated[
        list[str] | None, option("NAME", "Write every catalogue choice of this variant, such as terminal_box or ratio.")
    ] = None,
    settings: Settings = None,
    files: Dimensions = None,
    formats: Annotated[
        list[str] | None,
        option("step,stl,...", f"Any of {', '.join(each[1:] for each in FORMATS)}. Default: step.", "--format"),
    ] = None,
    details: Annotated[
        list[str] | None,
        option("full,envelope", "Every component, one enclosing solid, or both. Default: full.", "--detail"),
    ] = None,
    schema: Schema = None,
    structure: Structure = None,
    language: Language = None,
    tolerance: Tolerance = None,
    pictures: Annotated[bool, typer.Option("--pictures", help="Show a picture of each code in index.html.")] = False,
    jobs: Annotated[str | None, option("N", "The number of processes. Default: one per core.", "--jobs", "-j")] = None,
    timeout: Annotated[str, option("SECONDS", "The time limit for one file.")] = str(DEFAULT_TIMEOUT),
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Count the files, and write nothing.")] = False,
    verify: Annotated[
        bool, typer.Option("--verify", help="Read every file, and trust none by its size and time.")
    ] = False,
    catalog: Catalogs = None,
    as_json: AsJson = False,
) -> None:
    """Export many parts into a folder, with a manifest and an index.html. A second run writes only what is missing."""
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
                column=column,
                number_column=number_column,
                all_variants=all_variants,
                vary=vary or (),
                settings=read_settings(settings),
                dimensions=[*(files or ())],
                formats=formats or "step",
                detail=details or "full",
                schema=schema,
                structure=structure,
                language=language,
                tolerance=tolerance,
                pictures=pictures,
                jobs=jobs,
                timeout=timeout,
                dry_run=dry_run,
                verify=verify,
                progress=progress,
            )
    except KeyboardInterrupt:
        tell("Interrupted. The files written so far are complete; run the same command again for the rest.")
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
    """Yield a progress callback, or None without a terminal. The bar appears once there is something to build."""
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

"""The `tribrel` command."""

import argparse
import errno
import gc
import io
import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from . import __version__
from .model import Analysis, InputError, Report, TitleBlock, _
from .model.language import LANGUAGES, set_language, system_language

BAD_INPUT = 2


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    early = argparse.ArgumentParser(prog="tribrel", add_help=False, allow_abbrev=False)
    early.add_argument("--lang", choices=LANGUAGES)
    chosen, rest = early.parse_known_args(arguments)
    set_language(chosen.lang or system_language())
    parser, commands = _parser()
    if not rest or rest[0] not in (*commands, "-h", "--help", "--version"):
        rest.insert(0, "open")
    if rest[0] not in commands:
        parser.parse_args(rest)
    options = commands[rest[0]].parse_intermixed_args(rest[1:])
    options.lang = chosen.lang
    try:
        return options.command(options)
    except InputError as error:
        print(*error.problems, *(f"! {question}" for question in error.questions), sep="\n", file=sys.stderr)
        return BAD_INPUT


def _show(text: str, end: str = "\n") -> None:
    try:
        print(text, end=end, flush=True)
    except OSError as error:
        # Windows reports a closed pipe as an invalid argument.
        if error.errno not in (errno.EPIPE, errno.EINVAL):
            raise
        # The reader has seen enough, as `head` does. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _parser() -> tuple[argparse.ArgumentParser, dict[str, argparse.ArgumentParser]]:
    parser = argparse.ArgumentParser(prog="tribrel", description=_("With no command, tribrel opens its window."))
    parser.add_argument("--version", action="version", version=f"TribRel Desktop {__version__}")
    commands = parser.add_subparsers()

    window = commands.add_parser("open", help=_("open the window"))
    window.add_argument("file", nargs="?", type=Path, metavar="FILE", help=_("a table, a workbook or a project"))
    window.set_defaults(command=_open)

    listing = commands.add_parser(
        "list", help=_("the studies; one study's inputs and examples; or a project's analyses")
    )
    listing.add_argument("study", nargs="?", metavar="STUDY|PROJECT")
    listing.set_defaults(command=_list)

    run = commands.add_parser("run", help=_("compute a study without the window"))
    run.add_argument("study", metavar="STUDY")
    run.add_argument("files", nargs="*", type=Path, metavar="FILE", help=_("a table, a workbook or a project"))
    run.add_argument("--example", metavar="NAME", help=_("start from this example"))
    run.add_argument("--set", action="append", default=[], metavar="KEY=VALUE", help=_("set a parameter"))
    run.add_argument("--sheet", metavar="NAME", help=_("the worksheet to read"))
    run.add_argument("--column", action="append", default=[], metavar="KEY=HEADER", help=_("say which column is which"))
    run.add_argument("--recipe", type=Path, metavar="FILE", help=_("read the tables by this recipe"))
    run.add_argument("--save-recipe", type=Path, metavar="FILE", help=_("write how the table was read"))
    run.add_argument("--analysis", metavar="NAME", help=_("the project's analysis to run, or the name to save under"))
    run.add_argument("--save", type=Path, metavar="PROJECT", help=_("add this analysis to a project"))
    run.add_argument("--json", action="store_true", help=_("print the results as JSON"))
    run.add_argument("--xlsx", type=Path, metavar="OUT", help=_("export a workbook"))
    run.add_argument("--pdf", type=Path, metavar="OUT", help=_("write the calculation sheet"))
    run.add_argument("--docx", type=Path, metavar="OUT", help=_("write the calculation sheet for Word"))
    length = run.add_mutually_exclusive_group()
    length.add_argument("--short", action="store_true", help=_("leave the data and the details off the sheet"))
    length.add_argument("--all-rows", action="store_true", help=_("print long tables in full"))
    run.add_argument("--frame", action="store_true", help=_("give the sheet an ESKD frame"))
    run.set_defaults(command=_run)

    selftest = commands.add_parser("selftest", help=_("test this installation and write a report"))
    selftest.add_argument("folder", nargs="?", type=Path, default=Path(), metavar="FOLDER", help=_("where to write"))
    selftest.set_defaults(command=_selftest)

    for command in commands.choices.values():
        command.add_argument("--lang", choices=LANGUAGES, help=_("the language; the system's by default"))
    return parser, dict(commands.choices)


def _open(options: argparse.Namespace) -> int:
    # The window collects garbage itself (see ui/worker.py), and none arises while it loads.
    gc.disable()
    try:
        from .ui.application import launch

        return launch(options.file, options.lang)
    except InputError:
        raise
    except Exception as error:
        from .faults import report_exception

        return report_exception(error)


def _list(options: argparse.Namespace) -> int:
    from .model.plain_text import describe_project, describe_study
    from .studies import all_studies, find_study

    if options.study and options.study.lower().endswith(".tribrel"):
        from .files.project import load_project

        _show(describe_project(load_project(Path(options.study))))
    elif options.study:
        _show(describe_study(find_study(options.study)))
    else:
        _show("\n".join(f"{study.key:<14}{_(study.title)}. {_(study.summary)}" for study in all_studies()))
    return 0


def _run(options: argparse.Namespace) -> int:
    from .files.project import analysis_name, is_project
    from .files.recipe_file import load_recipe, recipe_of, save_recipe
    from .files.sources import chosen_analysis, gather_inputs, save_analysis, stored_title_block
    from .files.workbook import export_workbook
    from .model.borrowed import borrowing
    from .model.plain_text import describe_report
    from .studies import find_study

    study = find_study(options.study)
    settings, columns = _pairs(options.set, "--set"), _pairs(options.column, "--column")
    outputs = _outputs(options)
    recipe = load_recipe(study, options.recipe) if options.recipe else None
    start, name = chosen_analysis(study, options.files, options.analysis, options.save)
    with borrowing():
        inputs = gather_inputs(study, options.files, settings, options.example, options.sheet, columns, start, recipe)
    if options.save_recipe:
        save_recipe(study, recipe_of(inputs), options.save_recipe)
    report = study.run(inputs)
    project = next(filter(is_project, options.files), None)
    report.name = name or (analysis_name(project, study.key, start) if project else "")
    title_block = stored_title_block(options.files) if outputs or options.save else TitleBlock()
    if options.save:
        save_analysis(options.save, Analysis(study.key, name, inputs), title_block)
    if options.xlsx:
        export_workbook(report, options.xlsx, title_block)
    if options.pdf or options.docx:
        _write_sheets(options, report, title_block)
    # JSON is all ASCII, which every code page reads alike.
    _show(json.dumps(report.as_json(), allow_nan=False) if options.json else describe_report(report))
    return 0


def _outputs(options: argparse.Namespace) -> list[Path]:
    """The documents asked for. None may take the place of a source or of another."""
    from .files.atomic import refuse_name, refuse_source

    for path in filter(None, (options.xlsx, options.pdf, options.docx, options.save, options.save_recipe)):
        refuse_name(path)
    flags: dict[Path, str] = {}
    asked = {"--xlsx": options.xlsx, "--pdf": options.pdf, "--docx": options.docx, "--save-recipe": options.save_recipe}
    for flag, path in asked.items():
        if path:
            refuse_source(path, options.files)
            if (other := flags.setdefault(path.resolve(), flag)) != flag:
                message = _("{first} and {second} name the same file. Give each its own.")
                raise InputError(message.format(first=other, second=flag))
    if (options.short or options.all_rows or options.frame) and not (options.pdf or options.docx):
        raise InputError(_("--short, --all-rows and --frame are for a sheet. Add --pdf OUT or --docx OUT."))
    return list(flags)


def _write_sheets(options: argparse.Namespace, report: Report, title_block: TitleBlock) -> None:
    from .files.atomic import write_atomically
    from .sheet import SheetForm, make_sheet, make_word

    form = SheetForm(options.short, options.all_rows, options.frame)
    for path, make in ((options.pdf, make_sheet), (options.docx, make_word)):
        if path:
            write_atomically(path, make([report], title_block, form))


def _selftest(options: argparse.Namespace) -> int:
    from .selftest import run_selftest

    passed, report = run_selftest(options.folder)
    _show(report, end="")
    return 0 if passed else 1


def _pairs(items: Sequence[str], flag: str) -> dict[str, str]:
    for item in items:
        if "=" not in item:
            raise InputError(_("{flag} {item}: write it as KEY=VALUE.").format(flag=flag, item=item))
    return {key.strip(): value for key, value in (item.split("=", 1) for item in items)}

"""`t53e4 report`."""

from pathlib import Path

import click

from t53e4.commands.shared import FILE, asking_for_password, expand_wildcards, language_option, map_option, say_written


@click.command("report")
@click.argument("sources", metavar="IN [IN]...", nargs=-1, required=True, type=FILE, callback=expand_wildcards)
@click.option("-o", "--output", type=FILE, required=True, help="The report: .docx to edit, .html or .pdf.")
@click.option("--firm", type=FILE, help="A file with your firm, logo and name.  [default: firm.toml, if there is one]")
@language_option
@map_option
def command(
    sources: tuple[Path, ...], output: Path, firm: Path | None, language: str | None, cell_map: Path | None
) -> None:
    """Write the owner's report on a plant. Several plants add a section that compares them.

    A plant with an error gets no report. Open warnings are listed in it.
    """
    from t53e4.files import LOCK_FILES
    from t53e4.report import report
    from t53e4.report.firm import usual_firm_file
    from t53e4.studies.workers import core_count

    files, firm = [source for source in sources if not source.name.startswith(LOCK_FILES)], firm or usual_firm_file()
    asking_for_password(
        lambda password: report(
            files, output, firm=firm, language=language, password=password, cell_map=cell_map, jobs=core_count()
        )
    )
    say_written(output)

"""`t53e4 new`."""

from pathlib import Path

import click

from engine.core.findings import InputError
from t53e4.commands.shared import FILE, asking_for_password, language_option, say_written


@click.command("new")
@click.argument("output", metavar="OUT", type=FILE)
@click.option(
    "--scheme",
    "scheme_name",
    metavar="NAME",
    help="Start from a common plant: solar-hot-water, solar-combi, solar-cooling, heat-pump-with-pv or reversible.",
)
@click.option("--client", is_flag=True, help="Show only the sheets and rows that a client needs.")
@click.option("--method", help="t53 (the default), t48, t38, t44 or quick.")
@click.option(
    "--example", "example_name", metavar="NAME", help="Fill it with a bundled plant. An unknown name lists them."
)
@click.option("--from", "source", type=FILE, help="Make a form for this plant, showing only the flows it can have.")
@click.option("--blank-flows", is_flag=True, help="Leave out that plant's flows and readings, as for a new year.")
@click.option(
    "--country", metavar="NAME", help="Fill in this country's current prices and factors, with their sources."
)
@click.option(
    "--customer",
    type=click.Choice(["household", "business"], case_sensitive=False),
    help="Whose prices --country takes. By default business, or household for a residential building.",
)
@click.option("--table", type=FILE, help="Your firm's own table of prices and factors (.csv). Its rows go first.")
@click.option("--price-year", type=int, metavar="YEAR", help="Raise the cost curves of 2015 to this year's prices.")
@language_option
@click.option("--force", is_flag=True, help="Replace OUT if it exists.")
def command(
    output: Path,
    scheme_name: str | None,
    client: bool,
    method: str | None,
    example_name: str | None,
    source: Path | None,
    blank_flows: bool,
    country: str | None,
    customer: str | None,
    table: Path | None,
    price_year: int | None,
    language: str | None,
    force: bool,
) -> None:
    """Write a workbook (.xlsx) or a project file (.toml) to fill in."""
    from engine.core.project import Project
    from engine.methods import method_named
    from engine.t53.metering.plain import without_numbers
    from t53e4.files import check_output, write_atomically
    from t53e4.forms import form, scheme
    from t53e4.project_file import format_project
    from t53e4.storage import example, load

    if sum(each is not None for each in (scheme_name, example_name, source)) > 1:
        raise InputError("", "Give only one of --scheme, --example and --from.")
    if client and output.suffix.lower() == ".toml":
        raise InputError(str(output), "--client is for a workbook. End the name in .xlsx.")
    if customer and country is None and not table:
        raise InputError("", "--customer says whose prices a country has. Add --country NAME.")
    check_output(output, [source or "", table or ""], (".xlsx", ".toml"))
    if source:
        project = asking_for_password(lambda password: load(source, password=password))
    elif scheme_name is not None:
        project = scheme(scheme_name, language or "en")
    else:
        project = example(example_name) if example_name else Project(method_named(method or "t53"))
    if method and method_named(method) != project.method:
        raise InputError(
            project.file,
            f"This plant uses the method {project.method}. Leave out --method, or convert it with `t53e4 run`.",
        )
    if language is not None:
        project = project.with_language(language)
    if blank_flows:
        project = without_numbers(project)
    to_fill_in, read = blank_flows or bool(scheme_name) or not project.values, len(project.findings)
    if country is not None or table or price_year is not None:
        from t53e4.current import with_current_values

        project = with_current_values(project, country, customer=customer, table=table, price_year=price_year)
    if output.suffix.lower() == ".toml":
        content = format_project(project, with_blanks=to_fill_in).encode()
    else:
        content = form(project, client=client)
    if output.exists() and not force and output.read_bytes() not in (b"", content):
        raise InputError(str(output), "The file exists, and may be filled in. Choose another name, or add --force.")
    write_atomically(output, content, [project.file])
    if project.findings[read:]:
        from t53e4.display import print_sources
        from t53e4.screen import print_findings

        print_sources(project)
        print_findings(project.findings[read:])
    say_written(output)

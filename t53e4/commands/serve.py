"""`t53e4 serve`."""

import click


@click.command("serve")
@click.option("--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="[default: any free port]")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def command(port: int, no_browser: bool) -> None:
    """Open a page in the browser to make forms and assess plants. Only this computer can reach it.

    It runs until you choose Quit on the page, or press Ctrl-C here.
    """
    from t53e4.web.server import open_in_browser, serve

    def announce(address: str) -> None:
        click.echo(address)
        click.echo("The page is at this address. To stop, choose Quit there or press Ctrl-C here.", err=True)
        if not no_browser and not open_in_browser(address):
            click.echo("No browser could be started. Copy the address into one.", err=True)

    serve(port, announce)

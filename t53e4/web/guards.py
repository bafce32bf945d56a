"""Keeps other websites, and other users of this computer, away from the clients' data."""

import secrets

from flask import Flask, Response, request

_HEADERS = {
    # No inline script or style, nothing from elsewhere, and no framing.
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Referrer-Policy": "same-origin",  # the address holds the token
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
}
_REFUSAL = "This is not the address of the t53e4 page. Use the one that it opened or printed, or start t53e4 again.\n"
_USUAL_PORT = 80  # browsers leave it out


def guard(app: Flask, port: int, token: str) -> None:
    """Refuses each request whose path does not start with the token, or whose Host or Origin is not ours."""
    host = "127.0.0.1" if port == _USUAL_PORT else f"127.0.0.1:{port}"

    @app.before_request
    def refuse_strangers() -> Response | None:
        # A website can point a name of its own at 127.0.0.1. Its requests then have that name as their Host.
        is_ours = (
            request.headers.get("Host") == host
            and request.headers.get("Origin") in (None, f"http://{host}")
            and secrets.compare_digest(request.path.split("/")[1].encode(), token.encode())
        )
        return None if is_ours else Response(_REFUSAL, 403, mimetype="text/plain")

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

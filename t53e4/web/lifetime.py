"""When the server stops."""

import time

_SECONDS_BETWEEN_LOOKS = 0.1
# Long enough to reload the page, or to reopen a tab that was closed by mistake.
SECONDS_AFTER_LAST_PAGE = 30.0


class Lifetime:
    """Ends on request. With `ends_with_page` also after the last page is closed, as nothing else would show it."""

    def __init__(self, ends_with_page: bool) -> None:
        self._ends_with_page = ends_with_page
        self._is_ended = False
        self._pages: set[str] = set()
        self._closed_at: float | None = None

    def end(self) -> None:
        """Stops the server. It takes no lock, so a signal handler may call it."""
        self._is_ended = True

    def page_opened(self, page: str) -> None:
        """Notes a browser tab, by an id of its own."""
        self._pages.add(page)

    def page_closed(self, page: str) -> None:
        """Notes that the tab is gone."""
        self._closed_at = time.monotonic()
        self._pages.discard(page)

    def is_over(self, now: float) -> bool:
        """Whether the server should stop at this reading of `time.monotonic`."""
        is_left = not self._pages and self._closed_at is not None and now - self._closed_at > SECONDS_AFTER_LAST_PAGE
        return self._is_ended or (self._ends_with_page and is_left)

    def wait(self) -> None:
        """Returns when it is over. It sleeps, because on Windows Ctrl-C does not interrupt waiting for a lock."""
        while not self.is_over(time.monotonic()):
            time.sleep(_SECONDS_BETWEEN_LOOKS)

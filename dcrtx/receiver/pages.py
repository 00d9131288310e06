"""Joining the pages of Nankai Trough announcements, which arrive in any order."""

from datetime import datetime, timedelta

from dcrtx.message.mt43 import Nankai

_KEPT = timedelta(hours=24)


class Pages:
    """Pages belong together when they agree in everything but their number and their text."""

    def __init__(self) -> None:
        self._pages: dict[int, dict[int, Nankai]] = {}
        self._heard: dict[int, datetime] = {}

    def add(self, identity: int, page: Nankai, now: datetime) -> tuple[Nankai, ...]:
        """The whole announcement in order, or nothing while a page is missing."""
        for old in [key for key, heard in self._heard.items() if key != identity and now - heard > _KEPT]:
            del self._pages[old], self._heard[old]
        self._heard[identity] = now
        pages = self._pages.setdefault(identity, {})
        if pages.get(page.page, page).text_hex != page.text_hex:
            pages.clear()  # Another text of the same minute: start again rather than mix the two.
        pages[page.page] = page
        return tuple(pages[number] for number in sorted(pages)) if len(pages) == page.page_count else ()

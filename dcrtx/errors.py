"""The errors that dcrtx raises on purpose."""


class DcrtxError(Exception):
    """Base of every error that dcrtx raises for bad input or a bad request."""


class SettingError(DcrtxError, ValueError):
    """An option or an argument that cannot be used."""


class FrameError(DcrtxError, ValueError):
    """Bits that are no valid frame, or a value that does not fit its field."""


class InputError(DcrtxError):
    """An input that cannot be used. It names the file, the line if there is one, and the cause."""

    def __init__(self, source: str, cause: str, line: int | None = None) -> None:
        super().__init__(source, cause, line)
        self.source = source
        self.cause = cause
        self.line = line

    def __str__(self) -> str:
        place = self.source if self.line is None else f"{self.source}:{self.line}"
        return f"{place}: {self.cause}"

"""What a simulation says to people: the timeline page, statistics, and the comparison with a recording."""

from dcrtx.report.page import write_page
from dcrtx.report.trials import Listener

__all__ = ["Listener", "write_page"]

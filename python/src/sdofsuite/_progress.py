"""Shows how far a long job has come."""
import sys
import time
from collections.abc import Callable

Progress = bool | Callable[[str, int, int], object]
"""True shows progress on standard error once a job has lasted a second. A function is given the stage, the count done and the total."""

SECONDS_OF_PATIENCE = 1
SECONDS_BETWEEN_REDRAWS = 0.2
SECONDS_BETWEEN_LOG_LINES = 5
BAR_WIDTH = 20


class Reporter:
    """One line that is redrawn in a terminal or a notebook, and wiped at the end. A log gets a line now and then."""

    def __init__(self, progress: Progress) -> None:
        self._progress = progress
        self._start = time.monotonic()
        self._next_time = self._start + SECONDS_OF_PATIENCE
        self._stage = "Working"
        self._width = 0

    def __enter__(self) -> "Reporter":
        return self

    def __exit__(self, *fault: object) -> None:
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)

    def report(self, text: str, done: int, total: int) -> None:
        """A total of 0 marks the start of a stage that counts nothing."""
        if callable(self._progress):
            self._progress(text, done, total)
        elif total:
            self._stage = f"{text} [{'#' * (BAR_WIDTH * done // total):{BAR_WIDTH}}] {done:,} of {total:,}"
        else:
            self._stage = text
        self.tick()

    def tick(self) -> None:
        now = time.monotonic()
        if self._progress is not True or now < self._next_time or sys.stderr is None:
            return

        line = f"{self._stage}, {now - self._start:.0f} s"
        if sys.stderr.isatty() or "ipykernel" in type(sys.stderr).__module__:
            self._width = max(self._width, len(line))
            print(f"\r{line:{self._width}}", end="", file=sys.stderr, flush=True)
            self._next_time = now + SECONDS_BETWEEN_REDRAWS
        else:
            print(line, file=sys.stderr, flush=True)
            self._next_time = now + max(SECONDS_BETWEEN_LOG_LINES, (now - self._start) / 3)

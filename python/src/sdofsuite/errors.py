"""What the package raises and warns of."""
import sys
import warnings
from collections.abc import Iterable, Sequence
from types import FrameType


class InputError(ValueError):
    """A fault in what was given. The message is the command line's, so it calls `skip_lines` by the flag --skip-lines."""

    def __init__(self, message: str, problems: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.problems = list(problems) or [message]
        """Each fault by itself."""


class EngineError(RuntimeError):
    """A failure that is not the input's fault, such as a full disk or an engine that was killed."""


class SdofWarning(UserWarning):
    """A doubt about an input or a result."""


def warn(messages: Iterable[str]) -> None:
    """Each warning points at the user's own line, however deep in the package it arose."""
    for message in messages:
        level = 1
        frame: FrameType | None = sys._getframe()
        while frame is not None and frame.f_globals.get("__package__") == __package__:
            level += 1
            frame = frame.f_back
        warnings.warn(message, SdofWarning, stacklevel=level)

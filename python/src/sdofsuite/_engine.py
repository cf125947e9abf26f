"""The one engine that all calls share. It starts with the first, and keeps each result for as long as Python does."""
import atexit
import contextlib
import itertools
import os
import sys
import threading
import time
import weakref
from collections import deque
from collections.abc import Sequence
from typing import Any

from ._pipe import Floats, Message, Pipe
from ._progress import Progress, Reporter
from .errors import EngineError, InputError, warn

BAD_INPUT = 2
SECONDS_BETWEEN_LOOKS = 0.1

# How long an interrupted job has to stop by itself. An engine is worth more patience if results would be lost with it.
SECONDS_TO_STOP = 1
SECONDS_TO_STOP_WITH_RESULTS = 5


class Handle:
    """A claim on a result that the engine keeps."""

    def __init__(self, number: int, released: deque[int]) -> None:
        self.number = number
        self._released = released

    def __del__(self) -> None:
        self._released.append(self.number)

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy, which may be in another process, claims nothing."""
        return Handle, (self.number, deque())


class Engine:
    """Calls from several threads take turns."""

    def __init__(self) -> None:
        self._turn = threading.RLock()
        self._pipe: Pipe | None = None
        self._numbers = itertools.count(1)
        self._handles: weakref.WeakSet[Handle] = weakref.WeakSet()
        self._released: deque[int] = deque()
        self._is_busy = False

    def ask(self, request: Message, arrays: Sequence[Floats] = (), needs: Sequence[Handle] = (), progress: Progress = True) -> Message:
        """Gives the answer, or raises its error. That of a job has a "handle" on the result. The request `needs` earlier results."""
        with self._turn, Reporter(progress) as reporter:
            if self._is_busy:
                raise EngineError("the engine cannot be called from a progress function, while it is working.")
            if self._pipe is not None and not self._pipe.is_open:
                self.close()
            if not all(handle in self._handles for handle in needs):
                raise EngineError("the engine that held this result has ended, or belongs to another process. Run the job again, with out= to keep its files.")

            number = next(self._numbers)
            released = [self._released.popleft() for _ in range(len(self._released))]
            answer = self._exchange({**request, "id": number, "directory": os.getcwd(), "released": released}, arrays, reporter)
            if request["verb"] == "run" and "error" not in answer:
                answer["handle"] = Handle(number, self._released)
                self._handles.add(answer["handle"])

        if "error" in answer:
            warn(answer["warnings"])
            raise InputError(answer["error"], answer["problems"]) if answer["exit_code"] == BAD_INPUT else EngineError(answer["error"])
        return answer

    def close(self) -> None:
        pipe, self._pipe = self._pipe, None
        self._handles.clear()
        if pipe is not None:
            pipe.close()

    def start_afresh(self) -> None:
        """For the child of a fork."""
        if self._pipe is not None:
            self._pipe.disown()
        self._pipe = None
        self._turn = threading.RLock()
        self._is_busy = False
        self._handles.clear()

    def _exchange(self, request: Message, arrays: Sequence[Floats], reporter: Reporter) -> Message:
        pipe = self._pipe = self._pipe or Pipe()
        try:
            self._is_busy = True
            pipe.send(request, arrays)
            while True:
                message = pipe.receive(SECONDS_BETWEEN_LOOKS)
                if message is None or message["id"] != request["id"]:
                    reporter.tick()
                elif "progress" in message:
                    reporter.report(**message["progress"])
                else:
                    return message
        except EngineError:
            self.close()
            raise
        except BaseException as interruption:
            what_was_kept = self._stop(pipe, request["id"])
            if isinstance(interruption, KeyboardInterrupt) and what_was_kept:
                raise KeyboardInterrupt(what_was_kept) from None
            raise
        finally:
            self._is_busy = False

    def _stop(self, pipe: Pipe, number: int) -> str | None:
        """Cancels a request, and gives the engine's words on it. The engine stays only if it obeys and holds results."""
        answer = None
        try:
            pipe.send({"verb": "cancel"})
            self._released.append(number)
            deadline = time.monotonic() + (SECONDS_TO_STOP_WITH_RESULTS if self._handles else SECONDS_TO_STOP)
            with contextlib.suppress(EngineError):
                while answer is None and time.monotonic() < deadline:
                    message = pipe.receive(SECONDS_BETWEEN_LOOKS)
                    if message is not None and message["id"] == number and "progress" not in message:
                        answer = message
        finally:
            if answer is None or not self._handles:
                self.close()
        return None if answer is None else answer.get("error")


ENGINE = Engine()
atexit.register(ENGINE.close)
if sys.platform != "win32":
    os.register_at_fork(after_in_child=ENGINE.start_afresh)

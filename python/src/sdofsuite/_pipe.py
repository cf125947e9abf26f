"""The engine's process, and the messages to and from it. Its own end is src/SdofSuite.Cli/Engine/Pipe.cs."""
import contextlib
import io
import json
import os
import queue
import subprocess
import sys
import tempfile
import threading
from collections.abc import Sequence
from typing import Any, cast

import numpy as np
import numpy.typing as npt

import sdofsuite_engine

from .errors import EngineError

Floats = npt.NDArray[np.float64]
Message = dict[str, Any]

SECONDS_TO_EXIT = 2
PIPE_BYTES = 1 << 20


class Pipe:
    """Threads do all the reading and writing, so Ctrl-C cannot cut a message in two. On Windows it could not break into a read at all."""

    def __init__(self) -> None:
        self._complaints = tempfile.TemporaryFile()
        self._process = self._start()
        self._requests = cast(io.FileIO, self._process.stdin)
        self._answers = cast(io.FileIO, self._process.stdout)
        self._widen()
        self._outbox: queue.SimpleQueue[list[memoryview] | None] = queue.SimpleQueue()
        self._inbox: queue.SimpleQueue[Message | None] = queue.SimpleQueue()
        threading.Thread(target=self._write_all, name="sdofsuite writer", daemon=True).start()
        threading.Thread(target=self._read_all, name="sdofsuite reader", daemon=True).start()

    @property
    def is_open(self) -> bool:
        return self._process.poll() is None

    def send(self, message: Message, arrays: Sequence[Floats] = ()) -> None:
        """The arrays must be contiguous. They are not copied."""
        text = json.dumps(message).encode()
        header = len(text).to_bytes(4, "little") + text
        self._outbox.put([memoryview(header), *(array.data.cast("B") for array in arrays if array.size)])

    def receive(self, seconds: float) -> Message | None:
        """None if nothing came in time. The message's arrays are under "arrays"."""
        try:
            message = self._inbox.get(timeout=seconds)
        except queue.Empty:
            return None
        if message is None:
            self._inbox.put(None)
            raise EngineError(self._last_words())
        return message

    def close(self) -> None:
        """The engine ends when its input does, and tidies up first."""
        self._outbox.put(None)
        try:
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._process.wait(SECONDS_TO_EXIT)
        finally:
            self._process.kill()
            self._process.wait()
            self._complaints.close()

    def disown(self) -> None:
        """For the child of a fork, whose copy of the pipe would keep its parent's engine alive."""
        for file in (self._requests, self._answers, self._complaints):
            file.close()
        self._process.returncode = 0

    def _start(self) -> "subprocess.Popen[bytes]":
        program = sdofsuite_engine.executable()
        # In a group of its own it does not hear a terminal's Ctrl-C, which is Python's to act on.
        flags = 0
        if sys.platform == "win32":
            flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
        try:
            return subprocess.Popen(
                [program, "--engine"], bufsize=0, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._complaints,
                start_new_session=True, creationflags=flags, env={"DOTNET_EnableDiagnostics": "0", **os.environ})
        except OSError as fault:
            self._complaints.close()
            raise EngineError(f"the engine {program} cannot be started: {fault.strerror}. Install the wheel for this platform.") from None

    def _widen(self) -> None:
        """A batch passes through a wide pipe with far fewer switches between the two processes."""
        if sys.platform == "linux":
            import fcntl
            with contextlib.suppress(OSError):
                fcntl.fcntl(self._requests, fcntl.F_SETPIPE_SZ, PIPE_BYTES)

    def _write_all(self) -> None:
        # If the engine has gone, the reader reports it.
        with contextlib.suppress(OSError), self._requests:
            while (pieces := self._outbox.get()) is not None:
                self._write(pieces)
                del pieces

    def _write(self, pieces: list[memoryview]) -> None:
        for piece in pieces:
            while piece:
                piece = piece[self._requests.write(piece):]

    def _read_all(self) -> None:
        try:
            with contextlib.suppress(EOFError, OSError), self._answers:
                while True:
                    self._inbox.put(self._read_message())
        finally:
            self._inbox.put(None)

    def _read_message(self) -> Message:
        length = int.from_bytes(self._read(4), "little")
        message: Message = json.loads(self._read(length))
        message["arrays"] = [np.frombuffer(self._read(8 * count), np.float64) for count in message["lengths"]]
        return message

    def _read(self, count: int) -> bytearray:
        content = bytearray(count)
        rest = memoryview(content)
        while rest:
            received = self._answers.readinto(rest)
            if not received:
                raise EOFError
            rest = rest[received:]
        return content

    def _last_words(self) -> str:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(SECONDS_TO_EXIT)
        self._complaints.seek(0)
        said = self._complaints.read(2000).decode(errors="replace").strip()
        return f"the engine ended unexpectedly, with exit code {self._process.returncode}. The next call starts another. {said}".strip()

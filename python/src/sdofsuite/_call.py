"""Turns Python's values into one command line, and into the inputs in memory that go with it."""
import numbers
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from . import _toml
from ._engine import ENGINE, Handle
from ._pipe import Floats, Message
from ._progress import Progress
from .errors import InputError, warn
from .inputs import Record, Text, as_floats

# The engine's words for what a study is given beside its keys.
STUDY_RECORDS = "<records>"
ATTACHMENT = "<attachment>"

# An array with more rows than columns, and rows as short as this, surely has its records in columns.
FEWEST_SAMPLES_IN_ROW = 100

COMMANDS_THAT_SHAKE = ("run", "analyze", "batch", "site", "floor", "select")


class Call:
    """One job. Each method that takes an input gives the word that stands for it among the arguments or the flags."""

    def __init__(self, command: str, flags: Mapping[str, Any]) -> None:
        self.command = command
        self.flags = {name: value for name, value in flags.items() if value is not None}
        self._inputs: list[Message] = []
        self._arrays: list[Floats] = []
        self._needs: list[Handle] = []
        self._names: dict[str, int] = {}
        self._has_bare_arrays = False

    def send(self, arguments: Sequence[str], parts: Sequence[str], progress: Progress) -> Message:
        """Runs the job. The answer has those `parts` of its result."""
        if self._has_bare_arrays:
            del self.flags["dt"], self.flags["units"]
        switched_off = [name for name, value in self.flags.items() if isinstance(value, (bool, np.bool_)) and not value]
        flags = {f"--{name.rstrip('_').replace('_', '-')}": self._flag(name, value) for name, value in self.flags.items() if name not in switched_off}
        request = {"verb": "run", "command": self.command.split(), "arguments": arguments, "flags": flags, "inputs": self._inputs, "parts": parts}
        answer = ENGINE.ask(request, self._arrays, self._needs, progress)
        warn(answer["warnings"])
        return answer

    def file(self, value: object, name: str, word: str | None = None) -> str:
        """A path, text, a dict of TOML's keys, a DataFrame or a Record. The `name` is for one that has none."""
        if isinstance(value, (str, os.PathLike)):
            return os.fsdecode(value)
        if isinstance(value, Text):
            return self._add(word, kind="text", name=value.name if word else self._unique(value.name), text=value.text)
        if isinstance(value, Mapping):
            return self._add(word, kind="text", name=self._unique(name), text=_toml.document(value, self._attach))
        if isinstance(value, pd.DataFrame):
            return self._frame(value, name if word else self._unique(name), word)
        if isinstance(value, Record):
            return self.records(value)[0]
        raise InputError(f"{name}: a value of the type {type(value).__name__} cannot stand for a file. Give a path, a dict, a DataFrame, a Text or a Record.")

    def table(self, value: object, name: str) -> str:
        """As `file`, but a dict holds columns."""
        if isinstance(value, Mapping):
            try:
                value = pd.DataFrame({heading: np.asarray(column) for heading, column in value.items()})
            except ValueError as fault:
                raise InputError(f"{name}: the dict is not a table. {fault}.") from None
        return self.file(value, name)

    def csv(self, text: str, name: str) -> str:
        return self._add(None, kind="csv", name=self._unique(name), text=text)

    def result(self, handle: Handle) -> str:
        self._needs.append(handle)
        return self._add(None, kind="result", name=self._unique("study.csv"), result=handle.number)

    def records(self, given: object, word: str | None = None) -> list[str]:
        """A bare array takes its time step and its unit from the flags."""
        words: list[str] = []
        for name, record in _each_record(given):
            if isinstance(record, (np.ndarray, Record)) or not isinstance(record, (str, os.PathLike, Text, pd.DataFrame)):
                words += self._samples(name, record, word, follows_record=bool(words))
            elif word and isinstance(record, (str, os.PathLike)):
                words.append(self._add(word, kind="path", name=os.fsdecode(record)))
            else:
                words.append(self.file(record, name, word))
        if not words:
            raise InputError("there are no records. Give at least one.")
        return words

    def _samples(self, name: str, record: Any, word: str | None, follows_record: bool) -> list[str]:
        """Records that are alike join one input, and then need no word of their own."""
        if isinstance(record, Record):
            samples, dt, units = record.acceleration, record.dt, record.units
            if record.vertical and self.command in COMMANDS_THAT_SHAKE:
                warn([f"{name} is vertical, but is applied as horizontal shaking. Leave out the records whose 'vertical' is true."])
        elif "dt" in self.flags and "units" in self.flags:
            samples, dt, units = as_floats(record, name), self.flags["dt"], self.flags["units"]
            self._has_bare_arrays = True
        else:
            raise InputError(f'{name}: an array does not state its time step or its units. Give both, as in dt=0.01, units="g".')

        names = [name] if samples.ndim == 1 else _names_of_rows(name, samples)
        step = _word(dt, "dt")
        joins = follows_record and (self._inputs[-1].get("step"), self._inputs[-1].get("units")) == (step, str(units))
        words = [] if joins else [self._add(word, kind="records", step=step, units=str(units), names=[], lengths=[])]
        self._inputs[-1]["names"] += map(self._unique, names)
        self._inputs[-1]["lengths"] += [samples.shape[-1]] * len(names)
        self._arrays.append(samples)
        return words

    def _frame(self, frame: pd.DataFrame, name: str, word: str | None) -> str:
        if any(frame.index.names):
            frame = frame.reset_index(allow_duplicates=True)
        if frame.empty or not all(pd.api.types.is_float_dtype(kind) for kind in frame.dtypes) or frame.isna().to_numpy().any():
            return self._add(word, kind="csv", name=name, text=frame.to_csv(index=False, lineterminator="\n"))

        self._arrays += [as_floats(column, name) for _, column in frame.items()]
        return self._add(word, kind="columns", name=name, names=[str(heading) for heading in frame.columns], lengths=[len(frame)] * frame.shape[1])

    def _attach(self, key: str, value: object) -> str | None:
        """A table or a model among the values of a study becomes a file that the study names."""
        if isinstance(value, Record):
            raise InputError(f"{key}: a Record cannot stand among the keys. Give the study's records as run(study, records=...).")
        if self.command != "run" or not isinstance(value, (Text, pd.DataFrame)):
            return None
        name = self._unique(value.name if isinstance(value, Text) else f"{key}.csv")
        self.file(Text(name, value.text) if isinstance(value, Text) else value, name, ATTACHMENT)
        return name

    def _flag(self, name: str, value: Any) -> list[str] | None:
        """None is a switch that is on."""
        if isinstance(value, (bool, np.bool_)):
            return None
        if isinstance(value, (Text, Record, pd.DataFrame)) or (isinstance(value, Mapping) and name == "model"):
            return [self.file(value, name)]
        if isinstance(value, Mapping):
            return [f"{key}={self._setting(name, str(key), item)}" for key, item in value.items()]
        if isinstance(value, Iterable) and not isinstance(value, str):
            return [_word(item, name) for item in value]
        return [_word(value, name)]

    def _setting(self, flag: str, key: str, value: object) -> str:
        """The value in key=value. That of --set is TOML or plain text, and a pair for another flag is a range."""
        if flag == "set" and not isinstance(value, (str, os.PathLike)):
            return _toml.value_of(value, key, self._attach)
        return ":".join(_word(end, key) for end in value) if isinstance(value, (tuple, list)) else _word(value, key)

    def _add(self, word: str | None, **content: object) -> str:
        word = word or f"<input {len(self._inputs) + 1}>"
        self._inputs.append({"word": word, **content})
        return word

    def _unique(self, name: str) -> str:
        """The engine would take two inputs of one name for one input."""
        count = self._names[name] = self._names.get(name, 0) + 1
        if count == 1:
            return name
        stem, extension = os.path.splitext(name) if name.endswith((".toml", ".csv")) else (name, "")
        return self._unique(f"{stem} ({count}){extension}")


def _word(value: object, name: str) -> str:
    """One value as it would be typed. A number keeps its last bit."""
    if isinstance(value, (float, np.floating)):
        return str(value).removesuffix(".0")
    if isinstance(value, (int, np.integer)):
        return str(int(value))
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    raise InputError(f'{name}: a value of the type {type(value).__name__} cannot stand here. Give a number, or text such as "110 mm".')


def _each_record(given: object) -> Iterator[tuple[str, object]]:
    """With a name for each. An array of two dimensions counts as one."""
    if isinstance(given, Mapping):
        yield from ((str(name), record) for name, record in given.items())
        return

    is_one = isinstance(given, (str, np.ndarray, pd.Series, pd.DataFrame)) or not isinstance(given, Iterable)
    items = [given] if is_one or not isinstance(given, Iterable) else list(given)
    if items and isinstance(items[0], numbers.Number):
        items, is_one = [items], True
    for index, record in enumerate(items):
        own_name = record.name if isinstance(record, Record) else ""
        yield own_name or ("record" if is_one else f"record {index}"), record


def _names_of_rows(name: str, samples: Floats) -> list[str]:
    if len(samples) == 0:
        raise InputError("there are no records. Give at least one.")
    if samples.ndim > 2 or samples.shape[1] < min(len(samples), FEWEST_SAMPLES_IN_ROW):
        raise InputError(
            f"{name}: the array has the shape {samples.shape}, but each of its rows is to be a record. Transpose it, and leave out any column of times.")
    return [f"{name} {index}" for index in range(len(samples))]

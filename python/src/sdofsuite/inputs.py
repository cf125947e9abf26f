"""What can stand in place of a file."""
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._pipe import Floats
from .errors import InputError


def as_floats(values: npt.ArrayLike, name: str) -> Floats:
    """Contiguous doubles, which is what the engine reads. An array that already is so is not copied."""
    try:
        if np.iscomplexobj(values):
            raise TypeError("they are complex")
        if isinstance(values, np.ma.MaskedArray):
            return np.ascontiguousarray(np.where(values.mask, np.nan, values.data), dtype=np.float64)
        return np.ascontiguousarray(values, dtype=np.float64)
    except (TypeError, ValueError) as fault:
        raise InputError(f"{name}: the values are not an array of real numbers: {fault}.") from None


@dataclass(frozen=True, eq=False)
class Record:
    """One component of ground acceleration: `Record(samples, dt=0.01, units="g")`."""

    acceleration: Floats = field(repr=False)
    dt: float
    """The time step, in s."""
    units: str
    """Of the acceleration: "g", "m/s2", "cm/s2" and so on."""
    name: str = ""
    vertical: bool = False

    def __post_init__(self) -> None:
        samples = as_floats(self.acceleration, self.name or "Record")
        if samples.ndim != 1:
            raise InputError(f"{self.name or 'Record'}: the array has the shape {samples.shape}. Give one row of accelerations, with no times.")
        object.__setattr__(self, "acceleration", samples)


@dataclass(frozen=True)
class Text:
    """What a file called `name` would hold, such as the TOML of a model."""

    name: str
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text


Path: TypeAlias = str | os.PathLike[str]

Toml: TypeAlias = Path | Text | Mapping[str, Any]
"""A study or a model: its file, its text, or a dict with the same keys."""

Table: TypeAlias = "Path | Text | pd.DataFrame | Mapping[str, npt.ArrayLike]"
"""A table: its file, its text, a DataFrame, or a dict of columns. A heading states its unit, as in "force [kN]"."""

OneRecord: TypeAlias = "Path | Text | Record | npt.ArrayLike"

Records: TypeAlias = "OneRecord | Iterable[OneRecord] | Mapping[str, OneRecord]"
"""Files, folders, patterns, Records or arrays. An array of two dimensions has a record in each row, and a dict names its arrays."""

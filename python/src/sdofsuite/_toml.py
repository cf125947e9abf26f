"""Writes a dict as the TOML that the engine reads and checks."""
import json
import os
import re
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from .errors import InputError

Attach = Callable[[str, object], str | None]
"""Is given the key and a value that TOML has no form for. Gives the name of a file that stands for it, or None."""


def document(tables: Mapping[str, Any], attach: Attach) -> str:
    """A key whose value is None is left out."""
    return "".join(f"{_key(key)} = {value_of(value, str(key), attach)}\n" for key, value in tables.items() if value is not None)


def value_of(value: object, place: str, attach: Attach) -> str:
    if isinstance(value, (np.ndarray, np.generic, pd.Series)):
        value = value.tolist()
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, (int, float)):
        return repr(value)
    if isinstance(value, (str, os.PathLike)):
        return _string(os.fspath(value))
    if isinstance(value, Mapping):
        pairs = (f"{_key(key)} = {value_of(item, f'{place}.{key}', attach)}" for key, item in value.items() if item is not None)
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, (list, tuple, range)):
        return f"[{', '.join(value_of(item, f'{place}.{number}', attach) for number, item in enumerate(value, 1))}]"

    name = attach(place, value)
    if name is None:
        raise InputError(f"{place}: a value of the type {type(value).__name__} cannot stand here. Give a number, text, a list or a dict.")
    return _string(name)


def _key(key: object) -> str:
    return str(key) if re.fullmatch(r"[A-Za-z0-9_-]+", str(key)) else _string(str(key))


def _string(text: str) -> str:
    """TOML's escapes are JSON's, but for the delete character."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")

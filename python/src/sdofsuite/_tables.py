"""Makes DataFrames of the engine's tables."""
import csv
import io
import re

import pandas as pd

from ._pipe import Message

# These hold names, which stay text even if they are "1" or "NA".
NAMING_COLUMNS = (
    "wall", "site", "level", "case", "limit_state", "state", "name", "group", "motion", "file", "record", "model", "unit", "series",
)

# The engine puts a quote before any text that a spreadsheet would run as a formula.
FORMULA_GUARD = re.compile(r"^'(?=[=+\-@\t\r])")


def from_csv(text: str) -> pd.DataFrame:
    """Numbers keep their last bit, and only an empty cell is missing."""
    headings = next(csv.reader(io.StringIO(text)))
    names = {heading: str for heading in headings if heading in NAMING_COLUMNS}
    frame = pd.read_csv(io.StringIO(text), dtype=names, keep_default_na=False, na_values=[""], float_precision="round_trip", low_memory=False)
    return with_units(frame.replace(FORMULA_GUARD, "", regex=True) if "'" in text else frame)


def from_objects(rows: list[Message]) -> pd.DataFrame:
    """A nested field becomes a column such as "energy.input". Null is NaN, as an empty cell is."""
    frame = pd.json_normalize(rows)
    return frame.astype({heading: float for heading in frame.columns if frame[heading].isna().all()})


def from_columns(answer: Message) -> pd.DataFrame:
    columns = answer["columns"].items()
    return with_units(pd.DataFrame({heading: answer["arrays"][column] if isinstance(column, int) else column for heading, column in columns}))


def with_units(frame: pd.DataFrame) -> pd.DataFrame:
    stated = (re.fullmatch(r".* \[(.+)\]", heading) for heading in frame.columns)
    frame.attrs["units"] = {found[0]: found[1] for found in stated if found}
    return frame

"""What the jobs give."""
import base64
import html
import os
import pathlib
import tempfile
from dataclasses import dataclass, field
from typing import Any, ClassVar

import pandas as pd

from . import _tables
from ._engine import ENGINE
from ._pipe import Message
from ._progress import Progress
from .errors import EngineError, InputError, warn
from .inputs import Path, Text

FIGURE_WIDTH = 640


@dataclass(frozen=True)
class Figure:
    """One of a result's figures. A notebook shows it."""

    name: str
    png: bytes = field(repr=False)
    svg: str = field(repr=False)

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return self.png, {"width": FIGURE_WIDTH}


class Result:
    """What any command gives. Its tables, figures and files are made by the engine when they are first asked for."""

    PARTS: ClassVar[tuple[str, ...]] = ("fields", "summary")
    """What comes at once, and so outlasts the engine."""

    MAIN_FIGURE: ClassVar[str] = ""
    """How the name starts of the figure that a notebook shows."""

    def __init__(self, answer: Message, progress: Progress = True) -> None:
        self.warnings: list[str] = answer["warnings"]
        """Doubts about the input or the result. Each was also raised as an SdofWarning."""
        self.notes: list[str] = answer["notes"]
        """What the readers left out or took for granted."""
        self._handle = answer["handle"]
        self._has_files: bool = answer["has_files"]
        self._parts = {part: answer[part] for part in self.PARTS}
        self._files: dict[str, bytes] | None = None
        self._shows_progress = progress is True

    @property
    def fields(self) -> dict[str, Any]:
        """The object that the command prints with --json."""
        return dict(self._part("fields"))

    def __contains__(self, name: str) -> bool:
        return name in self.fields

    def __getitem__(self, name: str) -> Any:
        """One of the `fields`. A list of objects comes as a DataFrame."""
        fields = self.fields
        if name not in fields:
            raise KeyError(f"the result has no field {name!r}. It has {', '.join(fields)}.")
        value = fields[name]
        return _tables.from_objects(value) if isinstance(value, list) and value and isinstance(value[0], dict) else value

    @property
    def files(self) -> dict[str, bytes]:
        """The content of each file that `save` would write, by its name in the folder."""
        if self._files is None:
            self._files = self._collect_files() if self._has_files else {}
        return self._files

    def table(self, name: str) -> pd.DataFrame:
        """One of the CSV files, such as "analyses" of a study."""
        tables = {file.removesuffix(".csv"): content for file, content in self.files.items() if file.endswith(".csv")}
        content = tables.get(name.removesuffix(".csv"))
        if content is None:
            raise KeyError(f"the result has no table {name!r}. It has {', '.join(tables) or 'none'}.")
        return _tables.from_csv(content.decode())

    @property
    def figures(self) -> dict[str, Figure]:
        """By name. The points of each are the table "figures/<name>"."""
        names = [pathlib.PurePosixPath(file).stem for file in self.files if file.startswith("figures/") and file.endswith(".png")]
        return {name: Figure(name, self.files[f"figures/{name}.png"], self.files[f"figures/{name}.svg"].decode()) for name in names}

    def save(self, folder: Path, *, force: bool = False) -> None:
        """Writes what the command writes with --out: all of it, or nothing. `force` replaces earlier results there."""
        warn(self._save(folder, force))

    def __repr__(self) -> str:
        try:
            return str(self._part("summary")).rstrip()
        except EngineError:
            return f"<{type(self).__name__} {self.fields}>"

    def _repr_html_(self) -> str:
        try:
            figures = sorted(self.figures.values(), key=lambda figure: not figure.name.startswith(self.MAIN_FIGURE))
        except (EngineError, InputError):
            figures = []
        images = [f'<img width="{FIGURE_WIDTH}" src="data:image/png;base64,{base64.b64encode(figure.png).decode()}">' for figure in figures[:1]]
        return "".join([f'<pre style="white-space: pre; overflow-x: auto">{html.escape(repr(self))}</pre>', *images])

    def _part(self, name: str) -> Any:
        if name not in self._parts:
            self._parts[name] = self._fetch(name)[name]
        return self._parts[name]

    def _fetch(self, name: str) -> Message:
        return ENGINE.ask({"verb": "fetch", "result": self._handle.number, "parts": [name]}, needs=[self._handle], progress=self._shows_progress)

    def _save(self, folder: Path, force: bool) -> list[str]:
        request = {"verb": "save", "result": self._handle.number, "folder": os.fsdecode(folder), "force": bool(force)}
        return list(ENGINE.ask(request, needs=[self._handle], progress=self._shows_progress)["warnings"])

    def _collect_files(self) -> dict[str, bytes]:
        with tempfile.TemporaryDirectory(prefix="sdofsuite-") as folder:
            warn(self._save(folder, force=False))
            paths = sorted(path for path in pathlib.Path(folder).rglob("*") if path.is_file() and not path.name.startswith("."))
            return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


class Curves(Result):
    """Fragility curves, which `loss` and `export` take as they are."""

    PARTS = (*Result.PARTS, "curves")

    @property
    def curves(self) -> pd.DataFrame:
        """The rows of fragility.csv. A median is in the row's `unit`. Check its `status`, since a limit state may have no curve."""
        return _tables.from_csv(self._curve_table())

    def _curve_table(self) -> str:
        if self._part("curves") is None:
            raise InputError("this result has no curves, because it is only an estimate or a shard.")
        return str(self._part("curves"))


class StudyResult(Curves):
    """The curves of a study, and its annual risk if it has a [hazard]."""

    @property
    def curves(self) -> pd.DataFrame:
        """The main rows of fragility.csv: those with the study's own weights and method. `table("fragility")` has the others too."""
        rows = super().curves
        return rows[rows["main"]].reset_index(drop=True)

    @property
    def risk(self) -> pd.DataFrame:
        """The rows of risk.csv: for each main curve its `annual_rate` and that rate's interval, its return period in years, and its `verdict`."""
        if "risk" in self:
            return _tables.from_objects(self.fields["risk"])

        # A finished run that is resumed has only the fields of run.json.
        if "curves" not in self and "risk.csv" in self.files:
            return self.table("risk")
        raise InputError("this result has no annual rates. Give the study a [hazard], or give the result and a hazard to loss().")

    @property
    def analyses(self) -> pd.DataFrame:
        """A row for each analysis, as in analyses.csv."""
        return self.table("analyses")


class Analysis(Result):
    """The response of one oscillator, in SI. After a collapse the values are those at that moment, and one that diverged has None."""

    PARTS = ("fields",)
    MAIN_FIGURE = "displacement"

    _history: pd.DataFrame | None = None

    @property
    def status(self) -> str:
        """One of "completed", "collapsed" and "diverged"."""
        return str(self["status"])

    @property
    def peak_displacement(self) -> float | None:
        """In m."""
        return self._number("peak_displacement")

    @property
    def residual_displacement(self) -> float | None:
        """At the end of the motion, in m."""
        return self._number("residual_displacement")

    @property
    def peak_force(self) -> float | None:
        """In N."""
        return self._number("peak_force")

    @property
    def hysteretic_energy(self) -> float | None:
        """In J."""
        return self._number("hysteretic_energy")

    @property
    def history(self) -> pd.DataFrame:
        """The time, the ground's acceleration, and the oscillator's displacement, velocity and force at every step."""
        if self._history is None:
            self._history = _tables.from_columns(self._fetch("columns"))
        return self._history

    def _number(self, name: str) -> float | None:
        return None if self[name] is None else float(self[name])


class Calibration(Result):
    """The hysteresis that was fitted to cyclic tests. A model of it can be given to any job, or be a value in a study's dict."""

    PARTS = (*Result.PARTS, "models")
    MAIN_FIGURE = "loops"

    @property
    def model(self) -> Text:
        """The model that was chosen."""
        return self._model("model.toml")

    @property
    def single_rule(self) -> Text:
        """The best model of one named rule."""
        return self._model("single-rule.toml")

    @property
    def ensemble(self) -> Text:
        """The models that predict about as well as the chosen one, which a study samples."""
        return self._model("ensemble.toml")

    def _model(self, name: str) -> Text:
        models = self._part("models")
        if name not in models:
            raise InputError(f"this calibration made no {name}. It has {', '.join(models) or 'no model, since the tests were only described'}.")
        return Text(name, models[name])


class Loss(Result):
    """The damage and loss that follow from fragility curves."""

    @property
    def matrix(self) -> pd.DataFrame:
        """The probability of each damage state at each intensity."""
        return self.table("matrix")

    @property
    def risk(self) -> pd.DataFrame:
        """The rows of risk.csv, with the `annual_rate` of each limit state."""
        if self["hazard"] is None:
            raise InputError("this result has no annual rates. Give loss() a hazard.")
        return self.table("risk")

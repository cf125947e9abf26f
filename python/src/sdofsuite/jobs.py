"""A function for each job. Any other keyword is a flag of the command of that name: `skip_lines=3` is --skip-lines 3."""
import os
from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypeVar

import numpy.typing as npt
import pandas as pd

from . import _tables
from ._call import STUDY_RECORDS, Call
from ._engine import ENGINE
from ._pipe import Message
from ._progress import Progress
from .errors import InputError
from .inputs import OneRecord, Path, Record, Records, Table, Text, Toml, as_floats
from .results import Analysis, Calibration, Curves, Loss, Result, StudyResult

FitKind = Literal["outcomes", "states", "cloud", "ida", "capacities", "summaries", "surface"]

AnyResult = TypeVar("AnyResult", bound=Result)


def run(study: Toml, *, records: "Records | None" = None, progress: Progress = True, **flags: Any) -> StudyResult:
    """Runs a study, as `sdof run` does. Nothing is written unless `out` names a folder, which a long study needs for `resume=True`.

    `records` take the place of the study's own motions; bare arrays need `dt` and `units`. `set={"wall.1.thickness": "230 mm"}` changes keys.
    In a dict or in `set`, a DataFrame or a calibrated model can stand where the study would name a file.
    """
    call = Call("run", flags)
    if records is not None:
        call.records(records, STUDY_RECORDS)
    return _result(StudyResult, call, [call.file(study, "study")], progress)


def refit(result: StudyResult | Path, *, progress: Progress = True, **flags: Any) -> StudyResult:
    """Fits a result or a result folder again without analysing, as `sdof report` does: `set={"fragility.intensity": "pga"}`."""
    call = Call("report", flags)
    return _result(StudyResult, call, [_argument(call, result)], progress)


def read_records(records: Records, *, progress: Progress = True, **flags: Any) -> list[Record]:
    """Every channel of some files, folders or patterns, in m/s2. It takes the flags that read and process records, such as `highpass="0.1Hz"`."""
    call = Call("read", flags)
    answer = call.send(call.records(records), ["records"], progress)
    return [Record(answer["arrays"][found["array"]], float(found["dt"]), "m/s2", found["name"], found["vertical"]) for found in answer["records"]]


def measures(records: Records, *, progress: Progress = True, **flags: Any) -> pd.DataFrame:
    """A row for each channel with its PGA, PGV, Arias intensity and so on, and its Sa at the `periods`. This is `sdof record`."""
    call = Call("record", flags)
    answer = call.send(call.records(records), ["csv"], progress)
    return _with_warnings(_tables.from_csv(answer["csv"]), answer)


def spectra(records: Records, *, pair: "OneRecord | None" = None, progress: Progress = True, **flags: Any) -> pd.DataFrame:
    """A row for each channel and period, as `sdof spectrum` gives. They are elastic, unless there is a `ductility`, a `pair` or the like."""
    call = Call("spectrum", flags)
    arguments = call.records(records)
    if pair is not None:
        call.flags["pair"] = call.records(pair)
    answer = call.send(arguments, ["csv"], progress)
    return _with_warnings(_tables.from_csv(answer["csv"]), answer)


def analyze(model: Toml, record: OneRecord, *, progress: Progress = True, **flags: Any) -> Analysis:
    """The nonlinear time history of one oscillator under one record, as `sdof analyze` gives. A bare array needs `dt` and `units`."""
    call = Call("analyze", flags)
    return _result(Analysis, call, [call.file(model, "model"), *call.records(record)], progress)


def analyze_batch(
    models: Toml | Sequence[Toml], records: Records, *, scales: npt.ArrayLike | None = None, progress: Progress = True, **flags: Any,
) -> pd.DataFrame:
    """Every model under every record at every scale, on all cores. The rows are by record, then by scale, then by model.

    Bare arrays need `dt` and `units`. It also takes `substeps`, `scheme`, `rest`, `threads`, and the flags that read and process records.
    """
    call = Call("batch", {**flags, "scales": scales})
    if isinstance(models, (str, os.PathLike, Text, Mapping)):
        call.flags["model"] = call.file(models, "model")
    else:
        call.flags["model"] = [call.file(model, f"model {index}") for index, model in enumerate(models)]
    answer = call.send(call.records(records), ["columns"], progress)
    return _with_warnings(_tables.from_columns(answer), answer)


def cycle(model: Toml, path: "Table | npt.ArrayLike | None" = None, *, progress: Progress = True, **flags: Any) -> pd.DataFrame:
    """The force of a model along displacements, a test or a `protocol`, as `sdof cycle` gives. State an array's `displacement_unit`."""
    call = Call("cycle", flags)
    arguments = [call.file(model, "model")]
    if isinstance(path, (str, os.PathLike, Text, Mapping, pd.DataFrame)):
        arguments.append(call.table(path, "path"))
    elif path is not None:
        arguments.append(call.table({"displacement": as_floats(path, "path")}, "path"))
    answer = call.send(arguments, ["fields"], progress)
    fields = answer["fields"]
    loop = _tables.with_units(pd.DataFrame({"displacement [m]": fields.pop("displacement"), "force [N]": fields.pop("force")}, dtype=float))
    loop.attrs.update(fields)
    return _with_warnings(loop, answer)


def calibrate(*tests: Table, progress: Progress = True, **flags: Any) -> Calibration:
    """Fits one hysteresis model to cyclic tests, as `sdof calibrate` does: `calibrate({"displacement [mm]": u, "force [kN]": f})`."""
    call = Call("calibrate", flags)
    return _result(Calibration, call, [call.table(test, "test") for test in tests], progress)


def fit(kind: FitKind, table: Table, *, progress: Progress = True, **flags: Any) -> Curves:
    """Fits fragility curves to a table of your own, as `sdof fit` does. Medians keep the unit of its column."""
    call = Call(f"fit {kind}", flags)
    return _result(Curves, call, [call.table(table, "table")], progress)


def loss(*curves: "Curves | Table", hazard: "Table | None" = None, progress: Progress = True, **flags: Any) -> Loss:
    """Damage and loss from curves, and with a `hazard` curve their annual rates, as `sdof loss` gives. Several sources are compared."""
    call = Call("loss", flags)
    if hazard is not None:
        call.flags["hazard"] = call.table(hazard, "hazard")
    return _result(Loss, call, [_argument(call, source) if isinstance(source, Curves) else call.table(source, "curves") for source in curves], progress)


def command(name: str, /, *arguments: "Toml | Table | Record | Result", progress: Progress = True, **flags: Any) -> Result:
    """Runs any command: `command("site", "class-c", record)`, `command("export", result, format="nrml")`, `command("replay", result, row=3)`."""
    call = Call(name, flags)
    return _result(Result, call, [_argument(call, argument) for argument in arguments], progress)


def close() -> None:
    """Ends the engine, as the end of Python does. The next call starts another, but earlier results can no longer make their files."""
    ENGINE.close()


def _argument(call: Call, value: object) -> str:
    if not isinstance(value, Result):
        return call.file(value, "input")
    if isinstance(value, StudyResult):
        return call.result(value._handle)
    if call.command in ("report", "replay"):
        raise InputError("this needs the result of a study that has been run.")
    if isinstance(value, Curves):
        return call.csv(value._curve_table(), "fit.csv")
    raise InputError(f"a result of the type {type(value).__name__} has no curves. Give one of its tables, or the model of a calibration.")


def _result(kind: type[AnyResult], call: Call, arguments: Sequence[str], progress: Progress) -> AnyResult:
    return kind(call.send(arguments, kind.PARTS, progress), progress)


def _with_warnings(frame: pd.DataFrame, answer: Message) -> pd.DataFrame:
    frame.attrs.update(warnings=answer["warnings"], notes=answer["notes"])
    return frame

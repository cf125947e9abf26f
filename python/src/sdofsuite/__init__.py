"""Ground motions, nonlinear SDOF analysis, fragility curves and risk.

    import sdofsuite
    sdofsuite.run("study.toml").curves

Each function is a command of sdof, with the same numbers and the same messages. Its keywords are the command's flags.
"""
from .errors import EngineError, InputError, SdofWarning
from .inputs import Record, Text
from .jobs import analyze, analyze_batch, calibrate, close, command, cycle, fit, loss, measures, read_records, refit, run, spectra
from .results import Analysis, Calibration, Curves, Figure, Loss, Result, StudyResult

__all__ = [
    "Analysis", "Calibration", "Curves", "EngineError", "Figure", "InputError", "Loss", "Record", "Result", "SdofWarning", "StudyResult", "Text",
    "analyze", "analyze_batch", "calibrate", "close", "command", "cycle", "fit", "loss", "measures", "read_records", "refit", "run", "spectra",
]

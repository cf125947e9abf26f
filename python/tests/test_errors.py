import numpy as np
import pandas as pd
import pytest
from support import EXAMPLES, SMALL_STUDY, TAKEDA, burst, sdof_json

import sdofsuite

ARRAY = {"dt": 0.005, "units": "g"}


def test_an_error_has_the_words_of_the_command_line(tmp_path):
    (tmp_path / "bad.toml").write_text("[motions]\nrealisations = 3\n[[wall]]\nheight = '2 kg'\n")
    with pytest.raises(sdofsuite.InputError) as raised:
        sdofsuite.run("bad.toml")
    printed = sdof_json("run", "bad.toml")
    assert (str(raised.value), raised.value.problems) == (printed["error"], printed["problems"])


@pytest.mark.parametrize("words, call", [
    ("does not state its time step", lambda: sdofsuite.analyze(TAKEDA, burst(), dt=0.005)),
    ("index 2 is NaN", lambda: sdofsuite.analyze_batch(TAKEDA, [burst(), [0, 1, np.nan], burst()], **ARRAY)),
    ("index 1 is NaN", lambda: sdofsuite.measures(np.ma.array([0, 1, 2], mask=[0, 1, 0]), **ARRAY)),
    ("implausible", lambda: sdofsuite.analyze(TAKEDA, 981 * burst(), **ARRAY)),
    ("not a unit of acceleration", lambda: sdofsuite.measures(burst(), dt=0.005, units="mm")),
    ("Transpose", lambda: sdofsuite.analyze_batch(TAKEDA, np.column_stack([burst(), burst()]), **ARRAY)),
    ("complex", lambda: sdofsuite.measures(burst() * 1j, **ARRAY)),
    ("at least 2 samples", lambda: sdofsuite.measures(np.array([]), **ARRAY)),
    ("no records", lambda: sdofsuite.analyze_batch(TAKEDA, [], **ARRAY)),
    ("no model", lambda: sdofsuite.analyze_batch([], burst(), **ARRAY)),
    ("room for one", lambda: sdofsuite.analyze(TAKEDA, [burst(), burst()], **ARRAY)),
    ("Did you mean '--scale'", lambda: sdofsuite.analyze(TAKEDA, burst(), scal=2, **ARRAY)),
    ("Did you mean 'mass'", lambda: sdofsuite.analyze({**TAKEDA, "oscillator": {"mas": 1}}, burst(), **ARRAY)),
    ("limits.minor: a value of the type set", lambda: sdofsuite.run({**SMALL_STUDY, "limits": {"minor": {1}}})),
    ("cannot stand here", lambda: sdofsuite.analyze(TAKEDA, burst(), scheme=pd.DataFrame({"a": [1]}), **ARRAY)),
    ("same length", lambda: sdofsuite.calibrate({"displacement": [1, 2], "force": [1]})),
    ("no such file", lambda: sdofsuite.run("absent.toml")),
    ("no curves", lambda: sdofsuite.run(SMALL_STUDY, dry_run=True).curves),
    ("no files", lambda: sdofsuite.run(SMALL_STUDY, dry_run=True).save("estimate")),
    ("no annual rates", lambda: sdofsuite.run(SMALL_STUDY).risk),
    ("no annual rates", lambda: sdofsuite.loss(EXAMPLES / "curves.csv").risk),
])
def test_a_slip_is_refused_in_words_and_the_next_call_works(words, call):
    with pytest.raises(sdofsuite.InputError, match=words):
        call()
    assert sdofsuite.analyze(TAKEDA, burst(), **ARRAY).status == "completed"


def test_a_missing_engine_is_named(monkeypatch):
    sdofsuite.close()
    monkeypatch.setenv("SDOF_ENGINE", "absent-sdof")
    with pytest.raises(sdofsuite.EngineError, match="absent-sdof cannot be started"):
        sdofsuite.command("rules")

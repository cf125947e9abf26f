import json
import subprocess
from pathlib import Path

import numpy as np

import sdofsuite_engine

REPOSITORY = Path(__file__).resolve().parents[2]
EXAMPLES = REPOSITORY / "examples"
G = 9.80665

TAKEDA = {"oscillator": {"mass": "1500 kg"}, "hysteresis": {"rule": "takeda", "backbone": [["4 mm", "6 kN"], ["100 mm", "9 kN"]]}}

SMALL_STUDY = {
    "motions": {
        "model": "sea", "scenarios": [{"magnitude": 6, "distance": "20 km"}], "realizations": 20,
        "scaling": {"intensity": "pga", "levels": {"from": "0.1 g", "to": "2 g", "count": 8, "spacing": "log"}},
    },
    "oscillator": {"mass": "1500 kg", "hysteresis": TAKEDA["hysteresis"]},
    "limits": {"minor": "10 mm"},
}


def sdof(*arguments):
    return subprocess.run([sdofsuite_engine.executable(), *map(str, arguments)], capture_output=True, encoding="utf-8")


def sdof_json(*arguments):
    return json.loads(sdof(*arguments, "--json").stdout)


def burst(samples=1500, frequency=0.1):
    """A synthetic record with a peak of about 0.3."""
    step = np.arange(samples)
    return 0.3 * np.sin(frequency * step) * np.sin(np.pi * step / samples) ** 2

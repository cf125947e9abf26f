"""Times a small analysis and a batch of 1,000 records from Python. BatchBenchmark, among the C# benchmarks, times the same batch there."""
import statistics
import time
import warnings
from collections.abc import Callable

import numpy as np

import sdofsuite

RECORDS = 1000
SAMPLES = 4000
DT = 0.005
MODEL = {"oscillator": {"mass": "1500 kg"}, "hysteresis": {"rule": "takeda", "backbone": [["4 mm", "6 kN"], ["100 mm", "9 kN"]]}}


def report(name: str, work: Callable[[], object], repeats: int) -> None:
    milliseconds = []
    for _ in range(1 + repeats):
        start = time.perf_counter()
        work()
        milliseconds.append(1000 * (time.perf_counter() - start))
    first, *later = milliseconds
    print(f"{name}, in ms: first {first:.1f}, second {later[0]:.1f}, best {min(later):.1f}, median {statistics.median(later):.1f}, worst {max(later):.1f}")


def main() -> None:
    warnings.simplefilter("ignore", sdofsuite.SdofWarning)
    step = np.arange(SAMPLES)
    frequencies = 0.05 + 0.0002 * np.arange(RECORDS)
    bursts = 0.3 * np.sin(np.outer(frequencies, step)) * np.sin(np.pi * step / SAMPLES) ** 2
    report("One analysis", lambda: sdofsuite.analyze(MODEL, bursts[500], dt=DT, units="g").peak_displacement, repeats=500)
    for substeps in (3, 20):
        report(f"A batch with {substeps} substeps", lambda: sdofsuite.analyze_batch(MODEL, bursts, dt=DT, units="g", substeps=substeps), repeats=50)


if __name__ == "__main__":
    main()

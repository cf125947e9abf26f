"""The life of the engine's process. These tests find processes through /proc."""
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from support import EXAMPLES, SMALL_STUDY, TAKEDA, burst

import sdofsuite

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux has /proc")

LONG_RUN = f"""
import signal, sdofsuite
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    sdofsuite.run({str(EXAMPLES / "urm-walls.toml")!r}, set={{"motions.realizations": 2000}}, out="long")
except KeyboardInterrupt as interruption:
    print(interruption, flush=True)
    input()
"""


def engines_of(parent):
    children = [child for task in Path(f"/proc/{parent}/task").iterdir() for child in (task / "children").read_text().split()]
    return [int(child) for child in children if b"--engine" in Path(f"/proc/{child}/cmdline").read_bytes()]


def wait_for_the_end_of(process):
    """The limit only keeps a broken test from hanging. A zombie has no command line."""
    deadline = time.monotonic() + 60
    while subprocess.run(["/bin/cat", f"/proc/{process}/cmdline"], capture_output=True).stdout:
        assert time.monotonic() < deadline
        time.sleep(0.05)


def peak(scale):
    return sdofsuite.analyze(TAKEDA, burst(), dt=0.005, units="g", scale=scale).peak_displacement


@pytest.fixture
def long_run():
    """Another Python, once it has shown that its study is under way."""
    with subprocess.Popen([sys.executable, "-c", LONG_RUN], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as python:
        try:
            assert any("Analyses [" in line and "] 0 of" not in line for line in python.stderr)
            yield python
        finally:
            python.kill()


def test_ctrl_c_stops_a_study_keeps_its_work_and_leaves_no_process(long_run):
    long_run.send_signal(signal.SIGINT)
    assert "Finished work is saved" in long_run.stdout.readline()
    assert engines_of(long_run.pid) == []
    assert os.listdir("long") == [".sdof-journal"]


def test_the_engine_does_not_outlive_a_python_that_is_killed(long_run):
    [engine] = engines_of(long_run.pid)
    long_run.kill()
    wait_for_the_end_of(engine)


def test_an_interruption_costs_no_earlier_result():
    def interrupt(stage, done, total):
        raise KeyboardInterrupt

    earlier = sdofsuite.analyze(TAKEDA, burst(), dt=0.005, units="g")
    with pytest.raises(KeyboardInterrupt, match="Nothing was written"):
        sdofsuite.run(SMALL_STUDY, set={"motions.realizations": 20000}, progress=interrupt)
    assert earlier.history["displacement [m]"].abs().max() == earlier.peak_displacement


def test_a_function_hears_the_progress_to_its_end():
    heard = []
    sdofsuite.run(SMALL_STUDY, progress=lambda *report: heard.append(report))
    assert ("Analyses", 160, 160) in heard


def test_one_engine_serves_every_call_and_another_follows_one_that_dies():
    before = sdofsuite.analyze(TAKEDA, burst(), dt=0.005, units="g")
    [engine] = engines_of(os.getpid())
    assert peak(1) == before.peak_displacement and engines_of(os.getpid()) == [engine]

    with pytest.raises(sdofsuite.EngineError, match="ended unexpectedly"):
        sdofsuite.run(SMALL_STUDY, set={"motions.realizations": 20000}, progress=lambda *report: os.kill(engine, signal.SIGKILL))
    assert peak(1) == before.peak_displacement
    with pytest.raises(sdofsuite.EngineError, match="has ended"):
        before.history


def test_threads_and_forks_get_their_own_answers():
    scales = [0.5, 1, 1.5, 2, 2.5, 3]
    expected = [peak(scale) for scale in scales]
    with ThreadPoolExecutor(3) as threads:
        assert list(threads.map(peak, scales)) == expected
    with multiprocessing.get_context("fork").Pool(2) as processes:
        assert processes.map(peak, scales) == expected
    assert peak(1) == expected[1]


def test_paths_follow_the_current_folder(tmp_path):
    for name in ("un é", "deux"):
        (tmp_path / name).mkdir()
        os.chdir(tmp_path / name)
        sdofsuite.command("init", "records")
        assert len(sdofsuite.read_records("records")) == 8


@pytest.mark.skipif("SDOF_ENGINE" in os.environ, reason="the engine is not that of a wheel")
def test_the_wheel_puts_sdof_on_the_path_and_uses_no_other_runtime():
    command = subprocess.run([Path(sys.executable).with_name("sdof"), "run", "absent.toml"], capture_output=True, text=True)
    assert command.returncode == 2 and "no such file" in command.stderr

    peak(1)
    [engine] = engines_of(os.getpid())
    runtimes = {line.split(maxsplit=5)[-1] for line in Path(f"/proc/{engine}/maps").read_text().splitlines() if "libcoreclr" in line}
    assert [Path(runtime).parents[1].name for runtime in runtimes] == ["sdofsuite_engine"]

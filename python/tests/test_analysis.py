import numpy as np
import pandas as pd
import pytest
from support import EXAMPLES, G, REPOSITORY, TAKEDA, burst, sdof_json

import sdofsuite

RECORD = EXAMPLES / "records/synthetic-m6-1.AT2"


def test_an_array_gives_every_field_that_its_file_gives_on_the_command_line():
    [record] = sdofsuite.read_records(RECORD)
    ours = sdofsuite.analyze(EXAMPLES / "takeda.toml", record.acceleration, dt=record.dt, units="m/s2", scale=-2, rest="5 s")
    assert ours.fields == sdof_json("analyze", EXAMPLES / "takeda.toml", RECORD, "--scale", "-2", "--rest", "5 s")


def test_a_history_is_that_of_opensees():
    fixtures = REPOSITORY / "tests/SdofSuite.Tests/Fixtures/opensees"
    ground = pd.read_csv(fixtures / "inputs/motion_a.csv")["acceleration"]
    peer = pd.read_csv(fixtures / "dynamic/steel01_motion_a_T0.6_mu3.csv")
    strength, stiffness = 1661.38340752, 164493.406685
    backbone = [[strength / stiffness, strength], [1, strength + 0.05 * (stiffness - strength)]]
    model = {"oscillator": {"mass": 1500, "damping": 0.05}, "hysteresis": {"rule": "bilinear", "backbone": backbone}}
    history = sdofsuite.analyze(model, ground, dt=0.005, units="m/s2", substeps=1).history

    # The same scheme and step, so only the twelve digits of the peer's file and its Newton tolerance remain.
    np.testing.assert_allclose(history["displacement [m]"], peer["displacement"], atol=1e-9)
    np.testing.assert_allclose(history["force [N]"], peer["force"], atol=1e-4)
    assert history.attrs["units"]["velocity [m/s]"] == "m/s"


def test_a_batch_is_its_single_analyses_in_order():
    rows = np.stack([burst(frequency=frequency) for frequency in (0.08, 0.1, 0.15)])
    models = [TAKEDA, EXAMPLES / "rocking.toml"]
    batch = sdofsuite.analyze_batch(models, rows, dt=0.005, units="g", scales=[1, -2], rest=2)
    singles = [sdofsuite.analyze(model, row, dt=0.005, units="g", scale=scale, rest=2) for row in rows for scale in (1, -2) for model in models]
    assert list(batch["peak_displacement [m]"]) == [single.peak_displacement for single in singles]
    assert list(batch["residual_displacement [m]"]) == [single.residual_displacement for single in singles]
    assert list(batch["record"]) == [f"record {index}" for index in range(3) for _ in range(4)]


def test_a_large_batch_of_mixed_records_keeps_each_with_its_name_step_and_unit():
    random = np.random.default_rng(1)
    given = [
        sdofsuite.Record(burst(int(random.integers(500, 3000))) * size, dt=dt, units=units, name="twin")
        for dt, units, size in [(0.005, "g", 1), (0.01, "cm/s2", 981)] for _ in range(150)
    ]
    back = sdofsuite.read_records([*given, RECORD, given[0]])
    assert len({record.name for record in back}) == 302
    for record, read in zip(given, back):
        assert read.dt == record.dt
        np.testing.assert_array_equal(read.acceleration, record.acceleration * (G if record.units == "g" else 0.01))


@pytest.mark.parametrize("form", [list, pd.Series, lambda row: row.astype(">f8"), lambda row: np.repeat(row, 2)[::2], lambda row: {"mine": row}])
def test_any_form_of_an_array_gives_the_same_bits(form):
    expected = sdofsuite.analyze(TAKEDA, burst(), dt=0.005, units="g").peak_displacement
    assert sdofsuite.analyze(TAKEDA, form(burst()), dt="5 ms", units="g").peak_displacement == expected


def test_collapse_and_divergence_are_rows_with_a_status():
    weak = {**TAKEDA, "oscillator": {"mass": 1500, "collapse_displacement": "20 mm"}}
    with pytest.warns(sdofsuite.SdofWarning, match="1 of 2 analyses collapsed"):
        assert list(sdofsuite.analyze_batch(weak, burst(), dt=0.005, units="g", scales=[0.1, 5])["status"]) == ["completed", "collapsed"]
    with pytest.warns(sdofsuite.SdofWarning, match="diverged"):
        row = sdofsuite.analyze_batch(TAKEDA, burst(), dt=0.15, units="g", substeps=1, scheme="linear-acceleration").iloc[0]
    assert row["status"] == "diverged" and np.isnan(row["peak_displacement [m]"])


def test_the_measures_and_the_spectrum_of_a_sine_are_its_closed_forms():
    sine = 0.1 * np.sin(2 * np.pi * np.arange(20001) * 0.002 / 0.5)
    measures = sdofsuite.measures(sine, dt=0.002, units="g").iloc[0]
    spectrum = sdofsuite.spectra(sine, dt=0.002, units="g", periods=np.array([0.5]))

    # 250 samples to a cycle give errors of the order of (2 pi / 250)^2 / 8, which is 8e-5.
    assert measures["pga [m/s2]"] == pytest.approx(0.1 * G, rel=2e-4)
    assert measures["cav [m/s]"] == pytest.approx(0.1 * G * 40 * 2 / np.pi, rel=2e-4)
    assert spectrum["psa [m/s2]"].item() == pytest.approx(0.1 * G / (2 * 0.05), rel=2e-4)


def test_a_pair_of_equal_arrays_peaks_on_the_diagonal():
    flags = {"dt": 0.005, "units": "g", "periods": 0.3}
    single = sdofsuite.spectra(burst(), **flags)["psa [m/s2]"].item()
    assert sdofsuite.spectra(burst(), pair=-burst(), rotd=100, **flags)["psa [m/s2]"].item() == pytest.approx(2 ** 0.5 * single, rel=1e-12)


def test_an_elastoplastic_spring_cycles_between_its_strengths():
    model = {"hysteresis": {"rule": "bilinear", "backbone": [["4 mm", "6 kN"]]}}
    loop = sdofsuite.cycle(model, [2, 10, 8, -10], displacement_unit="mm")
    np.testing.assert_allclose(loop["force [N]"], [3000, 6000, 3000, -6000])
    assert sdofsuite.cycle(model, protocol="fema461", amplitude="20 mm")["displacement [m]"].max() == 0.02


def test_a_vertical_channel_that_was_read_is_still_known_as_one():
    with pytest.warns(sdofsuite.SdofWarning, match="up is vertical"):
        sdofsuite.analyze_batch(TAKEDA, sdofsuite.Record(burst(), 0.005, "g", name="up", vertical=True))

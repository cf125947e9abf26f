import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support import EXAMPLES, SMALL_STUDY, sdof, sdof_json

import sdofsuite

HAZARD = pd.DataFrame({"PGA [g]": [0.05, 0.2, 0.8, 3.2], "annual_rate": [1e-2, 1e-2 / 16, 1e-2 / 256, 1e-2 / 4096]})


@pytest.fixture(scope="module")
def result():
    return sdofsuite.run({**SMALL_STUDY, "hazard": {"curve": HAZARD}})


def test_a_study_file_gives_the_rows_and_the_warnings_of_the_command_line_and_writes_nothing():
    study = EXAMPLES / "urm-walls.toml"
    with pytest.warns(sdofsuite.SdofWarning) as raised:
        result = sdofsuite.run(study, set={"motions.realizations": 2, "building.levels": [5, 6], "site": [{"name": "rock"}]})
    assert list(Path().iterdir()) == []
    assert {warning.filename for warning in raised} == {__file__}

    changes = ["--set", "motions.realizations=2", "--set", "building.levels=[5, 6]", "--set", "site=[{ name = 'rock' }]"]
    printed = sdof_json("run", study, *changes, "--out", "cli")
    rows = pd.read_csv("cli/fragility.csv", float_precision="round_trip").query("main").reset_index(drop=True)
    columns = ["wall", "site", "level", "limit_state", "status", "median", "beta"]
    pd.testing.assert_frame_equal(result.curves[columns], rows[columns], check_exact=True)
    assert list(result.curves.columns) == list(rows.columns)
    assert [str(warning.message) for warning in raised] == printed["warnings"] == result.warnings


def test_the_rate_under_a_power_law_is_its_closed_form(result):
    curve, risk = result.curves.iloc[0], result.risk.iloc[0]
    expected = 1e-2 * (curve["median"] / (0.05 * 9.80665)) ** -2 * np.exp(2 * curve["beta"] ** 2)
    assert risk["rate_from_curve"] == pytest.approx(expected, rel=1e-4)
    assert list(result.risk.columns) == list(result.table("risk").columns)
    assert sdofsuite.loss(result, hazard=HAZARD).risk["annual_rate"].item() == pytest.approx(risk["annual_rate"], rel=1e-9)


def test_loss_takes_a_rate_from_the_analyses_where_there_is_no_curve_as_it_does_from_a_folder(result):
    unreached = sdofsuite.refit(result, set={"limits.minor": "900 mm"}, out="refit")
    assert unreached.curves["status"].item() != "fitted"
    in_memory, on_disk = (sdofsuite.loss(source, hazard=HAZARD).risk for source in (unreached, "refit"))
    pd.testing.assert_frame_equal(in_memory, on_disk)
    assert in_memory["annual_rate_upper"].item() > 0


def test_arrays_run_as_their_files_do_and_are_saved_with_the_result(records):
    study = EXAMPLES / "recorded-motions.toml"
    from_arrays = sdofsuite.run(study, records={record.name: record.acceleration for record in records}, dt=0.01, units="m/s2")
    assert list(from_arrays.curves["median"]) == list(sdofsuite.run(study).curves["median"])
    from_arrays.save("étude n° 1")
    assert sdof("replay", "étude n° 1", "--row", 1).returncode == 0
    with pytest.raises(sdofsuite.InputError, match="already holds"):
        from_arrays.save("étude n° 1")


def test_a_result_shows_its_text_and_a_figure_and_has_every_file(result):
    assert "minor" in repr(result)
    assert '<img width="640" src="data:image/png;base64,iVBOR' in result._repr_html_()
    assert len(result.analyses) == result["analyses"] == 160
    assert sdofsuite.command("replay", result, row=7)["peak_displacement"] == result.analyses["peak_displacement_m"][6]
    with pytest.raises(KeyError, match="It has analyses"):
        result.table("analysis")


def test_names_stay_the_users_text():
    names = ["NA", "007", "=1+1", 'é <b> "x" \\ 日本']
    study = {**SMALL_STUDY, "oscillator": [{"name": name, **SMALL_STUDY["oscillator"]} for name in names]}
    result = sdofsuite.run(study, set={"motions.realizations": np.int64(3)})
    assert list(result.curves["wall"]) == names
    assert "<b>" not in result._repr_html_()


def test_a_pickled_result_keeps_its_curves(result):
    copy = pickle.loads(pickle.dumps(result))
    pd.testing.assert_frame_equal(copy.curves, result.curves)
    pd.testing.assert_frame_equal(copy.risk, result.risk)
    with pytest.raises(sdofsuite.EngineError, match="another process"):
        copy.save("copy")


def test_a_finished_run_is_resumed_with_its_curves_and_its_risk(result):
    study = {**SMALL_STUDY, "hazard": {"curve": HAZARD}}
    sdofsuite.run(study, out="kept")
    again = sdofsuite.run(study, out="kept", resume=True)
    assert list(again.curves["median"]) == list(result.curves["median"])
    assert list(again.risk["annual_rate"]) == list(result.risk["annual_rate"])


def test_capacities_give_their_geometric_mean():
    capacities = [0.2, 0.3, 0.5, 0.4, 0.8, 0.35]
    fitted = sdofsuite.fit("capacities", {"capacity [g]": capacities})
    assert fitted.curves["median"].item() == pytest.approx(np.exp(np.log(capacities).mean()), rel=1e-12)
    assert fitted.curves["unit"].item() == "g"
    assert "fragilityFunction" in repr(sdofsuite.command("export", fitted, format="nrml", intensity="PGA"))


def test_a_calibration_finds_the_model_behind_its_test():
    model = {"hysteresis": {"rule": "bilinear", "backbone": [["4 mm", "6 kN"], ["100 mm", "9 kN"]]}}
    test = sdofsuite.cycle(model, amplitude=["5 mm", "15 mm", "40 mm"])
    calibration = sdofsuite.calibrate(test, rule="bilinear", mass="1500 kg")

    # The test has no noise, so the tolerance, 0.5% of the strength, is the search's own.
    np.testing.assert_allclose(sdofsuite.cycle(calibration.model, test)["force [N]"], test["force [N]"], atol=30)
    study = {**SMALL_STUDY, "oscillator": {"model": calibration.model}}
    assert sdofsuite.run(study).curves["status"].item() == "fitted"

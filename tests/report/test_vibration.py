"""The report on a cut whose tool is on a spring."""

import numpy as np
import pytest

from swarf.report.vibration_plots import amplitude_spectrum
from synthetic_run import write_summary
from test_page import page_of, words_of

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")

VERDICT = {"stability": "self-oscillating", "self_oscillating": True, "vibration_settled": True,
           "growth_rate_per_s": 693.1, "oscillation_frequency_Hz": 2500, "natural_frequency_Hz": 2600,
           "deletion_frequency_Hz": 26000, "displacement_amplitude_m": 3.2e-5, "stop_share": 0.15}


def test_spectrum_gives_the_amplitude_and_frequency_of_a_sine():
    time = np.arange(1000) * 4e-6
    frequencies, amplitudes = amplitude_spectrum(time, 200 + 7 * np.sin(2 * np.pi * 2500 * time))
    assert (frequencies[amplitudes.argmax()], amplitudes.max()) == pytest.approx((2500, 7), rel=1e-3)


def write_limit_cycle(folder, rows, **summary):
    write_summary(folder, **VERDICT, **summary)
    time = np.arange(1, rows + 1) * 4e-6
    wave = np.sin(2 * np.pi * 2500 * time)
    columns = {"time_s": time, "tool_displacement_m": 3e-5 * wave, "tool_velocity_m_per_s": 2.5 * wave,
               "cutting_force_N": 600 - 50 * wave, "contact_temperature_degC": 400 + 10 * wave / (time + 0.246)}
    np.savetxt(folder / "history.csv", np.column_stack(list(columns.values())), delimiter=",",
               header=",".join(columns), comments="")
    frames = "".join(f'<DataSet timestep="{moment}" name="workpiece" file="fields/workpiece-00000.vtu"/>'
                     for moment in np.arange(rows * 12 // 100 + 1) / 30000)
    (folder / "fields.pvd").write_text(f"<VTKFile><Collection>{frames}</Collection></VTKFile>")


def test_a_cut_that_ends_at_a_stop_shows_its_chip_in_motion_and_no_doubling_time_from_entry(folder):
    # The tool is fastest at 4.1 ms, and was last under half of the cutting speed in the frame at 4.0 ms.
    write_limit_cycle(folder, 1025, cutting_speed_m_per_s=2.4, release_time_s=0)
    words = words_of(page_of(folder))
    assert "After 4.00 ms" in words
    assert "includes the jolt of entry" in words and "doubles in" not in words


def test_limit_cycle_is_shown_at_its_hottest_and_coldest_frames(folder):
    write_limit_cycle(folder, 1000)
    words = words_of(page_of(folder))
    for expected in ["The tool vibrates by itself", "limit cycle", "doubles in 1.0 ms", "32.0 µm", "15.0 %",
                     "Hottest, after 3.300 ms: 440 °C", "Coldest, after 3.500 ms: 360 °C", "Amplitude spectra"]:
        assert expected in words


def test_verdict_needs_no_history_and_a_rigid_tool_has_none(tmp_path):
    write_summary(tmp_path, stability="undecided", growth_rate_per_s=None, forced_vibration=True)
    words = words_of(page_of(tmp_path))
    assert "The stability is undecided" in words and "forced by deletion" in words
    write_summary(tmp_path)
    assert "Vibration" not in page_of(tmp_path)

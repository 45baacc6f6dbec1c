import numpy as np
import pytest
from scipy.signal import welch

from tribrel_desktop.core.fatigue.rainflow import count_cycles
from tribrel_desktop.core.fatigue.record import find_spikes, range_mean_matrix, sampling, welch_spectrum

NOISE = np.random.default_rng(4).normal(0, 1, 70_000)
SMOOTH = np.convolve(NOISE, np.hanning(30), "same")


@pytest.mark.parametrize("rate", [3, 750, 1024, 5000])
def test_rounded_time_stamps_still_give_the_interval(rate):
    found = sampling(np.diff(np.round(np.arange(20_000) / rate, 3)))
    assert found.interval == pytest.approx(1 / rate, rel=1e-3)
    assert not len(found.pauses)


def test_a_pause_does_not_stretch_the_interval():
    found = sampling(np.diff(np.r_[0:50, 51:70, 500:550] / 10))
    assert (found.interval, found.pauses.tolist(), found.uneven) == (pytest.approx(0.1), [50, 69], False)


def test_spikes_are_found_and_bridged():
    spoiled = SMOOTH.copy()
    spoiled[[100, 65_536]] += 40, -35
    spoiled[5000:5003] += 30, 45, 32
    spikes = find_spikes(spoiled)
    assert (spikes.tip.tolist(), spikes.last.tolist()) == ([100, 5001, 65_536], [100, 5002, 65_536])
    assert spikes.removed_from(spoiled) == pytest.approx(SMOOTH, abs=1)


def test_noise_steps_and_ringing_impacts_are_no_spikes():
    impact = SMOOTH.copy()
    impact[1000:1200] += 80 * np.exp(-np.arange(200) / 30) * np.sin(np.arange(200))
    for samples in (NOISE, SMOOTH, impact, SMOOTH + 100 * (np.arange(len(SMOOTH)) > 999), np.zeros(99), NOISE[:5]):
        assert not len(find_spikes(samples).tip)


def test_the_spectrum_is_scipys():
    frequency, density = welch_spectrum(SMOOTH + 7, 0.01)
    expected = welch(SMOOTH + 7, 100, nperseg=2 * (len(frequency) - 1))
    np.testing.assert_allclose([frequency, density], expected, rtol=1e-6, atol=1e-12)


def test_the_matrix_is_the_histogram_of_the_cycles_above_the_gate():
    cycles = count_cycles(SMOOTH)
    ranges, means, counts = cycles.listed()
    matrix = range_mean_matrix(cycles, gate=1.0)
    expected = np.histogram2d(means, ranges, 32, [matrix.means, matrix.ranges], weights=counts * (ranges >= 1))[0]
    np.testing.assert_array_equal(matrix.cells, expected)


def test_a_cycle_on_a_bin_edge_goes_where_the_edges_put_it():
    for low, high in np.sort(np.random.default_rng(1).normal(0, 50, (200, 2))):
        matrix = range_mean_matrix(count_cycles(np.array([low, high])))
        expected = np.histogram([(low + high) / 2], 32, matrix.means)[0] / 2
        np.testing.assert_array_equal(matrix.cells[:, -1], expected)


def test_a_very_long_record_has_the_spectrum_of_segments_that_do_not_overlap():
    samples = np.random.default_rng(4).standard_normal(8_300_000)
    expected = welch(samples, 100, nperseg=1 << 14, noverlap=0)
    np.testing.assert_allclose(welch_spectrum(samples, 0.01), expected, rtol=1e-9)

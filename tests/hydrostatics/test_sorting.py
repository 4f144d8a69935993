import numpy as np
import pytest

from hullgen.hydrostatics import sorting


@pytest.mark.parametrize("largest", [50, 2**52, 2**53, 2**62])
def test_keys_of_any_size_are_sorted_stably(largest):
    keys = np.random.default_rng(0).choice([0, 7, largest // 2, largest - 1, largest], 1000)
    order, ranked = sorting.sort_keys(keys)
    assert order.tolist() == sorted(range(1000), key=lambda index: keys[index])
    assert (ranked == keys[order]).all()


@pytest.mark.parametrize("hashes_clash", [False, True])
def test_equal_points_are_found_even_if_their_hashes_clash(hashes_clash, monkeypatch):
    if hashes_clash:
        monkeypatch.setattr(sorting, "_hashes", lambda columns: (columns[0] > 0).astype(np.int64))
    points = np.random.default_rng(0).choice([-1.5, -0.0, 0.0, 1.5, np.nextafter(1.5, 2)], (500, 3))
    assert sorting.first_equal(points).tolist() == [points.tolist().index(point) for point in points.tolist()]

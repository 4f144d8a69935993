import numpy as np
import pytest

from hullgen.geometry.products import product


@pytest.mark.parametrize("shape", [(2, 3, 4), (1, 3, 10_001), (19, 3, 10_001), (5003, 20, 31), (9000, 7, 1), (0, 3, 5)])
def test_a_product_in_blocks_is_the_plain_product(shape):
    rows, inner, columns = shape
    random = np.random.default_rng(0)
    left, right = random.normal(size=(rows, inner)), random.normal(size=(inner, columns))
    np.testing.assert_allclose(product(left, right), np.einsum("ik,kj->ij", left, right), atol=1e-12)

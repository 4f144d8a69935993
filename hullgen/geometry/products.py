"""Matrix products that stay on the calling thread.

OpenBLAS shares a larger product among its threads, which then spin for about 0.1 s in wait for another. Our products
take microseconds, so that doubles the CPU time and gains nothing. Cut into blocks they never wake a thread, and the
process's own thread settings need not be touched.
"""

import numpy as np

from hullgen.constants import Array

# The multiplications that OpenBLAS does on one thread: for two matrices, and (before 0.3.27) for a matrix and a vector.
MATRIX_WORK = 262_144
VECTOR_WORK = 9_215


def product(left: Array, right: Array) -> Array:
    """`left @ right` for matrices (M, K) and (K, N) where K is small, in blocks along the longer of M and N."""
    (rows, inner), columns = left.shape, right.shape[1]
    work = MATRIX_WORK if min(rows, columns) > 1 else VECTOR_WORK
    if rows * inner * columns <= work:
        return left @ right
    result = np.empty((rows, columns))
    step = max(work // (inner * min(rows, columns)), 1)
    for start in range(0, max(rows, columns), step):
        some = slice(start, start + step)
        if rows > columns:
            np.matmul(left[some], right, out=result[some])
        else:
            np.matmul(left, right[:, some], out=result[:, some])
    return result

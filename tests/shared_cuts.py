"""Each plane section of a surface is cut once in a process.

Cutting is most of the cost of a fairness check, a table of offsets and a drawing, and many tests ask for these of the
same few hulls. The real `cut_surface` still makes every cut: only a call with the very same numbers gets a copy.
"""

import pickle
from functools import lru_cache, wraps

import pytest

KEPT = 4000  # cuts, of about 20 kB each


@pytest.fixture(scope="session", autouse=True)
def shared_cuts():
    from hullgen.geometry import sections
    from hullgen.geometry.surface import Surface

    real = sections.cut_surface

    @lru_cache(KEPT)
    def first_cut(pickled):
        net, plane, options = pickle.loads(pickled)
        return real(Surface(*net), *plane, **options)

    @wraps(real)
    def cut_surface(surface, *plane, **options):
        net = surface.poles, surface.knots_u, surface.knots_v
        return [piece.copy() for piece in first_cut(pickle.dumps((net, plane, options)))]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sections, "cut_surface", cut_surface)
        yield

import itertools
import os
from collections import Counter

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgen import InputError
from hullgen.design.evaluation.candidate import StudySettings
from hullgen.design.evaluation.workers import AHEAD, Workers, usable_cores
from hullgen.design.sweep.plan import plan_sweep

REFUSED = {"lwl": 24.0, "cp": 0.9}  # a design that costs no time


def test_a_grid_holds_each_combination_once_with_the_last_parameter_changing_fastest():
    sweep = plan_sweep(speed=[8, 9], cp=np.array([0.6, 0.62, 0.6]), lwl=24, kg=None)
    assert [tuple(design.values()) for design in sweep.space] == [
        (24, 0.6, 8),
        (24, 0.6, 9),
        (24, 0.62, 8),
        (24, 0.62, 9),
    ]
    assert len(sweep) == 4


@settings(derandomize=True, deadline=None, max_examples=10)
@given(st.integers(0, 2**32 - 1))
def test_a_sobol_sample_fills_every_cell_of_its_bounds_evenly(seed):
    space = plan_sweep(lwl=(20, 28), cp=(0.56, 0.68), stern=["spoon", "transom"], kg=2, sobol=512, seed=seed).space
    cells = Counter((int(design["lwl"] - 20) // 2, int((design["cp"] - 0.56) / 0.03)) for design in space)
    assert all(abs(cells[cell] - 32) <= 1 for cell in itertools.product(range(4), repeat=2))  # but for rounding
    assert Counter((design["stern"], design["kg"]) for design in space) == {("spoon", 2): 256, ("transom", 2): 256}


def test_a_sample_depends_on_its_seed_alone():
    def sample(count, seed):
        return list(plan_sweep(lwl=(20, 28), cp=0.6, sobol=count, seed=seed).space)

    assert sample(5, 1) == sample(300, 1)[:5] != sample(5, 2)


def test_any_change_of_study_changes_its_stamp():
    changes = [{}, {"cp": 0.61}, {"kg": 2}, {"kg_ratio": 2}, {"sobol": 2}, {"sobol": 2, "seed": 1}, {"family": "form"}]
    changes += [{"criteria": "fishing"}, {"density": 1.0}, {"resistance_method": "delft"}, {"fairness": True}]
    stamps = {plan_sweep(**{"lwl": (20, 24), "cp": 0.6, **change}).stamp for change in changes}
    assert len(stamps) == len(changes)
    assert plan_sweep(cp=[0.6], lwl=[20.0, 24.0], resistance_method="Holtrop-1984").stamp in stamps


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"beem": 7}, "did you mean 'beam'"),
        ({"cm": 0.8}, "the form family does"),
        ({"cp": None}, "needs lwl and cp"),
        ({"cp": []}, "has no values"),
        ({"cp": [0.6, float("nan")]}, "finite"),
        ({"stern": "square"}, "spoon or transom"),
        ({"kg": 2, "kg_ratio": 0.6}, "not both"),
        ({"seed": 1}, "a grid has none"),
        ({"sobol": 0}, "sobol must be"),
        ({"sobol": 8, "lwl": (26, 20)}, "low bound and then a high one"),
        ({"sobol": 8, "lwl": 20}, "needs bounds"),
        ({"beam": range(5000), "draft": range(5000)}, "50000000 hulls"),
    ],
)
def test_a_bad_study_is_refused_before_any_hull_is_made(change, cause):
    with pytest.raises(InputError, match=cause):
        plan_sweep(**{"lwl": (20, 26), "cp": 0.6, **change})


def test_workers_keep_the_order_read_little_ahead_and_survive_a_death():
    psutil = pytest.importorskip("psutil")
    others, taken = set(psutil.Process().children()), itertools.count()
    designs = ({"lwl": float(number), "cp": 0.9} for number in taken)
    with Workers(2) as workers:
        rows = workers.map(designs, StudySettings())
        assert [row["lwl"] for row in itertools.islice(rows, 20)] == list(range(20))
        (victim, _) = ours = set(psutil.Process().children()) - others
        victim.kill()
        assert [row["lwl"] for row in itertools.islice(rows, 80)] == list(range(20, 100))
        assert next(taken) <= 100 + 2 * AHEAD
        with pytest.raises(TypeError, match="colour"):  # a caller's mistake comes back from the worker
            list(workers.map([{**REFUSED, "colour": 1}], StudySettings()))
    assert set(psutil.Process().children()) == others
    assert not any(process.is_running() for process in ours)


def test_workers_that_keep_dying_end_in_one_line(monkeypatch):
    monkeypatch.setattr("hullgen.design.evaluation.workers._START", "import os; os._exit(7)")
    with Workers(2) as workers, pytest.raises(ChildProcessError, match=r"3 workers in turn died on one hull"):
        list(workers.map([REFUSED], StudySettings()))


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="this system has no CPU affinity")
def test_only_the_cores_that_the_process_may_use_are_counted():
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(allowed)})
    try:
        assert usable_cores() == 1
    finally:
        os.sched_setaffinity(0, allowed)

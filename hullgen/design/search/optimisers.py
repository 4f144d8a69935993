"""pymoo's NSGA-II to cover a space and scipy's COBYLA to finish, both over one record of the hulls tried."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.design.evaluation.candidate import Row
from hullgen.design.evaluation.workers import Workers
from hullgen.design.search.brief import FAR, Brief, Requirement
from hullgen.design.search.space import Space

Aim = Callable[[Row], float]  # less is better

OVERSHOOT = 0.1  # of a span, at each end. A gene out there stands for the bound itself, where many optima lie.
SPARE = 2e-4  # of a limit: COBYLA closes in on one from either side, and must end on the right one
_SLACK = 1e-6  # of a bound, for the rounding of a row


@dataclass(frozen=True, eq=False)
class EvaluatedHull:
    parameters: dict[str, Any]
    row: Row
    missed: frozenset[Requirement]
    usual: bool  # it could be made, and is of usual proportions

    def meets(self, requirements: Iterable[Requirement]) -> bool:
        return self.usual and self.missed.isdisjoint(requirements)


class _SpentError(Exception):
    """Raised to stop COBYLA early."""


class SearchHistory:
    """Every hull tried for a brief, in order and each once. Nothing here depends on the number of workers."""

    def __init__(self, brief: Brief, workers: Workers, progress: Callable[[int, int], None] | None) -> None:
        self.brief, self._workers, self._progress = brief, workers, progress
        self._random = np.random.default_rng(brief.seed)
        self._known: dict[tuple[Any, ...], EvaluatedHull] = {}
        self._loosest = Space(brief, ())
        self.spent, self.planned = 0, brief.effort

    @property
    def tried(self) -> list[EvaluatedHull]:
        return list(self._known.values())

    def meeting(self, requirements: Sequence[Requirement]) -> list[EvaluatedHull]:
        return [each for each in self._known.values() if each.meets(requirements)]

    def _try(self, space: Space, points: Iterable[Array]) -> list[EvaluatedHull]:
        designs = [space.design(point) for point in points]
        keys = [tuple(sorted(design.items())) for design in designs]
        new = {key: design for key, design in zip(keys, designs, strict=True) if key not in self._known}
        self.spent += len(designs) - len(new)
        for (key, design), row in zip(new.items(), self._workers.map(new.values(), self.brief.trial), strict=True):
            missed = frozenset(each for each in self.brief.requirements if each.miss(row) > 0)
            self._known[key] = EvaluatedHull(design, row, missed, self._loosest.oddness(row) <= _SLACK)
            self.spent += 1
            if self._progress:
                self._progress(self.spent, max(self.planned, self.spent))
        return [self._known[key] for key in keys]

    def try_like(self, space: Space, row: Row) -> None:
        """Try the hull that is most like a row."""
        self._try(space, [space.point(row)])

    def _ranked(self, space: Space, aim: Aim) -> list[EvaluatedHull]:
        """Those that meet the space's requirements come first, by the aim, and then those that come nearest."""

        def rank(each: EvaluatedHull) -> tuple[float, float]:
            if each.meets(space.held):
                return 0.0, aim(each.row)
            return sum(max(miss, 0) for miss in (space.oddness(each.row), *(r.miss(each.row) for r in space.held))), FAR

        return sorted(self._known.values(), key=rank)

    def explore(self, space: Space, aims: Sequence[Aim], effort: int, until: Callable[[], bool] | None = None) -> None:
        """Run NSGA-II for about `effort` hulls, or until the test holds. It starts from the best hulls so far."""
        from pymoo.algorithms.moo.nsga2 import NSGA2
        from pymoo.config import Config
        from pymoo.core.problem import Problem
        from pymoo.core.termination import NoTermination
        from scipy.stats import qmc

        Config.warnings["not_compiled"] = False  # it would print to standard output
        if not space.genes:
            self._try(space, [np.zeros(0)])
            return
        size, record = int(np.clip(2 * round(effort**0.5 * 0.75), 6, 100)), self

        class Hulls(Problem):
            def _evaluate(self, points: Array, out: dict[str, Any], *_: Any, **__: Any) -> None:
                rows = [each.row for each in record._try(space, points)]
                out["F"] = np.array([[aim(row) for aim in aims] for row in rows])
                out["G"] = np.array([[np.maximum(space.misses(row), 0).sum()] for row in rows])

        seed = int(self._random.integers(2**31))
        start = qmc.LatinHypercube(len(space.genes), seed=seed).random(size) * (1 + 2 * OVERSHOOT) - OVERSHOOT
        for number, each in enumerate(self._ranked(space, aims[0])[: size // 3]):
            start[number] = space.point(each.row)
        problem = Hulls(n_var=len(space.genes), n_obj=len(aims), n_ieq_constr=1, xl=-OVERSHOOT, xu=1 + OVERSHOOT)
        algorithm = NSGA2(pop_size=size, sampling=start).setup(problem, termination=NoTermination(), seed=seed)
        for _ in range(max(round(effort / size), 1)):
            algorithm.next()
            if not algorithm.has_next() or (until and until()):
                break

    def refine(self, space: Space, aim: Aim, effort: int, until: Callable[[], bool] | None = None) -> None:
        """Run COBYLA from the best hull so far, for at most about `effort` hulls, or until the test holds."""
        from scipy.optimize import minimize

        if not space.genes or (until and until()):
            return
        rows: dict[bytes, Row] = {}

        def row_at(point: Array) -> Row:
            if point.tobytes() not in rows:
                # It comes ever nearer to a bound, and would seldom stand on it.
                snapped = np.where(np.abs(point - point.round()) < 0.004, point.round(), point)
                rows[point.tobytes()] = self._try(space, [snapped])[0].row
                if until and until():
                    raise _SpentError
            return rows[point.tobytes()]

        def room(point: Array) -> Array:
            return np.r_[-space.misses(row_at(point)) - SPARE, point, 1 - point]

        step = 0.15  # its first steps all go upwards, and must stay in the cube
        start = np.minimum(space.point(self._ranked(space, aim)[0].row), 1 - step)
        options = {"rhobeg": step, "tol": 0.002, "maxiter": max(effort, len(start) + 2)}
        with suppress(_SpentError):
            limits = {"type": "ineq", "fun": room}
            minimize(lambda point: aim(row_at(point)), start, method="COBYLA", constraints=limits, options=options)

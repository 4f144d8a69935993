"""The designs of a sweep, made one at a time: a grid, or a Sobol sample."""

import itertools
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from numbers import Integral
from typing import Any

import numpy as np

from hullgen.design.evaluation.candidate import Parameters
from hullgen.errors import InputError, require_finite
from hullgen.families.gulet.parent_nets import STERNS
from hullgen.families.gulet.request import METHODS, PROPORTION_SOURCES

MOST_HULLS = 10_000_000
CHOICES = {"method": METHODS, "proportions": PROPORTION_SOURCES, "stern": STERNS}
SAMPLE_DIGITS = 6  # significant, so that a row's values can be typed into `generate`
_DRAW = 256  # points at a time


@dataclass(frozen=True)
class Space:
    """Each parameter's values. In a sample of `sobol` points, two numbers are the bounds of a parameter."""

    values: Mapping[str, tuple[Any, ...]]
    sobol: int | None = None
    seed: int | None = None

    @classmethod
    def checked(cls, given: Mapping[str, Any], sobol: int | None, seed: int | None) -> "Space":
        values = {name: _values(name, value) for name, value in given.items()}
        if sobol is None:
            if seed is not None:
                raise InputError("a seed is for a Sobol sample, and a grid has none: give sobol too, or no seed")
            grid = cls(values)
            if (count := math.prod(map(len, values.values()))) > MOST_HULLS:
                raise InputError(f"this grid has {count} hulls, over {MOST_HULLS}: take longer steps or a Sobol sample")
            return grid
        for name, each in values.items():
            if name not in CHOICES and len(each) > 1 and not (len(each) == 2 and each[0] < each[1]):
                raise InputError(f"in a Sobol sample, {name} takes one value, or a low bound and then a high one")
        if all(len(each) == 1 for each in values.values()):
            raise InputError("a Sobol sample needs bounds for at least one parameter")
        return cls(values, _whole("sobol", sobol, 1, MOST_HULLS), _whole("seed", seed or 0, 0, 2**32 - 1))

    def __len__(self) -> int:
        return self.sobol or math.prod(map(len, self.values.values()))

    def __iter__(self) -> Iterator[Parameters]:
        """A grid's last parameter changes fastest."""
        if self.sobol is not None:
            return itertools.islice(self._sample(), self.sobol)
        return (dict(zip(self.values, point, strict=True)) for point in itertools.product(*self.values.values()))

    def _sample(self) -> Iterator[Parameters]:
        from scipy.stats import qmc

        free = [name for name, each in self.values.items() if len(each) > 1]
        fixed = {name: each[0] for name, each in self.values.items()}
        engine = qmc.Sobol(len(free), seed=self.seed)
        while True:
            for point in engine.random(_DRAW).tolist():
                yield fixed | {name: self._at(name, share) for name, share in zip(free, point, strict=True)}

    def _at(self, name: str, share: float) -> Any:
        values = self.values[name]
        if name in CHOICES:
            return values[int(share * len(values))]
        low, high = values
        return min(max(float(f"{low * (1 - share) + high * share:.{SAMPLE_DIGITS}g}"), low), high)


def _values(name: str, given: Any) -> tuple[Any, ...]:
    several = np.iterable(given) and not isinstance(given, str | bytes)
    items = list(itertools.islice(given, MOST_HULLS + 1)) if several else [given]
    if not items:
        raise InputError(f"{name} has no values")
    if name not in CHOICES:
        return tuple(dict.fromkeys(require_finite(name, item) + 0.0 for item in items))
    for item in items:
        if str(item).lower() not in CHOICES[name]:
            raise InputError(f"{name} must be {' or '.join(CHOICES[name])}, not {item!r}")
    return tuple(dict.fromkeys(str(item).lower() for item in items))


def _whole(name: str, value: Any, low: int, high: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not low <= int(value) <= high:
        raise InputError(f"{name} must be a whole number from {low} to {high}, not {value!r}")
    return int(value)

"""The search against a full grid over the same bounds: `python benchmarks/optimize.py`. It takes a few minutes."""

import itertools
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from hullgen.design.evaluation.candidate import Row, StudySettings
from hullgen.design.evaluation.workers import Workers
from hullgen.design.search.brief_file import read_brief
from hullgen.design.search.run import optimize

GRID = {"lwl": (18, 20.4, 7), "cp": (0.55, 0.7, 6), "beam": (6, 7.2, 5), "lcb": (-4, 2, 3), "freeboard": (1.4, 2, 3)}
FIXED = {"displacement": 95, "kg": 2.4, "speed": 9.5}
LIMITS = "max_loa = 24\ndraft = [1.4, 2.2]\nmin_gm = 1.2\n"
AIMS = {"resistance": min, "kg_margin": max, "deck_area": max}
SEEDS = (0, 1, 2)


def meets(row: Row) -> bool:
    return bool(row["passed"] and row["loa"] <= 24 and 1.4 <= row["draft"] <= 2.2 and row["gm"] >= 1.2)


def report(name: str, hulls: int, rows: list[Row], start: float) -> None:
    bests = "  ".join(f"{key} {best(row[key] for row in rows):.4f}" for key, best in AIMS.items())
    print(f"{name:8} {hulls:5} hulls  {bests}  {time.perf_counter() - start:.0f} s", flush=True)


def main() -> None:
    start = time.perf_counter()
    points = itertools.product(*(np.linspace(*axis).round(6).tolist() for axis in GRID.values()))
    designs = [{**dict(zip(GRID, point, strict=True)), **FIXED, "method": "smooth"} for point in points]
    with Workers() as workers:
        report("grid", len(designs), list(filter(meets, workers.map(designs, StudySettings()))), start)

    with TemporaryDirectory() as folder:
        lines = [f"{key} = {list(axis[:2])}" for key, axis in GRID.items()]
        Path(folder, "brief.toml").write_text("\n".join([*lines, *(f"{k} = {v}" for k, v in FIXED.items()), LIMITS]))
        brief = read_brief(Path(folder, "brief.toml"))
    for seed in SEEDS:
        start = time.perf_counter()
        search = optimize(brief, seed=seed)
        report(f"seed {seed}", len(search.candidates), [dict(each.figures) for each in search.winners], start)


if __name__ == "__main__":
    main()

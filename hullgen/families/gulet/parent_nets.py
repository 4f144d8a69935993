"""The parents' fitted nets. Fitting all of them takes a minute, so the result ships with the package.

After a change to the tables, the errata or the fit, rewrite it with `python -m hullgen.families.gulet.parent_nets`.
"""

import json
from functools import cache
from pathlib import Path

import numpy as np

from hullgen.constants import Array

STERNS = ("spoon", "transom")
_FILE = Path(__file__).with_suffix(".json")


@cache
def parent_nets(stern: str) -> tuple[Array, Array]:
    """The parents' labels (22,) and poles (22, columns, rows, 3), in units of LWL with z from the waterline."""
    nets = json.loads(_FILE.read_text(encoding="utf-8"))[stern]
    return np.array([float(label) for label in nets]), np.array(list(nets.values()))


def refit() -> None:
    from hullgen.families.gulet.parent_fit import fit_parent
    from hullgen.families.gulet.parents import parents

    blocks = []
    for stern in STERNS:
        nets = {parent.label: fit_parent(parent, transom=stern == "transom").poles for parent in parents()}
        lines = [
            f'"{label:.3f}":{json.dumps(net.round(6).tolist(), separators=(",", ":"))}' for label, net in nets.items()
        ]
        blocks.append(f'"{stern}":{{\n' + ",\n".join(lines) + "\n}")
    _FILE.write_text("{" + ",\n".join(blocks) + "}\n", encoding="utf-8")


if __name__ == "__main__":
    refit()

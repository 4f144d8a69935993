"""The .pol table of boat speeds that routing programs read."""

from os import PathLike
from pathlib import Path

import numpy as np

from exporters.staging import write_together
from hullgen.errors import InputError
from hullgen.performance.sailing.polar import Polar


def pol_text(polar: Polar) -> str:
    """Tab-separated knots, with a column per wind and a row per heading. The format has no blank: 0 is no figure."""
    if not np.isfinite(polar.speed).any():
        raise InputError("there is no speed to write to a .pol file, on any heading")
    lines = [["TWA\\TWS", *(f"{wind:g}" for wind in polar.winds)]]
    for heading, speeds in zip(polar.headings, np.nan_to_num(polar.speed).T, strict=True):
        lines.append([f"{heading:g}", *(f"{speed:.2f}" for speed in speeds)])
    return "".join("\t".join(line) + "\n" for line in lines)


def export_pol(polar: Polar, path: str | PathLike[str]) -> None:
    """Write a polar as a .pol file. If that fails, an earlier file stays whole."""
    path = Path(path)
    if path.suffix.lower() != ".pol":
        raise InputError(f"a polar's file must end in .pol, not {path.name!r}")
    content = pol_text(polar).encode("ascii")
    write_together(path.parent, {path.name: lambda target: target.write_bytes(content)})

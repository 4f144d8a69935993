"""How much room text takes, in millimetres on the paper."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from exporters.drawings.drawing import CAP_HEIGHT, Label
from exporters.fonts import missing_glyphs_allowed
from exporters.plots.settings import default_settings
from hullgen.constants import Array

if TYPE_CHECKING:
    from matplotlib.font_manager import FontProperties


def font(size: float) -> "FontProperties":
    """The drawings' font at `size` points, from matplotlib's own copy, whatever the machine has installed."""
    import matplotlib
    from matplotlib.font_manager import FontProperties

    return FontProperties(fname=str(Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")), size=size)


@cache
def _advance(letter: str) -> float:
    from matplotlib.textpath import text_to_path

    with default_settings(), missing_glyphs_allowed():
        wide, narrow = (
            text_to_path.get_text_width_height_descent(s, font(100), False)[0] for s in (f"|{letter}|", "||")
        )
    return (wide - narrow) / 100


def text_width(text: str, height: float) -> float:
    """The width of `text` with capitals `height` tall. Kerning can only take a little off."""
    return sum(map(_advance, text)) * height / CAP_HEIGHT


def outline(label: Label) -> Array:
    """The corners (4, 2) of the room that a label takes, accents and descenders included."""
    width = text_width(label.text, label.height)
    left = -width * {"left": 0, "center": 0.5, "right": 1}[label.align]
    low, high = -0.33 * label.height, 1.2 * label.height
    cosine, sine = np.cos(np.radians(label.rotation)), np.sin(np.radians(label.rotation))
    corners = np.array([[left, low], [left + width, low], [left + width, high], [left, high]])
    return corners @ [[cosine, sine], [-sine, cosine]] + label.position


def wrap(text: str, height: float, width: float, *, most: int) -> list[str]:
    """`text` broken into lines no wider than `width`. What overruns `most` lines gives way to an ellipsis."""
    lines: list[str] = []
    while text and len(lines) < most:
        last = len(lines) == most - 1
        widths = np.cumsum([text_width(letter, height) for letter in text[:400]])
        if len(text) == len(widths) and widths[-1] <= width:
            return [*lines, text]
        count = max(int(np.searchsorted(widths, width - last * text_width("…", height))), 1)
        space = text.rfind(" ", 0, count + 1)
        count = space if space > count / 2 else count
        lines.append(text[:count] + last * "…")
        text = text[count:].lstrip()
    return lines

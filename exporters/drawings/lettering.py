"""How much room text takes, in millimetres on the paper."""

import numpy as np

from exporters.drawings.drawing import CAP_HEIGHT, Label
from exporters.fonts import PLAIN, register_fonts
from hullgen.constants import Array


def text_width(text: str, height: float) -> float:
    """The width of `text` with capitals `height` tall. Kerning can only take a little off."""
    from reportlab.pdfbase.pdfmetrics import stringWidth

    register_fonts()
    return float(stringWidth(text, PLAIN, height / CAP_HEIGHT))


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

"""The font of every drawing and document."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib.util import find_spec
from pathlib import Path

PLAIN, BOLD = "DejaVuSans", "DejaVuSans-Bold"


@cache
def register_fonts() -> None:
    """PDF's standard fonts lack ğ, ı and ş. Matplotlib's own have them, whatever the machine has installed."""
    from reportlab.pdfbase import pdfmetrics
    from reportlab.pdfbase.ttfonts import TTFont

    package = find_spec("matplotlib")  # found and not imported, which would take longer than a whole drawing's PDF
    folder = Path(package.origin).parent / "mpl-data" if package and package.origin else Path()
    if not (folder / "fonts" / "ttf").is_dir():  # a Linux distribution keeps the data elsewhere
        import matplotlib

        folder = Path(matplotlib.get_data_path())
    for name in (PLAIN, BOLD):
        pdfmetrics.registerFont(TTFont(name, str(folder / "fonts" / "ttf" / f"{name}.ttf")))


@contextmanager
def missing_glyphs_allowed() -> Iterator[None]:
    """A letter that the font lacks is drawn as a box, with no warning on the console."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", message="Glyph .* missing|Matplotlib currently does not support")
        yield

"""A document as a file. Each renderer is loaded only when it is wanted, since FreeCAD may lack ReportLab."""

from os import PathLike
from pathlib import Path

from exporters.documents.document import Document


def write_html(document: Document, path: str | PathLike[str]) -> None:
    """Write one HTML file that needs no other file, no network and no script."""
    from exporters.documents.html import html_text

    Path(path).write_bytes(html_text(document).encode("utf-8", "replace"))


def write_pdf(document: Document, path: str | PathLike[str]) -> None:
    """Write A4 pages with selectable text and vector plots. The same document always gives the same bytes."""
    from exporters.documents.pdf import pdf_bytes

    Path(path).write_bytes(pdf_bytes(document))

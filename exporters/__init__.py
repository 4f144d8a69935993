"""The files that hullgen writes."""

from typing import TYPE_CHECKING

from hullgen._lazy import lazy_names

__all__ = [
    "export_3dm",
    "export_book_csv",
    "export_book_pdf",
    "export_book_xlsx",
    "export_booklet",
    "export_design",
    "export_dxf",
    "export_files",
    "export_gdf",
    "export_history_csv",
    "export_iges",
    "export_loft",
    "export_offsets_csv",
    "export_offsets_xlsx",
    "export_pdf",
    "export_pol",
    "export_report",
    "export_search",
    "export_step",
    "export_stl",
    "export_summary",
    "export_sweep",
    "export_vessel",
    "export_vessel_files",
]

if TYPE_CHECKING:
    from exporters.data.csv_file import export_offsets_csv
    from exporters.data.json_file import export_design, export_summary
    from exporters.data.motion_history import export_history_csv
    from exporters.data.pol_file import export_pol
    from exporters.data.sweep import export_sweep
    from exporters.data.vessel_file import export_vessel
    from exporters.data.xlsx import export_offsets_xlsx
    from exporters.drawings.dxf import export_dxf
    from exporters.drawings.pdf import export_pdf
    from exporters.folders.hull import export_files
    from exporters.folders.loft import export_loft
    from exporters.folders.search import export_search
    from exporters.folders.vessel import export_vessel_files
    from exporters.models.iges import export_iges
    from exporters.models.panels import export_gdf
    from exporters.models.rhino import export_3dm
    from exporters.models.step import export_step
    from exporters.models.stl import export_stl
    from exporters.reports.booklet import export_booklet
    from exporters.reports.hull import export_report
    from exporters.reports.offsets_book import export_book_csv, export_book_pdf, export_book_xlsx
else:
    __getattr__ = lazy_names(
        __name__,
        {
            "export_3dm": "models.rhino",
            "export_book_csv": "reports.offsets_book",
            "export_book_pdf": "reports.offsets_book",
            "export_book_xlsx": "reports.offsets_book",
            "export_booklet": "reports.booklet",
            "export_design": "data.json_file",
            "export_dxf": "drawings.dxf",
            "export_files": "folders.hull",
            "export_gdf": "models.panels",
            "export_history_csv": "data.motion_history",
            "export_iges": "models.iges",
            "export_loft": "folders.loft",
            "export_offsets_csv": "data.csv_file",
            "export_offsets_xlsx": "data.xlsx",
            "export_pdf": "drawings.pdf",
            "export_pol": "data.pol_file",
            "export_report": "reports.hull",
            "export_search": "folders.search",
            "export_step": "models.step",
            "export_stl": "models.stl",
            "export_summary": "data.json_file",
            "export_sweep": "data.sweep",
            "export_vessel": "data.vessel_file",
            "export_vessel_files": "folders.vessel",
        },
    )


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})

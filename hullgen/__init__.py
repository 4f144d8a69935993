"""From a waterline length and a prismatic coefficient to a fair hull and its figures."""

from typing import TYPE_CHECKING

from hullgen._lazy import lazy_names
from hullgen._version import __version__ as __version__

__all__ = [
    "Compartment",
    "FinKeel",
    "Form",
    "Hull",
    "InputError",
    "LoadCondition",
    "Loading",
    "Opening",
    "Tank",
    "Vessel",
    "Weight",
    "WettedAppendage",
    "WindArea",
    "bonjean_curves",
    "build_vessel",
    "check_stability",
    "compare_cp",
    "compare_resistance",
    "compute_hydrostatics",
    "cross_curves",
    "design_cargo_ship",
    "design_ratios",
    "estimate_power",
    "estimate_sloop",
    "estimate_weights",
    "fishing_max_kg",
    "flood",
    "floodable_length",
    "generate",
    "gz_curve",
    "hydrostatic_table",
    "import_offsets",
    "line_off",
    "loft_hull",
    "make_backbone",
    "make_rig",
    "make_sea",
    "max_kg_curve",
    "measure_form",
    "motion_history",
    "odabasi_estimate",
    "offsets_book",
    "optimize",
    "panel_mesh",
    "plan_sweep",
    "predict_motions",
    "predict_speed",
    "read_brief",
    "read_design",
    "read_hull",
    "read_loading",
    "read_prices",
    "read_vessel",
    "read_wake",
    "resistance_curve",
    "restore_form",
    "sectional_areas",
    "short_resistance",
    "simple_loading",
    "size_gulet",
    "smooth_hull",
    "stability_booklet",
    "summarise",
    "typical_rig",
    "with_backbone",
    "with_rig",
]

if TYPE_CHECKING:
    from hullgen.design.choice_of_cp.comparison import compare_cp
    from hullgen.design.concept.cargo import design_cargo_ship
    from hullgen.design.concept.fleet import size_gulet
    from hullgen.design.concept.prices_file import read_prices
    from hullgen.design.layout.build import build_vessel
    from hullgen.design.ratios import design_ratios
    from hullgen.design.search.brief_file import read_brief
    from hullgen.design.search.run import optimize
    from hullgen.design.sweep.plan import plan_sweep
    from hullgen.errors import InputError
    from hullgen.families.from_offsets.hull import import_offsets
    from hullgen.families.generate import generate
    from hullgen.geometry.fairing import restore_form, smooth_hull
    from hullgen.geometry.hull import Hull
    from hullgen.hydrostatics.bonjean import bonjean_curves
    from hullgen.hydrostatics.particulars import compute_hydrostatics, hydrostatic_table
    from hullgen.hydrostatics.sections import sectional_areas
    from hullgen.lofting.book import offsets_book
    from hullgen.lofting.loft import loft_hull
    from hullgen.lofting.strakes import line_off
    from hullgen.performance.propulsion.power import estimate_power
    from hullgen.performance.propulsion.wake_file import read_wake
    from hullgen.performance.resistance.curve import compare_resistance, resistance_curve
    from hullgen.performance.resistance.form import Form, WettedAppendage, measure_form
    from hullgen.performance.resistance.short_formula import short_resistance
    from hullgen.performance.sailing.side_force import FinKeel
    from hullgen.performance.sailing.vpp import predict_speed
    from hullgen.performance.seakeeping.history import motion_history
    from hullgen.performance.seakeeping.motions import predict_motions
    from hullgen.performance.seakeeping.panels import panel_mesh
    from hullgen.performance.seakeeping.sea import make_sea
    from hullgen.readers.design import read_design
    from hullgen.readers.hulls import read_hull
    from hullgen.stability.booklet import stability_booklet
    from hullgen.stability.check import check_stability, max_kg_curve
    from hullgen.stability.cross_curves import cross_curves
    from hullgen.stability.fishing import fishing_max_kg
    from hullgen.stability.flooding.damage import flood
    from hullgen.stability.flooding.length import floodable_length
    from hullgen.stability.flooding.odabasi import odabasi_estimate
    from hullgen.stability.gz import gz_curve
    from hullgen.summary.figures import summarise
    from hullgen.summary.weights import estimate_weights
    from hullgen.vessel.backbone.body import with_backbone
    from hullgen.vessel.backbone.profile import make_backbone
    from hullgen.vessel.file import read_vessel
    from hullgen.vessel.loading.condition import Compartment, Loading, Opening, Tank, Weight, WindArea
    from hullgen.vessel.loading.file import read_loading
    from hullgen.vessel.loading.plan import LoadCondition
    from hullgen.vessel.rig.regressions import estimate_sloop
    from hullgen.vessel.rig.sail_plan import make_rig, typical_rig
    from hullgen.vessel.rig.windage import with_rig
    from hullgen.vessel.vessel import Vessel, simple_loading
else:
    __getattr__ = lazy_names(
        __name__,
        {
            "Compartment": "vessel.loading.condition",
            "FinKeel": "performance.sailing.side_force",
            "Form": "performance.resistance.form",
            "Hull": "geometry.hull",
            "InputError": "errors",
            "LoadCondition": "vessel.loading.plan",
            "Loading": "vessel.loading.condition",
            "Opening": "vessel.loading.condition",
            "Tank": "vessel.loading.condition",
            "Vessel": "vessel.vessel",
            "Weight": "vessel.loading.condition",
            "WettedAppendage": "performance.resistance.form",
            "WindArea": "vessel.loading.condition",
            "bonjean_curves": "hydrostatics.bonjean",
            "build_vessel": "design.layout.build",
            "check_stability": "stability.check",
            "compare_cp": "design.choice_of_cp.comparison",
            "compare_resistance": "performance.resistance.curve",
            "compute_hydrostatics": "hydrostatics.particulars",
            "cross_curves": "stability.cross_curves",
            "design_cargo_ship": "design.concept.cargo",
            "design_ratios": "design.ratios",
            "estimate_power": "performance.propulsion.power",
            "estimate_sloop": "vessel.rig.regressions",
            "estimate_weights": "summary.weights",
            "fishing_max_kg": "stability.fishing",
            "flood": "stability.flooding.damage",
            "floodable_length": "stability.flooding.length",
            "generate": "families.generate",
            "gz_curve": "stability.gz",
            "hydrostatic_table": "hydrostatics.particulars",
            "import_offsets": "families.from_offsets.hull",
            "line_off": "lofting.strakes",
            "loft_hull": "lofting.loft",
            "make_backbone": "vessel.backbone.profile",
            "make_rig": "vessel.rig.sail_plan",
            "make_sea": "performance.seakeeping.sea",
            "max_kg_curve": "stability.check",
            "measure_form": "performance.resistance.form",
            "motion_history": "performance.seakeeping.history",
            "odabasi_estimate": "stability.flooding.odabasi",
            "offsets_book": "lofting.book",
            "optimize": "design.search.run",
            "panel_mesh": "performance.seakeeping.panels",
            "plan_sweep": "design.sweep.plan",
            "predict_motions": "performance.seakeeping.motions",
            "predict_speed": "performance.sailing.vpp",
            "read_brief": "design.search.brief_file",
            "read_design": "readers.design",
            "read_hull": "readers.hulls",
            "read_loading": "vessel.loading.file",
            "read_prices": "design.concept.prices_file",
            "read_vessel": "vessel.file",
            "read_wake": "performance.propulsion.wake_file",
            "resistance_curve": "performance.resistance.curve",
            "restore_form": "geometry.fairing",
            "sectional_areas": "hydrostatics.sections",
            "short_resistance": "performance.resistance.short_formula",
            "simple_loading": "vessel.vessel",
            "size_gulet": "design.concept.fleet",
            "smooth_hull": "geometry.fairing",
            "stability_booklet": "stability.booklet",
            "summarise": "summary.figures",
            "typical_rig": "vessel.rig.sail_plan",
            "with_backbone": "vessel.backbone.body",
            "with_rig": "vessel.rig.windage",
        },
    )


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})

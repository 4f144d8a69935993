"""One cheap call of every public function and class, and what can be reached from its result."""

# ruff: noqa: C408 - dict(...) reads as the call that it stands for

import dataclasses
import functools
import inspect
import tempfile
from collections.abc import Mapping
from pathlib import Path

import exporters
import hullgen
from tests.release.json_keys import keys_of
from tests.release.pins import SAMPLES
from tests.release.signatures import signature_of

_FOLDER = tempfile.TemporaryDirectory(prefix="hullgen-pins-")  # removed at exit
_SHAPES = ("step", "iges", "3dm", "dxf", "pdf")


def _new(name):
    return Path(tempfile.mkdtemp(dir=_FOLDER.name), name)


def _empty(*formats):
    """Writers of empty files, since only the names are wanted and the real ones take seconds."""
    return dict.fromkeys(formats, lambda hull, path: path.touch())


def _offsets_with_a_slip():
    path = _new("offsets.csv")
    path.write_bytes((SAMPLES / "offsets-1.csv").read_bytes().replace(b",2417,", b",2917,"))
    return path


def _gulet():
    return result_of("read_design")


@functools.cache
def _small():
    """20 by 6 by 4 m, and the quickest hull to float."""
    return hullgen.read_design(SAMPLES / "design_v1.json")


@functools.cache
def _dinghy():
    """The gulet at a fifth of her size, whose full-size drawings fill few sheets."""
    return hullgen.Hull(_gulet().side.with_poles(_gulet().side.poles / 5), _gulet().draft / 5)


@functools.cache
def _barge():
    return hullgen.read_hull(SAMPLES / "barge.obj", units="mm", axes="-z,y")


def _barge_loaded():
    return {"hull": _barge(), "loading": result_of("read_loading")[0]}


# The arguments of each call, whose first word is its function.
# They are made only when it is wanted, since many need the result of another.
ARGUMENTS = {
    "Compartment": lambda: dict(name="Hold", aft=8, forward=12),
    "FinKeel": lambda: dict(span=1.5, root_chord=2, tip_chord=1),
    "Form": lambda: dict(lwl=20, bwl=6, draft=2, volume=100, cm=0.7, cwp=0.75, lcb=0),
    "Hull": lambda: dict(side=_small().side, draft=2),
    "Loading": lambda: dict(name="Light", displacement=60, cog=(10, 0, 2)),
    "Opening": lambda: dict(name="Vent", x=10, y=2, z=4.5),
    "Tank": lambda: dict(name="Fuel", capacity=5, x=5, y=0, z=1, inertia=2),
    "Weight": lambda: dict(name="Hull", mass=60, x=10, y=0, z=2),
    "WettedAppendage": lambda: dict(name="Rudder", area=3),
    "WindArea": lambda: dict(name="Deckhouse", area=12, z=5),
    "read_design": lambda: dict(path=SAMPLES / "design-gulet-1.json"),
    "read_hull": lambda: dict(path=SAMPLES / "design_v1.json"),
    "read_loading": lambda: dict(path=SAMPLES / "loading-1.toml"),
    "read_brief": lambda: dict(path=SAMPLES / "brief-1.toml"),
    "read_prices": lambda: dict(path=SAMPLES / "prices-1.toml"),
    "read_wake": lambda: dict(path=SAMPLES / "synthetic-wake.csv"),
    "generate": lambda: dict(lwl=20, cp=0.62),
    "import_offsets": lambda: dict(path=_offsets_with_a_slip()),
    "smooth_hull": lambda: dict(hull=_small(), distance=0.001),
    "restore_form": lambda: dict(hull=_gulet()),
    "compute_hydrostatics": lambda: dict(hull=_small()),
    "hydrostatic_table": lambda: dict(hull=_small(), drafts=[1, 2]),
    "sectional_areas": lambda: dict(hull=_small()),
    "bonjean_curves": lambda: dict(hull=_small(), drafts=[1, 2]),
    "gz_curve": lambda: dict(hull=_small(), heels=[0, 30]),
    "cross_curves": lambda: dict(hull=_small(), displacements=[60], heels=[0, 30]),
    "simple_loading": lambda: dict(hull=_small(), kg=2),
    "check_stability": lambda: dict(hull=_small(), loading=result_of("simple_loading")),
    "max_kg_curve": lambda: dict(hull=_small(), displacements=[60]),
    "stability_booklet": lambda: dict(hull=_barge(), loadings=result_of("with_rig"), criteria="weather,mca", kgs=[2]),
    "flood": lambda: dict(**_barge_loaded(), compartments=[result_of("Compartment")], heels=[0, 10]),
    "floodable_length": lambda: dict(**_barge_loaded(), stations=[10]),
    "odabasi_estimate": lambda: dict(length=100, beam=15, draft=6, cb=0.7, cwp=0.8, compartment_length=10),
    "fishing_max_kg": lambda: dict(lbp=20, beam=5.7, draft=2.3, depth=3.2, cb=0.4, kg_light=2.4, kg_loaded=2.3),
    "make_backbone": lambda: dict(hull=_gulet()),
    "with_backbone": lambda: dict(hull=_gulet(), backbone=result_of("make_backbone")),
    "loft_hull": lambda: dict(hull=_dinghy(), frame_spacing=1, plank=0.01, backbone=hullgen.make_backbone(_dinghy())),
    "offsets_book": lambda: dict(hull=_dinghy(), frames=result_of("loft_hull").frames, plank=0.01),
    "line_off": lambda: dict(hull=_dinghy(), strakes=4),
    "measure_form": lambda: dict(hull=_gulet()),
    "resistance_curve": lambda: dict(hull=_gulet(), speeds=[8]),
    "compare_resistance": lambda: dict(hull=_gulet(), speeds=[8]),
    "short_resistance": lambda: dict(lwl=20, cp=0.62, speeds=[8]),
    "compare_cp": lambda: dict(hull=_gulet(), speed=9),
    "estimate_power": lambda: dict(hull=_gulet(), speed=9),
    "typical_rig": lambda: dict(hull=_gulet()),
    "make_rig": lambda: dict(hull=_gulet(), main_hoist=20, main_foot=7, foretriangle_height=21, foretriangle_base=7),
    "with_rig": lambda: dict(loading=result_of("read_loading")[0], rig=result_of("typical_rig")),
    "predict_speed": lambda: dict(hull=_gulet(), winds=25, headings=60, backbone=result_of("make_backbone")),
    "estimate_sloop": lambda: dict(loa=12),
    "make_sea": lambda: dict(wave_height=1),
    "predict_motions": lambda: dict(hull=_gulet(), speeds=7),
    "motion_history": lambda: dict(motions=result_of("predict_motions"), speed=7, heading=45),
    "panel_mesh": lambda: dict(hull=_small()),
    "design_ratios": lambda: dict(hull=_gulet(), sail_area=320),
    "design_cargo_ship": lambda: dict(deadweight=10000, speed=16, prices=result_of("read_prices")),
    "size_gulet": lambda: dict(lwl=20),
    "plan_sweep": lambda: dict(lwl=20, cp=0.62),
    "optimize": lambda: dict(brief=hullgen.read_brief(SAMPLES / "brief-short-1.toml"), effort=20, count=1, workers=1),
    "optimize in vain": lambda: dict(brief=hullgen.read_brief(SAMPLES / "brief-too-heavy-1.toml"), workers=1),
    "summarise": lambda: dict(hull=_small()),
    "export_files": lambda: dict(summary=result_of("summarise"), folder=_new("out"), writers=_empty(*_SHAPES, "html")),
    "export_loft": lambda: dict(
        loft=result_of("loft_hull"), folder=_new("out"), planking=result_of("line_off"), writers=_empty(*_SHAPES)
    ),
    "export_sweep": lambda: dict(sweep=result_of("plan_sweep"), path=_new("out.csv"), workers=1),
}


def function_named(name):
    name = name.split()[0]
    return getattr(exporters if name in exporters.__all__ else hullgen, name)


@functools.cache
def result_of(name):
    return function_named(name)(**ARGUMENTS[name]())


def follow(route):
    """The object at the end of a route such as "read_loading.0.tanks.0"."""
    name, *steps = route.split(".")
    found = result_of(name)
    for step in steps:
        found = _items(found)[int(step)] if step.isdigit() else getattr(found, step)
    return found


def members_of(result):
    """Its public attributes, each method's parameters, and the keys of `as_dict()`."""
    found = {"attributes": []}
    for name in (name for name in dir(result) if not name.startswith("_") and not _inherited(result, name)):
        if inspect.isroutine(inspect.getattr_static(result, name, None)) and not _is_cached(result, name):
            found[f"{name}()"] = signature_of(getattr(result, name))
        else:
            found["attributes"].append(name)
    if isinstance(result, tuple):
        found["order"] = list(result._fields)
    if hasattr(result, "as_dict"):
        found |= keys_of(result.as_dict(), "as_dict")
    return found


def result_classes():
    """The members of every class of ours that a result leads to, and the routes that reach it.

    Routes go breadth first. Each attribute of a class is followed once, from the first object where it is not empty.
    """
    classes, followed, queue = {}, set(), [(name, result_of(name)) for name in ARGUMENTS]
    for route, value in queue:
        if type(value).__module__.split(".")[0] not in ("hullgen", "exporters"):
            queue += [(f"{route}.0", item) for item in _items(value)[:1]]
            continue
        if type(value) not in classes:
            classes[type(value)] = {"routes": []} | members_of(value)
        classes[type(value)]["routes"].append(route)
        for name in (name for name in classes[type(value)]["attributes"] if (type(value), name) not in followed):
            member = getattr(value, name)
            if member is not None and (_items(member) or not isinstance(member, list | tuple | Mapping)):
                followed.add((type(value), name))
                queue.append((f"{route}.{name}", member))
    names = [each.__name__ for each in classes]
    return {
        each.__name__ if names.count(each.__name__) == 1 else f"{each.__name__} of {members['routes'][0]}": members
        for each, members in classes.items()
    }


def written_files():
    """The names in the folders that the exporters fill, by default and on request."""
    results = {name: result_of(name) for name in ("export_files", "export_loft")}
    for name in list(results):
        results[f"{name} on request"] = function_named(name)(**ARGUMENTS[name](), formats=["iges", "3dm"])
    return {name: sorted(path.name for path in each.paths if path.is_file()) for name, each in results.items()}


def defaults_of(name):
    """As Python text, the defaults that its call relies on, other than None."""
    given, parameters = ARGUMENTS[name](), inspect.signature(function_named(name)).parameters.values()
    plain = [
        each for each in parameters if each.name not in given and type(each.default) in (bool, int, float, str, tuple)
    ]
    return [f"{each.name}={each.default!r}" for each in plain if repr(each.default) not in ("nan", "()")]


def numbers_in(value):
    """Every number that a result stores. Text and flags may say where an input came from, and are left out."""
    if dataclasses.is_dataclass(value):
        return numbers_in([getattr(value, field.name) for field in dataclasses.fields(value)])
    if hasattr(value, "tolist"):
        return numbers_in(value.tolist())
    return [value] if type(value) in (int, float) else [each for item in _items(value) for each in numbers_in(item)]


def _items(value):
    return (
        list(value.values()) if isinstance(value, Mapping) else list(value) if isinstance(value, list | tuple) else []
    )


def _inherited(result, name):
    return isinstance(result, tuple) and name in ("count", "index") and name not in result._fields


def _is_cached(result, name):
    return isinstance(inspect.getattr_static(result, name), functools.cached_property)

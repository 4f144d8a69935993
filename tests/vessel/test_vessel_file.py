"""vessel.toml is read as people write it, and a rewrite changes only what differs."""

import random
import shutil
import tomllib
from dataclasses import astuple, replace
from pathlib import Path

import pytest
from pytest import approx

import hullgen
from exporters import export_vessel
from hullgen import Compartment, InputError, LoadCondition, Opening, Tank, Vessel, Weight, WindArea, read_vessel
from tests.shapes import box
from tests.vessel.barge import FILE, KG, gm, write_barge

SAMPLES = Path(__file__).parents[1] / "samples"
EXAMPLE = Path(__file__).parents[2] / "examples" / "gulet-loading.toml"
# The loading example, whose lists are inline tables.
INLINE = EXAMPLE.read_text().replace('"hullgen loading"', '"hullgen vessel"\nhull = "box.stl"')


def contents(vessel):
    """All that she holds, without regard to order."""

    def lists(holder):
        keys = ("weights", "tanks", "openings", "windage", "compartments")
        rounded = lambda item: tuple(round(v, 9) if isinstance(v, float) else v for v in astuple(item))  # noqa: E731
        items = [None if getattr(holder, key) is None else sorted(map(rounded, getattr(holder, key))) for key in keys]
        return items, holder.density, holder.keel_area

    conditions = {each.name: (lists(each), each.fills) for each in vessel.conditions}
    return lists(vessel), conditions, vessel.name, vessel.rig, vessel.backbone, vessel.propeller, vessel.stated


def comments(text):
    return [line[line.index("#") :].strip() for line in text.splitlines() if "#" in line]


def test_the_sample_of_version_1_opens_whole():
    vessel = read_vessel(SAMPLES / "vessel-1.toml")
    departure, arrival = vessel.loadings
    assert (departure.displacement, arrival.displacement) == approx((70 + 2 + 3 + 3.4 * 0.98, 70 + 0.34))
    assert (departure.density, arrival.density, departure.keel_area, arrival.keel_area) == (1.0, 1.025, 3.0, 2.0)
    assert (vessel.title, vessel.timbers.siding, vessel.sail_plan.sail_area) == ("Örnek", 0.2, 63 + 48 + 20)
    assert (vessel.propeller.screws, arrival.compartments) == (2, (Compartment("Engine room", 4, 8, 0.85),))
    assert {"A sample, and no real boat.", "In harbour."} <= set(arrival.notes)


def test_the_built_sample_of_version_1_opens_whole_and_is_written_back_to_the_byte(tmp_path):
    for name in ("vessel-built-1.toml", "design-built-1.json"):
        shutil.copy(SAMPLES / name, tmp_path)
    vessel = read_vessel(file := tmp_path / "vessel-built-1.toml")
    departure, arrival = vessel.loadings
    masses = {weight.name: weight.mass for weight in departure.weights}
    assert (masses["Engine"], masses["Ballast"], masses["Guests"]) == approx((0.6, 4.87, 8 * 0.075))
    assert [each.forward for each in arrival.compartments[:2]] == approx([0.075 * 16, 0.275 * 16], abs=0.005)
    assert [tank.fill for tank in arrival.tanks] == [0.1, 0.1, 0.1, 0.1, 0.8]
    assert sum(room.berths for room in vessel.below.rooms) == 10
    assert {each.name.split(",")[0] for each in arrival.openings} == {"Saloon door", "Fore hatch", "Engine room vent"}
    assert export_vessel(vessel, file).read_bytes() == (SAMPLES / file.name).read_bytes()


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("[[weight]]", "[[Weights]]").replace("hull =", "Hull =").encode(),
        lambda text: text.replace("mass = 171.0", '"mass (kg)" = 171000').replace('"box.stl"', "'.\\box.stl'").encode(),
        lambda text: text.replace('format = "hullgen vessel"\nversion = 1\n', "").encode(),
    ],
)
def test_a_file_as_people_save_it_reads_and_rewrites_as_a_clean_one(tmp_path, saved):
    write_barge(tmp_path).write_bytes(saved(FILE))
    vessel = read_vessel(tmp_path)
    assert vessel.upright().gm == approx(gm(240, KG["Laden"]))
    export_vessel(vessel.changed(weights=[replace(vessel.weights[0], mass=161.0)]), tmp_path)
    assert read_vessel(tmp_path).loading().displacement == approx(230)


def test_her_hull_may_be_in_other_units_and_axes(tmp_path):
    write_barge(tmp_path, FILE.replace("density = 1.0\n", 'density = 1.0\nunits = "mm"\n', 1))
    box().apply_scale(1000).export(tmp_path / "box.stl")
    assert read_vessel(tmp_path).upright().draft == approx(2)
    box().apply_scale(100).export(tmp_path / "box.stl")
    assert read_vessel(tmp_path, units="cm").upright().draft == approx(2)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("hull =", "hul =", "'hul' is no key here; did you mean 'hull'"),
        ('hull = "box.stl"', "", 'put hull = "hull.json"'),
        ('"box.stl"', '"lines/box.stl"', "hull: there is no file .*lines.box.stl.*path from the folder"),
        ('"box.stl"', '"vessel.toml"', "hull: cannot read .* as a hull"),
        ("version = 1", "version = 2\nengine = 3", "version 2, .* up to 1; upgrade hullgen"),
        ("hullgen vessel", "hullgen loading", "format must be 'hullgen vessel'"),
        ("mass = 60.0", "mas = 60.0", r"weight 2 \(Cargo\): 'mas' is no key here; did you mean 'mass'"),
        ("mass = 60.0", "mass = 60,0", "line 24.*decimal point"),
        ("[rig]", "[rigg]", "did you mean 'rig'"),
        ('kind = "sloop"', 'kind = "slop"', r"\[rig\], kind: .*did you mean 'sloop'"),
        ('kind = "sloop"', "main_hoist = 16000", r"\[rig\]: the main hoist must be from"),
        ("blades = 3", "blades = 30", r"\[propeller\]: blades must be from 2 to 7"),
        ("[propeller]", "[backbone]\n[propeller]", "a backbone needs a design"),
        ("density = 1.0\n\n#", "density = 1000\n\n#", "density: density must be from"),
        ("density = 1.0\n\n#", "kg = 2.0\n\n#", "weights fix the displacement and G: leave out kg"),
        ("mass = 60.0\nx = 10.0", "mass = 0.01\nx = 10000", "'Cargo' lies at x = 10000 m, far from her hull"),
        ('condition = "Laden"', 'condition = "Ladn"', "did you mean 'Laden'"),
        ('fill = "50%"', "", "'Water' has no fill in 'Light'"),
    ],
)
def test_a_slip_gets_one_line_with_its_place_and_the_fix(tmp_path, old, new, cause):
    file = write_barge(tmp_path, FILE.replace(old, new))
    with pytest.raises(InputError, match=cause) as caught:
        read_vessel(tmp_path)
    assert str(caught.value).startswith(str(file)) and "\n" not in str(caught.value)


@pytest.mark.parametrize("text", [FILE, FILE.replace("\n", "\r\n"), INLINE])
def test_an_unchanged_vessel_is_written_back_to_the_byte(tmp_path, text):
    file = write_barge(tmp_path, text)
    assert export_vessel(read_vessel(file), tmp_path).read_bytes() == text.encode()


def test_a_change_touches_its_own_line_alone(tmp_path):
    vessel = read_vessel(file := write_barge(tmp_path))
    export_vessel(vessel.changed(weights=[replace(vessel.weights[0], mass=175.5)], rig={"kind": "ketch"}), file)
    assert file.read_text() == FILE.replace("mass = 171.0", "mass = 175.5").replace('"sloop"', '"ketch"')


def changed_at_random(vessel, dice):
    def edited(items, new):
        items = [item for item in items or () if dice.random() < 0.8]
        items = [
            replace(item, z=dice.uniform(1, 3)) if hasattr(item, "z") and dice.random() < 0.3 else item
            for item in items
        ]
        return items + [new] * (dice.random() < 0.5)

    name = f'New "{dice.randrange(10**6)}" ğ \\'
    tanks = [*vessel.tanks, Tank(name, 2.0, 5, 0, 1, 0.7, 0.5)][: len(vessel.tanks) + dice.randrange(2)]
    conditions = [
        replace(
            each,
            weights=edited(each.weights, Weight(name, 1.0, 5, 0, 1)),
            fills={tank.name: dice.choice([0.1, 0.98]) for tank in tanks if dice.random() < 0.7},
            openings=dice.choice([None, (), [Opening(name, 1, 1, 5)]]),
        )
        for each in (*vessel.conditions, LoadCondition(name, density=1.01))
        if dice.random() < 0.7
    ]
    return vessel.changed(
        weights=[vessel.weights[0], *edited(vessel.weights[1:], Weight(name, 2.0, 9, 0.5, 1))],
        tanks=tanks,
        openings=dice.choice([None, edited(vessel.openings, Opening(name, 3, 1, 5, 0.2))]),
        windage=dice.choice([None, edited(vessel.windage, WindArea(name, 3, 5))]),
        compartments=edited(vessel.compartments, Compartment(name, 0, 1)),
        conditions=conditions,
        rig=dice.choice([None, {}, {"kind": "sloop", "spinnaker": True}]),
        propeller=dice.choice([None, vessel.propeller, {"screws": 2}]),
        name=dice.choice([None, name]),
    )


@pytest.mark.parametrize("text", [FILE, INLINE], ids=["sections", "inline"])
@pytest.mark.parametrize("seed", range(8))
def test_any_run_of_changes_reads_back_and_keeps_every_comment(tmp_path, text, seed):
    file, dice = write_barge(tmp_path, text), random.Random(seed)
    for _ in range(3):
        vessel = changed_at_random(read_vessel(file), dice)
        export_vessel(vessel, file)
        assert contents(read_vessel(file)) == contents(vessel)
        assert set(comments(text)) <= set(comments(file.read_text()))


def test_a_new_vessel_takes_her_hull_with_her(tmp_path):
    design = hullgen.read_design(SAMPLES / "design_v1.json")
    file = export_vessel(Vessel(design, backbone={}, kg=1.4, name='a = "b"\n[c]'), tmp_path / "design")
    stored = tomllib.loads(file.read_text())
    assert (stored["hull"], stored["kg"], stored["backbone"], stored["name"]) == ("hull.json", 1.4, {}, 'a = "b" [c]')
    assert read_vessel(file).hull == design
    export_vessel(Vessel(box(), displacement=246, kg=2), tmp_path / "mesh")
    assert read_vessel(tmp_path / "mesh").upright().draft == approx(2)


def test_a_copy_elsewhere_has_her_comments_and_finds_her_hull(tmp_path):
    vessel = read_vessel(write_barge(tmp_path / "barge"))
    copy = export_vessel(vessel, tmp_path / "study" / "light.toml")
    assert copy.read_text() == FILE.replace('"box.stl"', '"../barge/box.stl"')
    assert read_vessel(copy).upright() == vessel.upright()


def test_a_file_that_cannot_be_read_is_not_written_over(tmp_path):
    vessel = read_vessel(file := write_barge(tmp_path))
    shutil.copy(EXAMPLE, file)
    with pytest.raises(InputError, match="format must be"):
        export_vessel(vessel, file)
    assert file.read_bytes() == EXAMPLE.read_bytes()

import json
import math
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import hullgen
from tests.designs import PARABOLIC, parabolic_volume

FILES = "hull.json hull.step hull.stl lines.dxf lines.pdf offsets.csv offsets.xlsx report.html summary.json"
HYDROSTATICS = "draft volume displacement lwl bwl lcb kb bmt bml waterplane_area wetted_area lcf tpc mtc cb cp cm cwp"
PROCESS = [sys.executable, "-m", "hullgen"]
ENVIRONMENT = os.environ | {"PYTHONPATH": str(Path(hullgen.__file__).parents[1])}


def test_main_job_writes_nine_files_of_the_hull_asked_for(command):
    printed = command("generate --lwl 24 --cp 0,62 -o gulet")
    assert sorted(path.name for path in Path("gulet").iterdir()) == FILES.split()
    assert "KG, assumed" in printed.out and printed.err == ""
    afloat = json.loads(Path("gulet/summary.json").read_text())["hydrostatics"]
    assert afloat == json.loads(command("hydrostatics gulet/hull.json --json").out)
    from_stl = json.loads(command(f"hydrostatics gulet/hull.stl --draft {afloat['draft']} --json").out)
    assert from_stl["cp"] == pytest.approx(0.62, abs=0.001)
    assert from_stl["lwl"] == pytest.approx(24, rel=0.001)


def test_every_option_reaches_the_hull(command):
    options = (
        "--lwl 20 --cp 0.6 --beam 6,4 --displacement 85 --lcb -1 --method smooth --stern transom --freeboard 1.7 "
        "--sheer 1.2 --bow-overhang 3 --stern-overhang 1.5 --camber 0.03 --kg 2 --lcg 9.7 --density 1,000 --name Deniz"
    )
    record = json.loads(command(f"generate {options} --formats json -o out --json").out)
    assert record == json.loads(Path("out/summary.json").read_text())
    assert record["dimensions"]["beam"] == pytest.approx(6.4, rel=0.002)
    assert record["dimensions"]["freeboard"] == pytest.approx(1.7, rel=0.01)
    assert record["dimensions"]["loa"] == pytest.approx(24.5, rel=0.005)
    assert record["hydrostatics"]["volume"] == pytest.approx(85, rel=0.002)
    assert record["lcb_percent"] == pytest.approx(-1, abs=0.1)
    assert (record["name"], record["source"]["method"], record["gz"]["cog"]) == ("Deniz", "smooth", [9.7, 0, 2])
    hull = hullgen.read_design("out")
    assert "transom" in hull.faces and hull.camber == 0.03
    assert hull.side.poles[-1, -1, 2] - hull.depth == pytest.approx(1.2, rel=0.02)


def test_export_gives_the_same_files_again_and_names_those_it_left(command):
    assert "warning" in command("generate --lwl 60 --cp 0.66 --formats STL,csv -o first").err
    command("export first/hull.json --formats stl,csv -o second")
    for path in Path("first").iterdir():
        assert path.read_bytes() == Path("second", path.name).read_bytes(), path
    assert "offsets.csv" in command("export design.json --formats stl -o second").err


def test_box_has_its_closed_form(command):
    record = json.loads(command("hydrostatics box.stl --displacement 246 --drafts 1:3:1 --sections --json").out)
    assert set(record) >= set(HYDROSTATICS.split())
    assert [record[key] for key in ("draft", "bmt", "bml", "lcb")] == pytest.approx([2, 36 / 24, 400 / 24, 10])
    assert record["table"]["volume"] == pytest.approx([120, 240, 360])
    assert record["sectional_areas"]["area"] == pytest.approx([12] * 21)


def test_heel_and_trim_move_buoyancy_to_the_low_side(command):
    heeled, trimmed = (
        json.loads(command(f"hydrostatics box.stl --draft 2 --{way} 5 --json").out) for way in ("heel", "trim")
    )
    assert heeled["tcb"] == pytest.approx(-1.5 * math.tan(math.radians(5)))
    assert trimmed["lcb"] == pytest.approx(10 + 400 / 24 * math.tan(math.radians(5)))


def test_design_floats_at_its_own_draft_and_a_mesh_needs_none_for_a_table(command):
    assert json.loads(command("hydrostatics design.json --json").out)["volume"] == pytest.approx(
        parabolic_volume(2), 1e-3
    )
    lines = [line.split()[:2] for line in command("hydrostatics box.stl --drafts '1,5 2,5'").out.splitlines()]
    assert ["1.500", "184.50"] in lines and ["2.500", "307.50"] in lines


def test_gz_of_a_box_is_wall_sided(command):
    line = "gz box.stl --displacement 246 --kg 2 --lcg 10 --heels 0:30:10"
    record = json.loads(command(f"{line} --json").out)
    levers = [math.sin(heel) * (0.5 + 0.75 * math.tan(heel) ** 2) for heel in map(math.radians, (0, 10, 20, 30))]
    assert record["heel"] == [0, 10, 20, 30]
    assert record["gz"] == pytest.approx(levers, abs=1e-6) and record["trim"] == pytest.approx([0] * 4, abs=1e-6)
    assert ["30", "0.375", "0.00"] in [row.split() for row in command(line).out.splitlines()]


def test_assumed_kg_is_said_in_text_and_beside_json(command):
    assert "KG, assumed" in command("gz design.json").out
    printed = command("gz design.json --json")
    assert json.loads(printed.out)["kg_assumed"] and "assumed" in printed.err


def test_parents_and_their_repairs_are_listed(command):
    assert len(json.loads(command("parents --json").out)["parents"]) == 22
    assert sum(line.strip().startswith("0.") for line in command("parents").out.splitlines()) == 22
    printed = " ".join(command("parents --errata").out.split())
    errata = json.loads(command("parents --errata --json").out)["errata"]
    assert errata and all(erratum["reason"] in printed for erratum in errata)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("generate --lwl 24 --cp 0.8 -o out", "0.55"),
        ("generate --lwl 0 --cp 0.62 -o out", "not 0"),
        ("generate --lwl -24 --cp 0.62 -o out", "-24"),
        ("generate --lwl nan --cp 0.62 -o out", "finite"),
        ("generate --lwl 24 --cp 0.62 --beam 7 --draft 2 --displacement 150 -o out", "displacement"),
        ("generate --lwl 24 --cp 0.62 --formats dwg -o out", "stl, dxf"),
        ("generate --lwl 24 --cp 0.62 --stern square -o out", "transom"),
        ("generate --lwl 24 -o out", "--cp"),
        ("generate --lwl 24 --cp 0.62 --bean 7 -o out", "--beam"),
        ("generat", "generate"),
        ("export design.json -o box.stl/out", "cannot write"),
        ("export design.json -o box.stl", "cannot write"),
        ("export design.json -o ''", "-o ."),
        ("export design.json --density 1025 -o out", "t/m^3"),
        ("export box.stl -o out", "design file"),
        ("hydrostatics box.stl", "draft"),
        ("hydrostatics box.stl --draft 2 --displacement 200", "not both"),
        ("hydrostatics box.stl --table --heel 10", "upright"),
        ("hydrostatics 'two\nlines.json'", "cannot read"),
        ("gz box.stl --displacement 1,234 --json", "two meanings"),
        ("gz box.stl --displacement 5000 --json", "sinks"),
        ("gz design.json --heels 0:200:10", "180"),
    ],
)
def test_bad_input_is_one_line_and_status_2(command, line, cause):
    printed = command(line, status=2)
    assert printed.out == ""
    assert printed.err.startswith("error: ") and printed.err.count("\n") == 1 and cause in printed.err
    assert sorted(path.name for path in Path().iterdir()) == ["box.stl", "design.json"]


def test_help_loads_nothing_heavy():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *PROCESS[1:], "--help"], capture_output=True, text=True, env=ENVIRONMENT
    )
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "generate" in done.stdout and "typer" in loaded
    assert not loaded & {"numpy", "scipy", "trimesh", "matplotlib", "cadquery", "rich", "pymoo", "pyarrow"}
    assert not any(line.endswith("...") for line in done.stdout.splitlines()[1:])


@pytest.mark.parametrize(
    ("line", "meant"),
    [
        ("optimise brief.toml", "'optimize'"),
        ("generate --length 24", "--lwl"),
        ("gz design.json --heel 30", "--heels"),
        ("generate --lwl 24 --cp 0.62 -o out --family from", "'form'"),
        ("export design.json -o out --formats pdf,stp", "'step'"),
        ("export design.json -o out --formats dfx", "'dxf'"),
        ("resistance design.json --method=holtorp", "'holtrop'"),
        ("sails design.json --rig kech", "'ketch'"),
        ("resistance design.json --method methd", None),
        ("hydrostatics design.json --speed 3", None),
    ],
)
def test_a_slip_names_the_nearest_valid_word_if_one_is_near(command, line, meant):
    suggestion = command(line, status=2).err.partition("id you mean ")[2].partition("?")[0]
    assert suggestion == (meant or "")


def test_ascii_terminal_gets_every_figure():
    environment = ENVIRONMENT | {"PYTHONIOENCODING": "ascii", "COLUMNS": "30"}
    done = subprocess.run([*PROCESS, "hydrostatics", PARABOLIC], capture_output=True, env=environment, check=True)
    assert b"1.025 t/m3" in done.stdout and b"0.667" in done.stdout


@pytest.mark.skipif(os.name == "nt", reason="Windows ends a process without a signal")
def test_terminated_run_leaves_earlier_files_whole(tmp_path):
    (tmp_path / "hull.stl").write_text("earlier")
    with subprocess.Popen(
        [*PROCESS, "export", PARABOLIC, "-o", tmp_path], stderr=subprocess.PIPE, env=ENVIRONMENT
    ) as job:
        while job.poll() is None and not list(tmp_path.glob(".hullgen-*/new/hull.stl")):
            time.sleep(0.005)
        job.send_signal(signal.SIGTERM)
        assert job.communicate()[1] == b"interrupted\n"
    # Interrupted inside an exec(), Python ends by the signal itself, which a shell also reports as 130.
    assert job.returncode in (130, -signal.SIGINT)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"hull.stl": "earlier"}


def test_failure_in_the_step_process_reaches_the_user(command, monkeypatch, tmp_path_factory):
    broken = tmp_path_factory.mktemp("broken")
    (broken / "OCP.py").write_text("raise ImportError('libGL.so.1: cannot open shared object file')")
    monkeypatch.syspath_prepend(broken)
    assert "libgl1" in command("export design.json --formats step -o out", status=2).err
    (broken / "OCP.py").write_text("import os; os._exit(1)")
    assert "crashed" in command("export design.json --formats step -o out", status=2).err
    assert not Path("out").exists()

"""Command lines that between them give every exit status, JSON key, file name and CSV column."""

import csv
import io
import json
import shlex
import shutil
import subprocess
from contextlib import chdir, nullcontext, redirect_stdout
from unittest import mock

import pyarrow.parquet

from hullgen.cli.main import run
from tests.release.json_keys import keys_of
from tests.release.pins import SAMPLES

INPUTS = {
    "gulet/hull.json": SAMPLES / "design-gulet-1.json",
    "parabolic.json": SAMPLES / "design_v1.json",
    "offsets.csv": SAMPLES / "offsets-1.csv",
    "loading.toml": SAMPLES / "loading-1.toml",
    "rules.toml": SAMPLES / "criteria-1.toml",
    "prices.toml": SAMPLES / "prices-1.toml",
    "brief.toml": SAMPLES / "brief-1.toml",
    "too-heavy.toml": SAMPLES / "brief-too-heavy-1.toml",
    "barge.obj": SAMPLES / "barge.obj",
    "wake.csv": SAMPLES / "synthetic-wake.csv",
}
BARGE = "barge.obj --units mm --axes -z,y"
ARRIVAL = "--loading loading.toml --condition Arrival"
JSON_FILES = "--formats json -o out --json"

LINES = {
    "generate": f"generate --lwl 20 --cp 0.62 --backbone {JSON_FILES}",
    "generate a form hull": f"generate --family form --lwl 20 --beam 5.7 --draft 2.3 --cp 0.59 {JSON_FILES}",
    "generate out of range": "generate --lwl 20 --cp 0.9 -o out",
    "generate without a length": "generate --cp 0.62 -o out",
    "concept of a gulet": f"concept --lwl 20 {JSON_FILES}",
    "concept of a ship": f"concept --deadweight 10000 --speeds 14:16:2 --prices prices.toml {JSON_FILES}",
    "concept that fails": "concept --deadweight 10000 --speed 16 --kg-ratio 0.8 --json",
    "import": f"import offsets.csv {JSON_FILES}",
    "sweep": "sweep --lwl 20 --cp 0.62:0.8:0.18 --workers 1 -o out.csv --json",
    "sweep a sample": "sweep --lwl 20:22 --cp 0.6 --kg 2.4 --speed 9 --sobol 1 --workers 1 -o out.parquet --json",
    "optimize": f"optimize brief.toml --effort 20 --count 1 --workers 1 {JSON_FILES}",
    "optimize in vain": "optimize too-heavy.toml --workers 1 -o out --json",
    "fair": f"fair gulet --distance 0.001 --restore {JSON_FILES}",
    "export": "export parabolic.json --formats stl,csv -o out --json",
    "loft": "loft gulet --frame-spacing 4 --strakes 4 --formats csv -o out --json",
    "hydrostatics": "hydrostatics gulet --table --sections --json",
    "hydrostatics of a mesh": f"hydrostatics {BARGE} --drafts 1:2:1 --json",
    "hydrostatics of no file": "hydrostatics missing.json",
    "gz": "gz gulet --backbone --json",
    "stability": "stability parabolic.json --kg 2 --kgs 2:3:1 --json",
    "stability that fails": "stability parabolic.json --kg 3.9",
    "stability booklet": f"stability {BARGE} {ARRIVAL} --criteria weather,mca,rules.toml --rig ketch -o out --json",
    "criteria": "criteria --json",
    "flooding": f"flooding {BARGE} {ARRIVAL} -o out --json",
    "flooding that fails": f"flooding {BARGE} --displacement 200 --kg 2 --flood 2:18 --json",
    "resistance": "resistance gulet --backbone --json",
    "resistance by all methods": "resistance gulet --method all --json",
    "choose-cp": "choose-cp gulet --speed 9 --json",
    "power for a speed": "power gulet --speed 9 --json",
    "power of an engine": "power gulet --engine 300 --rpm 500 --wake wake.csv --json",
    "wake": "wake wake.csv --json",
    "sails": "sails gulet --winds 12 --headings 60:180:60 --pol out.pol --json",
    "sails of a sloop": "sails --loa 12 --json",
    "motions": "motions gulet --speeds 7 --headings 45 --history out.csv --duration 120 --gdf out.gdf --json",
    "ratios": "ratios gulet --sail-area 320 --ballast 25 --json",
    "parents": "parents --json",
    "errata": "parents --errata --json",
    "install": "freecad install --folder freecad --json",
    "uninstall": "freecad uninstall --folder freecad --json",
    "no such command": "launch",
}


def outcome(line, folder):
    """Run a line in an empty folder: its exit status, the files that it wrote, and their keys and columns."""
    for name in ("gulet", "freecad"):
        (folder / name).mkdir()
    for name, source in INPUTS.items():
        shutil.copy(source, folder / name)
    words, printed = shlex.split(line), io.StringIO()
    with chdir(folder), redirect_stdout(printed), _offline(words):
        status = run(words)
    written = [path for path in sorted([*folder.glob("out.*"), *folder.glob("out/**/*")]) if path.is_file()]
    found = {"status": [str(status)], "files": [path.relative_to(folder).as_posix() for path in written]}
    if "--json" in words and printed.getvalue():
        found |= keys_of(json.loads(printed.getvalue()), "stdout")
    for path, name in zip(written, found["files"], strict=True):
        found |= _contents(path, name)
    return {place: items for place, items in found.items() if items}


def _offline(words):
    """The installer finds no FreeCAD that answers, and its pip fetches nothing."""
    if words[0] != "freecad":
        return nullcontext()
    return mock.patch("subprocess.run", return_value=subprocess.CompletedProcess([], 0, b"", b""))


def _contents(path, name):
    if path.suffix == ".json":
        return keys_of(json.loads(path.read_text(encoding="utf-8")), name)
    if path.suffix == ".parquet":
        schema = pyarrow.parquet.read_schema(path)
        notes = json.loads(schema.metadata[b"hullgen"])
        return {name: [f"{field.name}:{field.type}" for field in schema]} | keys_of(notes, f"{name} metadata")
    if path.suffix != ".csv":
        return {}
    rows = [row for row in csv.reader(path.read_text(encoding="utf-8-sig").splitlines()) if any(row)]
    if path.name.startswith("offsets"):  # a table of offsets has labelled rows in place of columns
        return {name: list(dict.fromkeys(row[0] for row in rows if not row[0][-1:].isdigit()))}
    return {name: rows[0]}

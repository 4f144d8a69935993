"""A file that is sent to a yard names the boat, and tells nothing of the user's machine."""

import getpass
import html
import re
import socket
import tempfile
import zipfile
from dataclasses import replace

import pytest

import exporters
import hullgen
from hullgen.readers.surfaces.cad import read_cad
from tests.exporters.names import ALL_AT_ONCE
from tests.lofting.shapes import double_ender

NAME = "Şığ Gökçe"


@pytest.fixture(scope="module")
def hull():
    return replace(double_ender(), name=NAME)


def readable_parts(path):
    if path.suffix == ".xlsx":
        with zipfile.ZipFile(path) as book:
            return b"\n".join(map(book.read, book.namelist()))
    if path.suffix == ".pdf":
        plain = re.sub(rb"(?s)stream\n.*?endstream", b"", path.read_bytes())
        return re.sub(rb"\\([0-3][0-7]{2})", lambda octal: bytes([int(octal[1], 8)]), plain)  # a string's escapes
    return path.read_bytes()


def iges_header(path):
    """The fields of the global section, numbered from 1 as in the IGES 5.3 specification."""
    records = path.read_text(encoding="ascii").splitlines()
    assert {len(record) for record in records} == {80}
    text, fields = "".join(record[:72].rstrip() for record in records if record[72] == "G"), [None]
    while text:
        counted = re.match(r"(\d+)H", text)
        start = counted.end() if counted else 0
        end = start + int(counted[1]) if counted else re.search("[,;]", text).start()
        fields.append(text[start:end])
        text = text[end + 1 :]
    return fields


@pytest.mark.parametrize(
    ("writer", "file", "name"),
    [
        ("export_step", "a.step", rb"FILE_NAME('\X2\015E\X0\\X2\0131\X0\\X2\011F\X0\ G\X2\00F6\X0\k\X2\00E7\X0\e'"),
        ("export_iges", "a.igs", b"9HSig Gokce"),
        ("export_3dm", "a.3dm", NAME.encode("utf-16-le")),
        ("export_dxf", "a.dxf", NAME.encode()),
        ("export_pdf", "a.pdf", NAME.encode("utf-16-be")),
        ("export_offsets_xlsx", "a.xlsx", None),
    ],
    ids=["step", "iges", "3dm", "dxf", "pdf", "xlsx"],
)
def test_a_file_names_the_boat_and_no_login_host_or_folder(hull, tmp_path, writer, file, name):
    if file == "a.3dm":
        pytest.importorskip("rhino3dm")
    getattr(exporters, writer)(hull, tmp_path / file)
    data = readable_parts(tmp_path / file)
    assert name in data if name else NAME in html.unescape(data.decode())
    for secret in (getpass.getuser(), socket.gethostname(), tmp_path.name, tempfile.gettempdir()):
        if len(secret) > 3 and secret not in hullgen.__name__:  # a shorter one turns up by chance
            assert not re.search(rb"(?<![a-zA-Z])" + re.escape(secret.encode()) + rb"(?![a-zA-Z])", data)
            assert secret.encode("utf-16-le") not in data


def test_iges_header_has_the_boat_as_product_and_hullgen_as_author(hull, tmp_path):
    exporters.export_iges(hull, tmp_path / "Ayşe.igs")
    header = iges_header(tmp_path / "Ayşe.igs")
    assert [header[field] for field in (3, 4, 12, 15, 21)] == ["Sig Gokce", "Ayse.igs", "Sig Gokce", "MM", "hullgen"]


@pytest.mark.parametrize("name", ["a,b;3Hc'); FILE_SCHEMA " * 4, ALL_AT_ONCE[1], "船"])
@pytest.mark.parametrize(("writer", "file"), [("export_step", "a.step"), ("export_iges", "a.igs")])
def test_no_name_spoils_a_header(hull, tmp_path, writer, file, name):
    getattr(exporters, writer)(replace(hull, name=name), tmp_path / file)
    assert read_cad(tmp_path / file).extents == pytest.approx(hull.mesh().extents, rel=1e-2)


def test_3dm_is_a_rhino_6_file_with_no_history_of_its_editors(hull, tmp_path):
    rhino = pytest.importorskip("rhino3dm")
    exporters.export_3dm(hull, tmp_path / "a.3dm")
    assert (tmp_path / "a.3dm").read_bytes()[:32].split() == b"3D Geometry File Format 60".split()
    model = rhino.File3dm.Read(str(tmp_path / "a.3dm"))
    assert (model.Strings["name"], model.CreatedBy, model.Revision) == (NAME, "", 0)

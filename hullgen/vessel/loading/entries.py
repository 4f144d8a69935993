"""The words of a loading file, and the entries that its TOML and spreadsheet forms both come down to."""

from dataclasses import dataclass, field
from typing import Any

from hullgen.errors import InputError
from hullgen.parsing.table_cells import Cell, Words, fold, split_unit
from hullgen.parsing.versions import require_version

FORMAT = "hullgen loading"
VERSION = 1

_LENGTH = {"m": 1.0, "cm": 0.01, "mm": 0.001}
_AREA = {"m2": 1.0, "cm2": 1e-4}
_SHARE = {"": 1.0, "%": 0.01}
# key: its other spellings, and for a number the units that a heading may give, ours first
_KEYS: dict[str, tuple[str, dict[str, float]]] = {
    "format": ("biçim", {}),
    "version": ("sürüm", {"": 1.0}),
    "name": ("item, description, ad, adı, isim, kalem", {}),
    "condition": ("conditions, durum, yükleme durumu", {}),
    "note": ("notes, remark, remarks, comment, not, notlar, açıklama", {}),
    "mass": ("weight, ağırlık, kütle", {"t": 1.0, "ton": 1.0, "tonne": 1.0, "tonnes": 1.0, "kg": 0.001}),
    "x": ("lcg", _LENGTH),
    "y": ("tcg", _LENGTH),
    "z": ("vcg, kg", _LENGTH),
    "length": ("boy, uzunluk", _LENGTH),
    "breadth": ("width, en, genişlik", _LENGTH),
    "height": ("yükseklik", _LENGTH),
    "capacity": ("volume, kapasite, hacim", {"m3": 1.0, "l": 0.001, "lt": 0.001, "litre": 0.001, "litres": 0.001}),
    "inertia": ("atalet, atalet momenti", {"m4": 1.0}),
    "density": ("yoğunluk", {"t/m3": 1.0, "kg/m3": 0.001}),
    "fill": ("doluluk", _SHARE),
    "slack": ("serbest yüzey", {}),
    "area": ("alan", _AREA),
    "keel_area": ("omurga alanı", _AREA),
    "aft": ("kıç", _LENGTH),
    "forward": ("fore, baş", _LENGTH),
    "permeability": ("permeabilite, geçirgenlik", _SHARE),
}
KEYS = {
    "setting": "format version density keel_area note",
    "condition": "name density keel_area note",
    "weight": "name condition mass x y z note",
    "tank": "name condition x y z length breadth height capacity inertia density fill slack note",
    "opening": "name condition x y z area note",
    "windage": "name condition area z note",
    "compartment": "name condition aft forward permeability note",
}
WORDS = {kind: Words({key: _KEYS[key][0].split(", ") for key in keys.split()}) for kind, keys in KEYS.items()}
KINDS = Words(
    {
        "condition": ("conditions", "durum", "durumlar", "yükleme durumu"),
        "weight": ("weights", "ağırlık", "ağırlıklar", "name", "item", "ad", "isim", "kalem"),
        "tank": ("tanks", "tanklar"),
        "fill": ("fills", "doluluk"),
        "opening": ("openings", "açıklık", "açıklıklar"),
        "windage": ("wind area", "wind areas", "rüzgar alanı", "rüzgar"),
        "compartment": ("compartments", "bölme", "bölmeler"),
    }
)
_ANSWERS = Words({"yes": ("true", "evet", "doğru", "1"), "no": ("false", "hayır", "yanlış", "0")})


@dataclass
class Entry:
    """One weight, tank or the like, with values in metres and tonnes. With no values it says that there are none."""

    kind: str
    place: Cell
    values: dict[str, Any] = field(default_factory=dict)
    cells: dict[str, Cell] = field(default_factory=dict)
    headings: dict[str, Cell] = field(default_factory=dict)

    def put(self, key: str, cell: Cell, heading: Cell) -> None:
        """Read a cell, in the unit that its heading gives."""
        if key in self.values:
            raise heading.error(f"{key} is given twice")
        self.values[key], self.cells[key] = read_value(key, cell, heading), cell
        if key == "format" and fold(cell.text) != fold(FORMAT):
            raise cell.error(f"format must be {FORMAT!r}, not {cell.text!r}")
        if key == "version":
            with cell.blamed():
                require_version(self.values[key], VERSION)

    def require(self, *keys: str, advice: str = "") -> None:
        for key in keys:
            if key not in self.values:
                cell = self.place
                if key in self.headings:
                    cell = Cell("", cell.source, cell.sheet, cell.row, self.headings[key].column)
                name = f" {self.values['name']!r}" if "name" in self.values else ""
                raise cell.error(f"the {self.kind}{name} has no {key}{advice}")

    def locate(self, error: InputError) -> InputError:
        """An error about one of the values, which begins with its key, placed at its cell."""
        return self.cells.get(str(error).split()[0], self.place).error(str(error))


def heading_of(key: str) -> str:
    """The heading that we write for a key."""
    unit = next(iter(_KEYS[key][1]), "")
    return key.replace("_", " ") + (f" ({unit})" if unit else "")


def unit_factor(key: str, heading: Cell) -> float:
    """What turns a number under this heading into our unit."""
    units, unit = _KEYS[key][1], split_unit(heading.text)[1]
    factors = {"": 1.0} | {fold(name) or name: factor for name, factor in units.items()}
    if (factor := factors.get(fold(unit) or unit.strip("-"))) is None:
        raise heading.error(f"{key} cannot be in {unit!r}: give it in {' or '.join(filter(None, units)) or 'no unit'}")
    return factor


def read_value(key: str, cell: Cell, heading: Cell) -> Any:
    """What a cell holds, in our unit."""
    units = _KEYS[key][1]
    if key == "slack":
        return _ANSWERS.require(cell, "answer to slack") == "yes"
    if not units:
        return cell.string()
    factor = unit_factor(key, heading)
    if units is not _SHARE:
        return cell.number() / (1 / factor)
    share = cell.number(percent=True) / (1 if "%" in cell.text else 1 / factor)
    if not 0 <= share <= 1:
        raise cell.error(f"{key} must be from 0 to 1, or from 0% to 100% with the sign, not {cell.text}")
    return share

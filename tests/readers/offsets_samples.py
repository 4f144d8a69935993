"""One hull with a closed form, written as tables of offsets in many layouts.

It is 12 m long, 4 m wide and 1.8 m deep, with an upright transom at x = 0 and an upright stem. The draft is 0.9 m.
"""

import math

from scipy.optimize import brentq

INCH, FOOT = 0.0254, 0.3048
XS = [1.2 * n for n in range(11)]
ZS = [0.3 * n for n in range(7)]
VOLUME = 4 * (12 - (7**3 + 5**3) / 147) * (0.9 - 0.45 * (1 - 0.5**4))


def half(x, z):
    return 2 * (1 - ((x - 5) / 7) ** 2) * (1 - (1 - z / 1.8) ** 3)


def height(x, y):
    return 1.8 * (1 - (1 - y / half(x, 1.8)) ** (1 / 3)) if y < 0.97 * half(x, 1.8) else None


def diagonal(x, z, degrees):
    c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return brentq(lambda d: half(x, z - d * s) - d * c, -1e-6, z / s)


def m(value):
    return "-" if value is None else f"{value:.4f}"


def mm(value):
    return "-" if value is None else f"{1000 * value:.0f}"


def comma(value):
    return m(value).replace(".", ",")


def feet(value):
    return f"{value / FOOT:.3f}"


def inches(value):
    return f"{value / INCH:.2f}"


def eighths(value):
    count = None if value is None else round(8 * value / INCH)
    return "" if count is None else f"{count // 96}-{count // 8 % 12}-{count % 8}"


def text(rows, separator=","):
    return "".join((row if isinstance(row, str) else separator.join(map(str, row))) + "\n" for row in rows)


def columns(rows):
    return text((row if isinstance(row, str) else [f"{cell:>12}" for cell in row] for row in rows), "")


def across(write, z, xs=XS):
    return [write(half(x, z)) for x in xs]


def up(write, x, zs=ZS):
    return [write(half(x, z)) for z in zs]


def girth_heights(count, power):
    return [1.8 * (n / count) ** power for n in range(count + 1)]


AFT = XS[::-1]
STEPS = (("24 above", 24), ("12 above", 12), ("LWL", 0), ("12 below", -12), ("24 below", -24))
GRID = [(x, half(x, z), z) for x in XS for z in ZS]

# Each is the table, and the options that it needs.
SAMPLES = {
    "boatbuilder": (text([
        "TABLE OF OFFSETS", "Feet inches and eighths to outside of planking",
        'Buttocks spaced 18"',
        ["", "Station", "Stem", *range(1, 10), "Transom"],
        ["Heights above base", "Sheer", *[eighths(1.8)] * 11],
        *(["", f"Butt {name}", *(eighths(height(x, n * 18 * INCH)) for x in AFT)] for name, n in (("B", 2), ("A", 1))),
        ["", "Rabbet", *["0-0-0"] * 11],
        ["Half-breadths", "Sheer", *across(eighths, 1.8, AFT)],
        *(["", name, *across(eighths, 0.9 + step * INCH, AFT)] for name, step in STEPS),
    ]), {"draft": 0.9, "stations": XS}),
    "diagonals by angle": (text([
        "Offsets in mm", "Half-breadths", ["Station", *range(11)], ["x", *map(mm, XS)],
        *([f"WL {mm(z)}", *across(mm, z)] for z in ZS),
        "Diagonals",
        *([f"Diag {name}", *(mm(diagonal(x, z, a)) for x in XS)] for name, z, a in (("A", 1.5, 30), ("B", 0.9, 45))),
        "Diagonal planes", ["Diagonal", "Height at centreline", "Angle"],
        ["Diag A", 1500, "30°"], ["Diag B", 900, "45°"],
    ]), {}),
    "diagonals in notes": (text([
        "Offsets in mm", ["", "Station", *range(11)], ["", "x", *map(mm, XS)],
        *(["Half-breadths", f"WL {mm(z)}", *across(mm, z)] for z in ZS),
        ["Diagonals", "A", *(mm(diagonal(x, 1.5, 30)) for x in XS)],
        "Diagonal A starts 1500 above base at 30 degrees to the horizontal",
    ]), {}),
    "class notes": (columns([
        "Half-breadths in metres", "LBP = 12 m", "Waterline spacing = 0.3 m",
        ["Station", *(f"WL{n}" for n in range(7))],
        *([name, *up(m, 1.2 * n)] for name, n in
          [("0 (AP)", 0), ("1/2", 0.5), ("1", 1), ("1 1/2", 1.5),
           *((n, n) for n in range(2, 10)), ("9½", 9.5), ("10 (FP)", 10)]),
    ]), {}),
    "navy": (text([
        "Half-breadths from centerline (ft)",
        ["Station", "FP", *range(1, 10), "AP"],
        *([f"{feet(z)}' WL", *across(feet, z, AFT)] for z in ZS[::-1]),
    ], "\t"), {"station_spacing": 1.2}),
    "ofset tablosu": (text([
        "OFSET TABLOSU", "Ölçüler mm'dir", "Postalar arası: 1200 mm", "Su hatları arası: 300 mm",
        ["", "YARI GENİŞLİKLER", *[""] * 6, "YÜKSEKLİKLER"],
        ["Posta No", *(f"SH {n}" for n in range(6)), "Güverte", "Güverte", "Omurga", "Batok 500"],
        *([n, *up(mm, x), 1800, 0, mm(height(x, 0.5))] for n, x in enumerate(XS)),
    ], ";"), {}),
    "boyutsuz": (text([
        "Boyutsuz ofset tablosu", ["Posta", *(f"WL{n}" for n in range(7))],
        *([n, *up(lambda y: comma(y / 2), x)] for n, x in enumerate(XS)),
    ], ";"), {"length": 12, "beam": 4, "draft": 0.9, "design_waterline": 3}),
    "per cent": (text([
        "Half-breadths as per cent of the half-beam", ["Station", *(f"{100 * z / 0.9:.2f}%" for z in ZS)],
        *([n, *up(lambda y: f"{50 * y:.2f}", x)] for n, x in enumerate(XS)),
    ]), {"length": 12, "beam": 4, "draft": 0.9}),
    "fractions": (text([
        ["x/L", *(f"z/T={z / 0.9:.4f}" for z in ZS)], *([f"{x / 12:.2f}", *up(lambda y: m(y / 2), x)] for x in XS),
    ]), {"length": 12, "beam": 4, "draft": 0.9}),
    "units in a row": (text([
        ["Station", "X", *(f"WL {z:.2f}" for z in ZS)], ["[-]", *["[m]"] * 8],
        *([f"St {n}", m(x), *up(m, x)] for n, x in enumerate(XS)),
    ], "\t"), {}),
    "two heading rows": (text([
        ["", "Waterline", *range(7)], ["Station", "x \\ z (mm)", *map(mm, ZS)],
        *([n, mm(x), *up(mm, x)] for n, x in enumerate(XS)),
    ]), {}),
    "amidships origin": (text([
        ["x\\z", *(m(z - 0.9) for z in ZS)], *([m(x - 6), *up(m, x)] for x in AFT),
    ]), {}),
    "decimal inches": (text([
        ["Station", *(inches(12 - x) for x in AFT)], *([inches(z), *across(inches, z, AFT)] for z in ZS),
    ]), {"units": "in"}),
    "markers": (text([
        ["Station", "Long. Pos. m", "Offset m", "Height m"],
        *([round(x / 1.2), m(x), m(y), m(z)] for x, y, z in GRID),
    ], "\t"), {}),
    "numbered points": (text([
        ["No", "X (mm)", "Y (mm)", "Z (mm)"],
        *([n, mm(x), mm(side * y), mm(z)] for n, (x, y, z) in enumerate(GRID, 1) for side in (1, -1)),
    ], ";"), {}),
    "bare points": (text(([m(x), m(y), m(z)] for x, y, z in GRID), " "), {}),
    "bare x z y": (text(([m(x), m(z), m(y)] for x, y, z in GRID), " "), {}),
    "sections": (text([
        row for n, x in enumerate(XS)
        for row in (f"Station {n} x = {m(x)}", ["y", "z"], *([m(half(x, z)), m(z)] for z in ZS))
    ]), {}),
    "points under stations": (text([
        "Units: m", ["X", "Y", "Z"],
        *(row for n, x in enumerate(XS) for row in (f"Station {n}", *([m(x), m(half(x, z)), m(z)] for z in ZS))),
    ]), {}),
    "x once a section": (text([
        ["Posta", "x (m)", "Yarı genişlik (m)", "Yükseklik (m)"],
        *([*(("", "") if z else (round(x / 1.2), comma(x))), comma(y), comma(z)] for x, y, z in GRID),
    ], ";"), {}),
    "pairs": (text([
        "Dimensions in millimetres",
        ["Station", "x", *(f"{name} {axis}" for name in ("Keel", "P1", "P2", "P3", "P4", "Sheer") for axis in "yz")],
        *([n, mm(x), *(mm(v) for z in (0, 0.2, 0.5, 0.9, 1.3, 1.8) for v in (half(x, z), z))]
          for n, x in enumerate(XS)),
    ]), {}),
    "spacing options": (text([
        "Half-breadths (cm)", ["Frame", *range(11)],
        *([f"WL {n}", *across(lambda y: f"{100 * y:.1f}", z)] for n, z in enumerate(ZS)),
        "Heights (cm)",
        *([f"Buttock {name}", *("-" if (z := height(x, y)) is None else f"{100 * z:.1f}" for x in XS)]
          for name, y in (("I", 0.4), ("II", 0.8), ("IV", 1.6))),
    ]), {"station_spacing": 1.2, "waterline_spacing": 0.3, "buttock_spacing": 0.4}),
    "base below the keel": (text([
        ["", "Station", *range(11)], ["", "Position", *map(eighths, XS)],
        *([title, name, *[eighths(z + 0.5)] * 11] for title, name, z in (("Heights", "Shear", 1.8), ("", "Keel", 0))),
        ["", "LWL", *[eighths(1.4)] * 11],
        ["Half-breadths", "Shear", *across(eighths, 1.8)],
        *(["", f'WL {abs(step)}" {"AB"[step < 0]}' if step else name, *across(eighths, 0.9 + step * INCH)]
          for name, step in STEPS),
    ]), {}),
    "lines over pairs": (text([
        "Units: mm",
        ["", "", *(cell for name in ("Keel", "Lower wale", "Wale", "Rail", "Sheer") for cell in (name, ""))],
        ["Station", "Distance", *["Height", "Half-breadth"] * 5],
        *([n, mm(x), *(mm(v) for z in (0, 0.3, 0.7, 1.2, 1.8) for v in (z, half(x, z)))] for n, x in enumerate(XS)),
    ]), {}),
    "points by station number": (text([
        ["Station", "Y (m)", "Z (m)"], *([round(x / 1.2), m(y), m(z)] for x, y, z in GRID),
    ]), {"length": 12}),
    "curve by curve": (text((
        row for z in ZS[::-1]
        for row in ({6: "Sheer", 0: "Keel"}.get(ZS.index(z), "Curve"), *([m(x), m(half(x, z)), m(z)] for x in XS))
    ), " "), {}),
    "survey": (text([
        ["x", "y", "z"],
        *([m(x), m(half(x, z)), m(z)] for n, x in enumerate(XS) for z in girth_heights(6 + n % 4, 1 + n % 3 / 4)),
    ]), {}),
    "markdown": (text([
        "Half-breadths (m)", ["", "x (m)", *(f"z = {z:.1f}" for z in ZS), ""], ["", *["---"] * 8, ""],
        *(["", m(x), *up(m, x), ""] for x in XS),
    ], "|"), {}),
}  # fmt: skip

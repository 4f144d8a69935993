"""A loaded barge of 20 by 6 by 4 m in fresh water, whose figures are known in closed form."""

from tests.shapes import box

FILE = """\
# The harbour barge
format = "hullgen vessel"
version = 1
hull = "box.stl"   # from the yard
density = 1.0

# Weighed at the launch
[[weight]]
name = "Lightship"
mass = 171.0  # by crane
x = 10.0
z = 2.0

[[opening]]
name = "Vent"
x = 10.0
y = 1.0
z = 4.8

# She carries sand
[[weight]]
name = "Cargo"
condition = "Laden"
mass = 60.0
x = 10.0
z = 1.0

[[tank]]
name = "Water"
x = 10.0
y = 0.0
z = 1.0
length = 3.0
breadth = 3.0
height = 2.0
density = 1.0
fill = "50%"

[[compartment]]
name = "Hold"
aft = 9.0
forward = 11.0

[rig]
kind = "sloop"

[propeller]
blades = 3

[[condition]]
name = "Light"

[[condition]]
name = "Laden"
"""
FREE_SURFACE_MOMENT = 3 * 3**3 / 12
# 9 t of water, with its centre at z = 0.5.
MASS = {"Light": 180.0, "Laden": 240.0}
KG = {"Light": (171 * 2 + 9 * 0.5) / 180, "Laden": (171 * 2 + 60 + 9 * 0.5) / 240}


def draft(mass, density=1.0):
    return mass / density / (20 * 6)


def gm(mass, kg, density=1.0):
    return draft(mass, density) / 2 + 6**2 / (12 * draft(mass, density)) - kg - FREE_SURFACE_MOMENT / mass


def write_barge(folder, text=FILE):
    folder.mkdir(exist_ok=True)
    box().export(folder / "box.stl")
    (folder / "vessel.toml").write_bytes(text.encode())
    return folder / "vessel.toml"

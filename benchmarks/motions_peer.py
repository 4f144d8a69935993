"""The default gulet's motions at rest beside Capytaine's: `python benchmarks/motions_peer.py [--plot FILE]`.

With --ship, a cargo ship's instead, and what drives her roll.

Needs `pip install capytaine`, and about a minute. Capytaine reads the exported panel mesh, and moves it in all six
modes with the same mass and G. There is no target: this measures how far off the closed forms are.
"""

import argparse
import tempfile
from pathlib import Path
from typing import Any

import capytaine
import numpy as np
from scipy.interpolate import CubicSpline

import hullgen
from exporters.models.panels import export_gdf
from hullgen.constants import GRAVITY, Array
from hullgen.performance.seakeeping.motions import Motions, predict_motions
from hullgen.performance.seakeeping.panels import PANELS, PanelMesh, panel_mesh
from hullgen.performance.seakeeping.sea import Sea, make_sea, wave_number

FREQUENCIES = np.r_[4:21, 22:33:2] / 10  # rad/s
TABLED = (0.6, 0.8, 1.0, 1.2, 1.4, 1.6, 1.8, 2.0)
CHECKED = (1.0, 1.4, 1.8)  # on a mesh of twice as many panels
SEAS = [make_sea(wave_height=1, peak_period=period, spreading="none") for period in (4, 5, 6, 8)]
PITCH_RADIUS, ROLL_RADIUS = 0.25, 0.35  # of gyration, over LWL (for yaw too) and over BWL
COURSES = {"head": (0, np.pi), "beam": (90, np.pi / 2)}  # our heading, and Capytaine's wave direction
CURVES = [(name, course) for course in COURSES for name in ("heave", "pitch", "vertical_acceleration")]
SWAY, HEAVE, ROLL, PITCH, YAW = 1, 2, 3, 4, 5
Curves = dict[tuple[str, str], Array]


def solve(mesh: PanelMesh, ours: Motions, frequencies: Array) -> Curves:
    """Amplitudes per metre of wave, and the share of the wave's slope that drives roll."""
    with tempfile.TemporaryDirectory() as folder:
        export_gdf(mesh, path := Path(folder) / "gulet.gdf")
        hull = capytaine.load_mesh(path)
    vessel, mass, density = ours.vessel, 1000 * mesh.displacement, 1000 * ours.loading.density
    dofs = capytaine.rigid_body_dofs(rotation_center=mesh.cog)
    lid = hull.generate_lid(z=-0.02, faces_max_radius=vessel.lwl / 48)  # against irregular frequencies
    body = capytaine.FloatingBody(hull, dofs, lid_mesh=lid, center_of_mass=mesh.cog, mass=mass)
    stiffness = body.compute_hydrostatic_stiffness(rho=density, g=GRAVITY).values
    radii = np.array([1, 1, 1, ROLL_RADIUS * vessel.bwl, PITCH_RADIUS * vessel.lwl, PITCH_RADIUS * vessel.lwl])
    solver, rows = capytaine.BEMSolver(), []
    for frequency in frequencies:
        water: dict[str, Any] = {"body": body, "omega": frequency, "rho": density, "g": GRAVITY}
        radiated = [solver.solve(capytaine.RadiationProblem(radiating_dof=dof, **water)).forces for dof in dofs]
        impedance = stiffness - frequency**2 * mass * np.diag(radii**2)
        impedance = impedance - np.array([[forces[dof] for forces in radiated] for dof in dofs])
        row = {}
        for course, (_, direction) in COURSES.items():
            problem = capytaine.DiffractionProblem(wave_direction=direction, **water)
            incident, scattered = capytaine.bem.airy_waves.froude_krylov_force(problem), solver.solve(problem).forces
            force = np.array([incident[dof] + scattered[dof] for dof in dofs])
            motion = np.linalg.solve(impedance, force)
            row["heave", course] = abs(motion[HEAVE] - (vessel.middle[0] - mesh.cog[0]) * motion[PITCH])
            row["pitch", course] = np.degrees(abs(motion[PITCH]))
            rise = motion[HEAVE] - (ours.place_x - mesh.cog[0]) * motion[PITCH]
            row["vertical_acceleration", course] = frequency**2 * abs(rise)
        # The moment that is left when she sways and yaws freely depends on neither roll inertia nor roll damping.
        free = [SWAY, YAW]
        moment = force[ROLL] - impedance[ROLL, free] @ np.linalg.solve(impedance[np.ix_(free, free)], force[free])
        row["slope", "beam"] = abs(moment) / (stiffness[ROLL, ROLL] * wave_number(frequency))
        rows.append(row)
    return {key: np.array([row[key] for row in rows]) for key in rows[0]}


def own_curves(ours: Motions) -> Curves:
    curves = {
        (name, course): np.abs(ours.response_functions[name][0, list(COURSES).index(course)]) for name, course in CURVES
    }
    tuning = ours.frequencies * ours.vessel.roll_period / (2 * np.pi)
    steady = np.radians(np.abs(ours.response_functions["roll"][0, 1])) / wave_number(ours.frequencies)
    return {**curves, ("slope", "beam"): steady * np.hypot(1 - tuning**2, 2 * ours.vessel.roll_damping * tuning)}


def significant(amplitudes: Array, sea: Sea, frequencies: Array = FREQUENCIES) -> float:
    """Both sets of curves are integrated alike, over the frequencies that were solved."""
    fine = np.linspace(frequencies[0], frequencies[-1], 1001)
    spectrum = CubicSpline(frequencies, amplitudes)(fine) ** 2 * sea.density(fine)
    return float(2 * np.sqrt(spectrum.sum() * (fine[1] - fine[0])))


def draw(own: Curves, peer: Curves, path: Path) -> None:
    from matplotlib.figure import Figure

    from exporters.plots.common import COLOURS, save_plot, style_axes

    plot = Figure(figsize=(14, 6), layout="constrained")
    for axes, key in zip(plot.subplots(2, 4).flat, own, strict=False):
        axes.plot(FREQUENCIES, own[key], color=COLOURS[0], label="hullgen")
        axes.plot(FREQUENCIES, peer[key], "o--", markersize=3, color=COLOURS[1], label="Capytaine")
        style_axes(axes, "Wave frequency (rad/s)", "{} in {} seas".format(*key).replace("_", " "))
    plot.axes[0].legend()
    plot.axes[-1].remove()
    save_plot(plot, path)


def papers_slope(frequency: Array, ship: Motions, aft: float = 0.6) -> Array:
    """The share of the wave's slope that drives roll in Jensen, Mansour and Olsen's two prisms, in beam seas."""
    vessel, density = ship.vessel, 1000 * ship.loading.density
    narrowing = (vessel.cwp - aft) / (1 - aft)
    moment = np.zeros_like(frequency)
    for share, breadth in (aft, vessel.bwl), (1 - aft, narrowing * vessel.bwl):
        ratio, area = breadth / vessel.draft, vessel.cb / vessel.cwp * breadth * vessel.draft
        if ratio >= 3:
            a, b, d = 0.256 * ratio - 0.286, -0.11 * ratio - 2.55, 0.033 * ratio - 1.419
        else:
            a, b, d = -3.94 * ratio + 13.69, -2.12 * ratio - 1.89, 1.16 * ratio - 7.97
        fit = a * np.exp(b * frequency**-1.3) * frequency**d
        damping = density * area * breadth**2 * np.sqrt(2 * GRAVITY / breadth) * fit
        moment += share * vessel.lwl * GRAVITY * np.sqrt(density * damping / frequency)
    return moment / (1000 * ship.loading.displacement * GRAVITY * ship.gm * wave_number(frequency))


def compare_ship() -> None:
    hull = hullgen.generate(82.8, 0.67, family="form", beam=19.2, draft=6, depth=9, cm=0.97, cwp=0.8, lcb=0)
    loading = hullgen.simple_loading(hull, kg=hullgen.compute_hydrostatics(hull).kmt - 2)
    frequencies = np.r_[3, 6:25, 26:33:2] / 20
    ours = predict_motions(hull, loading, speeds=0, headings=[0, 90], frequencies=frequencies)
    mesh = panel_mesh(hull, loading, panels=1000)
    own, peer = own_curves(ours), solve(mesh, ours, frequencies)
    print(f"{mesh.panels} panels; GM {ours.gm:.2f} m, roll period {ours.vessel.roll_period:.1f} s")
    seas = [make_sea(wave_height=1, peak_period=period, spreading="none") for period in (7, 9, 11, 14)]
    print("Significant amplitudes against Capytaine's, at peak periods of", *(sea.peak_period for sea in seas))
    for key in CURVES:
        ratios = [significant(own[key], sea, frequencies) / significant(peer[key], sea, frequencies) for sea in seas]
        print(f"{', '.join(key)}:", *(f"{ratio - 1:+.0%}" for ratio in ratios))
    print("Share of the slope that drives roll\nrad/s, Capytaine, hullgen, the paper")
    table = np.column_stack([frequencies, peer["slope", "beam"], own["slope", "beam"], papers_slope(frequencies, ours)])
    print(table[np.isin(frequencies, (0.15, 0.4, 0.6, 0.8))].round(2))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plot", type=Path)
    parser.add_argument("--ship", action="store_true")
    options = parser.parse_args()
    capytaine.set_logging("ERROR")
    if options.ship:
        compare_ship()
        return
    hull = hullgen.generate(lwl=24, cp=0.62)
    headings = [heading for heading, _ in COURSES.values()]
    ours = predict_motions(hull, speeds=0, headings=headings, frequencies=FREQUENCIES)
    mesh, finer = panel_mesh(hull), panel_mesh(hull, panels=2 * PANELS)
    print(f"Capytaine {capytaine.__version__}; {mesh.displacement:.1f} t, G at {mesh.cog}, GM {ours.gm:.3f} m")
    print(f"{mesh.panels} panels of {mesh.volume:.2f} m^3")
    own, peer = own_curves(ours), solve(mesh, ours, FREQUENCIES)

    print("\nhullgen / Capytaine, in m, degrees and m/s^2 per m\nrad/s", *(f"{', '.join(key):>13}" for key in own))
    for index in np.flatnonzero(np.isin(FREQUENCIES, TABLED)):
        print(f"{FREQUENCIES[index]:5.1f}", *(f"{own[key][index]:6.2f} /{peer[key][index]:5.2f}" for key in own))
    for key in CURVES:
        peaks = " / ".join(f"{each[key].max():.2f} at {FREQUENCIES[each[key].argmax()]:g}" for each in (own, peer))
        print(f"{', '.join(key)}: peak {peaks}")
    for sea in SEAS:
        print(f"\nSignificant amplitudes in {sea.name}")
        for key in CURVES:
            first, second = significant(own[key], sea), significant(peer[key], sea)
            print(f"{', '.join(key)}: {first:.3f} / {second:.3f}, {first / second - 1:+.0%}")
    if options.plot:
        draw(own, peer, options.plot)

    again = solve(finer, ours, np.array(CHECKED))
    print(f"\nWith {finer.panels} panels, the greatest change at {CHECKED} rad/s, as a share of each curve's peak:")
    for key, values in again.items():
        print(
            f"{', '.join(key)}: {np.abs(values - peer[key][np.isin(FREQUENCIES, CHECKED)]).max() / peer[key].max():.1%}"
        )


if __name__ == "__main__":
    main()

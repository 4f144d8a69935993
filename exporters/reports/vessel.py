"""What report.html says of a whole vessel, before the figures of her hull."""

from exporters.documents import html_page as html
from exporters.plots.scene import vessel_meshes
from exporters.plots.shading import mesh_pixels, png
from exporters.reports import viewer
from hullgen.vessel.vessel import Vessel

STYLE = viewer.STYLE


def vessel_view(vessel: Vessel) -> str:
    meshes = vessel_meshes(vessel)
    still = html.image(
        png(mesh_pixels(meshes, bearing=62, elevation=9, width=900)), "The vessel from the starboard bow"
    )
    return viewer.viewer(meshes, vessel.hull, vessel.upright(), still)

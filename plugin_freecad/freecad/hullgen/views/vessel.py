"""The vessel in the tree."""

from freecad.hullgen.views.base import View


class VesselView(View):
    icon = "vessel"

"""Files that hullgen writes."""

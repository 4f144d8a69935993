import pytest

from tests.plugin_freecad.harness_session import close_shared_sessions, find_programs, unavailable

PROGRAMS = find_programs()


@pytest.fixture(scope="session", params=list(PROGRAMS))
def freecad_program(request):
    """The command line of each FreeCAD's console program."""
    if PROGRAMS[request.param] is None:
        unavailable("FreeCAD is not installed: no freecadcmd on PATH")
    yield PROGRAMS[request.param]
    close_shared_sessions()

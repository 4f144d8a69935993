import pytest

from tests.plugin_freecad.harness_session import close_shared_sessions, find_programs, unavailable

PROGRAMS = find_programs()


@pytest.fixture(scope="session", autouse=True)
def shared_sessions():
    """Each FreeCAD runs on to the end, since a worker comes back to it with every file."""
    yield
    close_shared_sessions()


@pytest.fixture(params=list(PROGRAMS))
def freecad_program(request):
    """The command line of each FreeCAD's console program."""
    if PROGRAMS[request.param] is None:
        unavailable("FreeCAD is not installed: no freecadcmd on PATH")
    return PROGRAMS[request.param]


@pytest.fixture(scope="session")
def made_once(tmp_path_factory, request):
    """Gives the folder that `fill(folder)` has filled, once for every FreeCAD and xdist worker. Only read it."""
    import fcntl  # Windows has none, and no harness either

    root = tmp_path_factory.getbasetemp()
    root = root.parent if hasattr(request.config, "workerinput") else root

    def folder_of(fill):
        folder, done = root / fill.__name__, root / f"{fill.__name__}.done"
        with (root / f"{fill.__name__}.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not done.exists():
                folder.mkdir(exist_ok=True)
                fill(folder)
                done.touch()
        return folder

    return folder_of

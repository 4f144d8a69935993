"""Starting a real FreeCAD, and having it call functions. harness_inside.py is the other end."""

import contextlib
import inspect
import os
import pickle
import shlex
import shutil
import signal
import subprocess
import tempfile
import time
from importlib.util import find_spec
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parents[2]
# These run without compiled parts, so any Python can borrow them from the test environment.
TEST_PACKAGES = ("pytest", "_pytest", "py", "pluggy", "iniconfig", "packaging", "pygments", "pypdf")
WORKBENCH_PACKAGES = (
    "trimesh",
    "ezdxf",
    "fontTools",
    "pyparsing",
    "typing_extensions",
    "openpyxl",
    "et_xmlfile",
    "reportlab",
    "charset_normalizer",
    "tomlkit",
)

# The Start page ends FreeCAD 0.20 when root runs it, and the desktop's file dialogs cannot be driven from Qt.
# FreeCAD 0.20 spends more on the navigation cube than on all the rest of a new document.
PREFERENCES = """<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
<FCParamGroup Name="General">
<FCText Name="AutoloadModule">PartWorkbench</FCText><FCBool Name="ShowSplasher" Value="0"/>
</FCParamGroup>
<FCParamGroup Name="Dialog"><FCBool Name="DontUseNativeDialog" Value="1"/></FCParamGroup>
<FCParamGroup Name="View">
<FCBool Name="UseNavigationAnimations" Value="0"/><FCBool Name="ShowNaviCube" Value="0"/>
</FCParamGroup>
<FCParamGroup Name="Document"><FCBool Name="AutoSaveEnabled" Value="0"/></FCParamGroup>
<FCParamGroup Name="Mod"><FCParamGroup Name="Start"><FCBool Name="ShowOnStartup" Value="0"/></FCParamGroup>
</FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""
START = """import sys
sys.path.append({packages!r})
import types
sys.modules["tests"] = types.ModuleType("tests")
sys.modules["tests"].__path__ = [{tests!r}]
from tests.plugin_freecad.harness_inside import serve
serve({folder!r})
"""
_shared = {}


def find_programs():
    """Each FreeCAD's console program by its test id; None stands for a FreeCAD that is not installed."""
    found = shutil.which("freecadcmd") or shutil.which("FreeCADCmd")
    named = [shlex.split(line) for line in os.environ.get("HULLGEN_TEST_FREECADS", "").split(";") if line.strip()]
    programs = {"installed": (found,) if found else None} if found or not named else {}
    for number, (first, *rest) in enumerate(named, 1):
        programs[f"extra{number}"] = (str(CHECKOUT / first) if (CHECKOUT / first).is_file() else first, *rest)
    return programs


def unavailable(reason):
    if os.environ.get("HULLGEN_REQUIRE_FREECAD"):
        pytest.fail(f"{reason}, and HULLGEN_REQUIRE_FREECAD is set", pytrace=False)
    pytest.skip(reason)


def environment_for(home):
    """The environment of a FreeCAD that keeps all its files in `home`."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "XDG_", "FREECAD_"))}
    kept.pop("WAYLAND_DISPLAY", None)
    mounts = [Path(pytest.__file__).resolve().parents[1], CHECKOUT.parent / "shared"]
    return kept | {
        "HOME": str(home),
        "FREECAD_USER_HOME": str(home),
        "XDG_RUNTIME_DIR": str(home),
        "PATH": os.defpath + os.pathsep + os.environ["PATH"],  # or FreeCAD takes the test environment for its Python
        "LC_ALL": "C.UTF-8",
        "OMP_NUM_THREADS": "1",
        "OPENBLAS_NUM_THREADS": "1",
        "HULLGEN_TEST_MOUNTS": ":".join(str(folder) for folder in mounts if folder.is_dir()),
    }


class Session:
    """One running FreeCAD. `home` is its user folder; without one, it gets a new one with the checkout in Mod/."""

    def __init__(self, program, window=False, home=None, packages=WORKBENCH_PACKAGES):
        if window and not shutil.which("Xvfb"):
            unavailable("Xvfb is not installed")
        self.folder = Path(tempfile.mkdtemp(prefix="hullgen-freecad-"))
        self.processes = []
        if home is None:
            home = self.folder / "home"
            (home / "Mod").mkdir(parents=True, mode=0o700)
            (home / "Mod/hullgen").symlink_to(CHECKOUT)
        self._lend((*TEST_PACKAGES, *packages))
        places = {"packages": self.folder / "packages", "tests": CHECKOUT / "tests", "folder": self.folder}
        (self.folder / "start.FCMacro").write_text(START.format(**{key: str(at) for key, at in places.items()}))
        (self.folder / "user.cfg").write_text(PREFERENCES)
        environment = environment_for(home) | {"XDG_RUNTIME_DIR": str(self.folder)}
        if window:
            environment |= {"DISPLAY": self._start_display(), "QT_QPA_PLATFORM": "xcb"}
            console = Path(program[-1])
            program = (*program[:-1], str(console.with_name(console.name.replace("cmd", "").replace("Cmd", ""))))
        options = ["-u", self.folder / "user.cfg", "--log-file", self.folder / "log", self.folder / "start.FCMacro"]
        with (self.folder / "stdout").open("ab") as output, (self.folder / "stderr").open("ab") as errors:
            self._start(
                [*program, *options],
                env=environment,
                cwd=self.folder,
                stdin=subprocess.PIPE,
                stdout=output,
                stderr=errors,
            )

    def _lend(self, packages):
        (self.folder / "packages").mkdir()
        for spec in filter(None, map(find_spec, packages)):
            source = Path(spec.origin).resolve()
            source = source.parent if spec.submodule_search_locations else source
            for path in (source, *source.parent.glob(f"{spec.name.lower()}-*.dist-info")):
                (self.folder / "packages" / path.name).symlink_to(path)

    def _start(self, command, **options):
        self.processes.append(subprocess.Popen(command, start_new_session=True, **options))
        return self.processes[-1]

    def _start_display(self):
        command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1600x1000x24", "-nolisten", "tcp", "-terminate", "60"]
        server = self._start(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        with server.stdout as output:
            return f":{int(output.readline())}"

    def call(self, function, seconds=120, **arguments):
        """Run a module-level function inside FreeCAD, and return what it returns."""
        __tracebackhide__ = True
        request, reply = self.folder / "request", self.folder / "reply"
        request.with_suffix(".new").write_bytes(pickle.dumps((inspect.getfile(function), function.__name__, arguments)))
        request.with_suffix(".new").replace(request)
        with contextlib.suppress(BrokenPipeError):  # a FreeCAD that has ended is reported below
            os.write(self.processes[-1].stdin.fileno(), b"!")
        deadline = time.monotonic() + seconds
        while not reply.exists():
            status = self.processes[-1].poll()
            if status is not None or time.monotonic() > deadline:
                if status is None:
                    self.processes[-1].send_signal(signal.SIGUSR1)  # prints where it is stuck
                    time.sleep(0.5)
                cause = f"took more than {seconds} s" if status is None else f"ended with status {status}"
                last = (self.folder / "stderr").read_text(errors="replace")[-4000:]
                self.close()
                pytest.fail(f"FreeCAD {cause}:\n{last}", pytrace=False)
            time.sleep(0.01)
        outcome, value, output = pickle.loads(reply.read_bytes())
        reply.unlink()
        print(output, end="")
        if outcome == "skipped":
            pytest.skip(value)
        if outcome == "failed":
            pytest.fail(value, pytrace=False)
        return value

    def close(self):
        while self.processes:
            process = self.processes.pop()
            if process.poll() is None:
                # Xvfb is asked, so that it clears its socket away.
                os.killpg(process.pid, signal.SIGTERM if process.args[0] == "Xvfb" else signal.SIGKILL)
            process.wait()
            if process.stdin:
                process.stdin.close()
        shutil.rmtree(self.folder, ignore_errors=True)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()


def shared_session(program, window):
    """The long-lived FreeCAD of this kind, started anew if a test ended the last one."""
    if (program, window) not in _shared or not _shared[program, window].processes:
        _shared[program, window] = Session(program, window)
    return _shared[program, window]


def close_shared_sessions():
    while _shared:
        _shared.popitem()[1].close()

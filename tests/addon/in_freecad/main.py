"""FreeCAD runs this file. It runs pytest, and ends FreeCAD with pytest's exit status."""

import json
import os
import sys
import traceback
from pathlib import Path

import FreeCAD as App


def main():
    status = 1
    try:
        sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
        sys.path.append(os.environ["LENT"])
        os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
        import pytest

        here = str(Path(__file__).parent)
        options = ["-q", "-c", os.devnull, "--rootdir", here, "--confcutdir", here, "-p", "no:cacheprovider"]
        options += [
            "-o",
            f"faulthandler_timeout={os.environ['PATIENCE']}",
            "-o",
            "faulthandler_exit_on_timeout=true",
        ]  # Where it hangs.
        status = pytest.main([*options, "--tb=short", "--durations=5", *json.loads(os.environ["TESTS"])])
    except BaseException:
        traceback.print_exc()
    finally:
        sys.stdout.flush()
        os._exit(status)


if App.GuiUp:
    from PySide import QtCore

    QtCore.QTimer.singleShot(0, main)
else:
    main()

"""Open a folder of the course in JupyterLab."""

import os
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote


def lab_options(folder: Path) -> list[str]:
    """JupyterLab's options: serve `folder` to this computer alone, and open its first chapter."""
    options = [
        f"--ServerApp.root_dir={folder.resolve()}",
        "--ServerApp.ip=127.0.0.1",
        "--ServerApp.log_level=ERROR",  # so that the address to open is not lost among notices
        "--ServerApp.kernel_websocket_connection_class=beamlib.view.connection.PromptConnection",
        f"--LabApp.app_settings_dir={Path(__file__).resolve().parent / 'lab_settings'}",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    chapters = sorted(
        (folder / "notebooks").glob("[0-9][0-9]-*.ipynb"), key=lambda path: (path.name[:2], len(path.name))
    )
    if chapters:  # of "01-shaft-whirl.ipynb" and its copies, the one with the shortest name
        options.append(f"--LabApp.default_url=/lab/tree/notebooks/{quote(chapters[0].name)}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # as in a container, where there is no other user
        options.append("--allow-root")
    return options


def open_lab(folder: Path, extra: Sequence[str] = ()) -> None:
    """Run JupyterLab on `folder` until it is stopped. An option in `extra` replaces ours of the same name."""
    from jupyter_core.paths import jupyter_data_dir

    # The course keeps its own settings, so that one made for other work cannot turn the token off.
    os.environ["JUPYTER_CONFIG_DIR"] = str(Path(jupyter_data_dir()) / "beamlib")
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"  # the kernel is this Python, which has beamlib

    from jupyterlab.labapp import LabApp

    given = {_name(option) for option in extra}
    print("Starting JupyterLab. Leave this window open while you work; press Ctrl+C twice to stop.", flush=True)
    LabApp.launch_instance([option for option in lab_options(folder) if _name(option) not in given] + list(extra))


def _name(option: str) -> str:
    """The last word of an option's name: "ip", for both --ip=... and --ServerApp.ip=..."""
    return option.partition("=")[0].lstrip("-").rpartition(".")[2].replace("-", "_")

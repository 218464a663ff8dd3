"""Fresh installs of this checkout, each in a virtual environment of its own."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RELEASE = "13949b9"
PIP = [sys.executable, "-m", "pip", "--quiet"]
PINNED = {
    "PIP_CONSTRAINT": str(ROOT / "constraints.txt")
}  # unlike the flag, this reaches the build


def copy_of_checkout(folder: Path) -> Path:
    """Building in a copy keeps a compiled build's leftovers out of the next one."""
    clutter = shutil.ignore_patterns(".*", "build", "dist", "*.egg-info", "__pycache__")
    return Path(shutil.copytree(ROOT, folder, ignore=clutter))


def copy_of_commit(folder: Path, commit: str) -> Path:
    folder.mkdir(parents=True)
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True)
    if archive.returncode:
        sys.exit(f"this needs a clone with the commit {commit} in its history")
    subprocess.run(["tar", "-x"], cwd=folder, input=archive.stdout, check=True)
    return folder


def build_wheel(folder: Path, commit: str = "", **environment: str) -> Path:
    source = folder / "source"
    source = copy_of_commit(source, commit) if commit else copy_of_checkout(source)
    command = [*PIP, "wheel", "--no-deps", "--wheel-dir", str(folder), str(source)]
    subprocess.run(command, check=True, env=os.environ | PINNED | environment)
    return next(folder.glob("stepsat-*.whl"))


def install(folder: Path, *requirements: str, **environment: str) -> Path:
    """Returns the folder that the commands are in."""
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", str(folder)], check=True)
    target = ["--python", str(folder / "bin" / "python")]
    command = [*PIP, *target, "install", *requirements]
    subprocess.run(command, check=True, env=os.environ | PINNED | environment)
    return folder / "bin"

"""Publishes sdof as a folder that needs no .NET, and archives that folder."""
import os
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import sdof_notices

REPOSITORY = Path(__file__).resolve().parents[2]

# Kept apart from the checkout's own build, whose restored packages are for no one platform.
ARTIFACTS = REPOSITORY / "obj" / "packaging"

# Each tag names the oldest system that the runtime's own libraries load on.
WHEEL_TAGS = {
    "linux-x64": "manylinux_2_27_x86_64",
    "linux-arm64": "manylinux_2_27_aarch64",
    "win-x64": "win_amd64",
    "osx-arm64": "macosx_12_0_arm64",
}


def version() -> str:
    """That of the whole product."""
    found = ElementTree.parse(REPOSITORY / "Directory.Build.props").findtext(".//Version")
    if found is None:
        sys.exit("error: Directory.Build.props has no <Version>.")
    return found


def this_platform() -> str:
    """The runtime identifier that suits the running Python."""
    name = sysconfig.get_platform()
    if name.startswith("macosx") and sys.platform == "darwin":
        name = f"macosx-{os.uname().machine}"
    known = {"linux-x86_64": "linux-x64", "linux-aarch64": "linux-arm64", "win-amd64": "win-x64", "macosx-arm64": "osx-arm64"}
    if name not in known:
        sys.exit(f"error: sdofsuite has no build for {name}. Its platforms are {', '.join(WHEEL_TAGS)}.")
    return known[name]


def publish(rid: str, scratch: Path) -> Path:
    """Builds the program under `scratch`, and gives its folder."""
    dotnet = shutil.which("dotnet")
    if dotnet is None:
        sys.exit("error: building sdof needs the .NET 10 SDK, and there is no dotnet on the path. Install the SDK, or install a ready wheel.")

    program = scratch / "program"
    command = [
        dotnet, "publish", "src/SdofSuite.Cli", "--configuration", "Release", "--runtime", rid, "--self-contained",
        "--output", str(program), "--nologo", "--verbosity", "quiet", "-nodeReuse:false",
        "--artifacts-path", str(ARTIFACTS), f"-p:RuntimeIdentifiers={rid}", "-p:RunAnalyzers=false",
    ]
    if subprocess.run(command, cwd=REPOSITORY, stdout=sys.stderr).returncode != 0:
        sys.exit(f"error: dotnet could not build sdof for {rid}. Its messages are above.")

    for unused in [*program.glob("*.pdb"), *program.glob("*.xml")]:
        unused.unlink()
    shutil.copy(REPOSITORY / "LICENSE", program)
    sdof_notices.write(program, ARTIFACTS / "obj" / "SdofSuite.Cli" / "project.assets.json")
    return program


def mode_of(file: Path) -> int:
    """The permissions to record, which a Windows machine could not read from the file."""
    return 0o755 if file.name in ("sdof", "createdump") else 0o644


def files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts)


def write_archive(program: Path, rid: str, folder: Path) -> Path:
    """A zip for Windows, and a tar.gz for the others. Each unpacks into one folder."""
    stem = f"sdof-{version()}-{rid}"
    members = {f"{stem}/{file.relative_to(program).as_posix()}": file for file in files_in(program)}
    if rid.startswith("win"):
        path = folder / f"{stem}.zip"
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as zipped:
            for name, file in members.items():
                zipped.write(file, name)
        return path

    path = folder / f"{stem}.tar.gz"
    with tarfile.open(path, "w:gz", compresslevel=6) as archive:
        for name, file in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = file.stat().st_size
            entry.mtime = int(file.stat().st_mtime)
            entry.mode = mode_of(file)
            with file.open("rb") as content:
                archive.addfile(entry, content)
    return path

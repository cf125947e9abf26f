"""The build backend of the package (PEP 517). It uses only the standard library, so that pip needs no index to build it."""
import base64
import hashlib
import stat
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

import sdof_program
from sdof_program import REPOSITORY

METADATA = """\
Metadata-Version: 2.1
Name: sdofsuite
Version: {version}
Summary: Ground motions, nonlinear SDOF analysis, fragility curves and risk, for earthquake engineers
Author: SdofSuite contributors
License: MIT
Requires-Python: >=3.10
Requires-Dist: numpy>=1.24
Requires-Dist: pandas>=1.5
Description-Content-Type: text/markdown

{description}"""

WHEEL = """\
Wheel-Version: 1.0
Generator: sdof_wheel
Root-Is-Purelib: false
Tag: {tag}
"""

ENTRY_POINTS = """\
[console_scripts]
sdof = sdofsuite_engine:main
"""

PLAIN_FILE = 0o644


class UnsupportedOperation(Exception):
    """Tells a build front end that there is no source distribution."""


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """Builds sdof for this machine, and wraps it with the package."""
    rid = sdof_program.this_platform()
    with tempfile.TemporaryDirectory() as scratch:
        return write_wheel(sdof_program.publish(rid, Path(scratch)), rid, Path(wheel_directory)).name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("The source of sdofsuite is its whole repository. Build a wheel, as with 'python -m build --wheel'.")


def write_wheel(program: Path, rid: str, folder: Path) -> Path:
    """`program` is the published folder of sdof for the platform `rid`."""
    release = f"sdofsuite-{sdof_program.version()}"
    tag = f"py3-none-{sdof_program.WHEEL_TAGS[rid]}"
    path = folder / f"{release}-{tag}.whl"
    listing = f"{release}.dist-info/RECORD"
    lines = []
    with zipfile.ZipFile(path, "w") as wheel:
        for name, content, mode in [*_package(program), *_description(f"{release}.dist-info", tag)]:
            _add(wheel, name, content, mode)
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
            lines.append(f"{name},sha256={digest},{len(content)}\n")
        _add(wheel, listing, "".join([*lines, f"{listing},,\n"]).encode(), PLAIN_FILE)
    return path


def _package(program: Path) -> Iterator[tuple[str, bytes, int]]:
    source = REPOSITORY / "python" / "src"
    for file in sdof_program.files_in(source):
        yield file.relative_to(source).as_posix(), file.read_bytes(), PLAIN_FILE
    for file in sdof_program.files_in(program):
        yield f"sdofsuite_engine/program/{file.relative_to(program).as_posix()}", file.read_bytes(), sdof_program.mode_of(file)


def _description(folder: str, tag: str) -> Iterator[tuple[str, bytes, int]]:
    description = (REPOSITORY / "docs" / "package.md").read_text(encoding="utf-8")
    texts = {
        "METADATA": METADATA.format(version=sdof_program.version(), description=description),
        "WHEEL": WHEEL.format(tag=tag),
        "entry_points.txt": ENTRY_POINTS,
        "LICENSE": (REPOSITORY / "LICENSE").read_text(encoding="utf-8"),
    }
    for name, text in texts.items():
        yield f"{folder}/{name}", text.encode(), PLAIN_FILE


def _add(wheel: zipfile.ZipFile, name: str, content: bytes, mode: int) -> None:
    entry = zipfile.ZipInfo(name)
    entry.create_system = 3  # Unix, whose permissions these are
    entry.external_attr = (stat.S_IFREG | mode) << 16
    wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)

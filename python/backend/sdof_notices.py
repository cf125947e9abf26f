"""Gathers the licences of the runtime and the libraries that a self-contained sdof carries."""
import json
from pathlib import Path
from xml.etree import ElementTree

FILE_NAME = "THIRD-PARTY-NOTICES.txt"


def write(program: Path, assets: Path) -> None:
    """`assets` is the project.assets.json of the build, which says where the packages are."""
    caches = [Path(folder) for folder in json.loads(assets.read_text(encoding="utf-8"))["packageFolders"]]
    libraries = json.loads((program / "sdof.deps.json").read_text(encoding="utf-8"))["libraries"]
    credits = ["sdof is built with these packages. The notices that come with them follow.", ""]
    notices: dict[str, str] = {}
    for library in (name.removeprefix("runtimepack.") for name, entry in libraries.items() if entry["type"] != "project"):
        folder = next(cache / library.lower() for cache in caches if (cache / library.lower()).is_dir())
        credits.append(f"{library}: {_credit(folder)}")
        for file in sorted(folder.iterdir()):
            if file.is_file() and file.name.upper().startswith(("LICENSE", "THIRD-PARTY-NOTICES")):
                notices.setdefault(file.read_text(encoding="utf-8-sig", errors="replace"), f"{library}: {file.name}")

    sections = [f"\n==== {source} ====\n\n{text}" for text, source in notices.items()]
    (program / FILE_NAME).write_text("\n".join([*credits, *sections]), encoding="utf-8")


def _credit(folder: Path) -> str:
    description = ElementTree.parse(next(folder.glob("*.nuspec")))
    stated = (description.findtext(f".//{{*}}{tag}") for tag in ("authors", "copyright", "license", "licenseUrl"))
    return "; ".join(text.strip() for text in stated if text)

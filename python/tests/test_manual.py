"""The notebooks and the Python examples of the manual."""
import json
import re
import shutil
import sys

import nbclient
import nbformat
import pytest
from support import REPOSITORY

PAGES = [page for page in [REPOSITORY / "README.md", *sorted(REPOSITORY.glob("docs/*.md"))] if "import sdofsuite" in page.read_text(encoding="utf-8")]


@pytest.mark.parametrize("name, column", [("wall-risk", "annual_rate"), ("test-to-fragility", "median_lower")])
def test_a_notebook_runs_and_shows_a_figure_and_a_table(name, column, tmp_path, monkeypatch):
    kernel = tmp_path / "kernels/ours/kernel.json"
    kernel.parent.mkdir(parents=True)
    kernel.write_text(json.dumps({"argv": [sys.executable, "-m", "ipykernel", "-f", "{connection_file}"], "display_name": "Ours", "language": "python"}))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))

    folder = REPOSITORY / "python/notebooks"
    notebook = nbformat.read(folder / f"{name}.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, kernel_name="ours", resources={"metadata": {"path": folder}}).execute()
    shown = [output["data"]["text/html"] for cell in notebook.cells for output in cell.get("outputs", []) if "data" in output]
    assert any("<img" in page for page in shown)
    assert f"<th>{column}</th>" in shown[-1]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_of_a_page_run(page):
    for folder in ("examples", "calibration"):
        shutil.copytree(REPOSITORY / folder, folder)
    blocks = re.findall(r"```python\n(.*?)\n```", page.read_text(encoding="utf-8"), re.DOTALL)
    ours = [block for block in blocks if "import openseespy" not in block]
    assert ours
    exec("\n".join(ours), {})

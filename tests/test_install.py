"""Installed outside the checkout, the product serves and runs with its own assets."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.browser.harness import Server, fetch

CHECKOUT = Path(__file__).parents[1]
SHIPPED = ("assets", "dashboard", "engine", "pyproject.toml", "README.md")


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as a repository of its own, so that uncommitted work is tested too."""
    folder = tmp_path_factory.mktemp("repository")
    for name in SHIPPED:
        if (CHECKOUT / name).is_dir():
            shutil.copytree(
                CHECKOUT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__")
            )
        else:
            shutil.copy(CHECKOUT / name, folder)
    git = ["git", "-C", folder, "-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for words in (["init"], ["add", "."], ["commit", "-m", "Test"]):
        subprocess.run([*git, *words], check=True, capture_output=True)
    return folder


def pip(*words):
    offline = ["--no-deps", "--no-build-isolation", "--no-index", "--quiet"]
    subprocess.run([sys.executable, "-m", "pip", *words, *offline], check=True, capture_output=True)


def files(folder):
    found = (
        path.relative_to(folder) for name in SHIPPED[:3] for path in (folder / name).rglob("*")
    )
    return {path for path in found if "__pycache__" not in path.parts}


def share_kernels(site):
    """Spare a second compilation. Numba takes a kernel only if its source file is the same."""
    for cached in (CHECKOUT / "engine").rglob("*.nb[ic]"):
        folder = site / cached.parent.relative_to(CHECKOUT)
        folder.mkdir(parents=True, exist_ok=True)
        shutil.copy(cached, folder)


def test_a_git_url_installs_every_file(repository, tmp_path):
    pip("install", "--target", tmp_path, f"git+{repository.as_uri()}")
    assert files(tmp_path) == files(repository) and (tmp_path / "bin" / "springline").exists()


def test_a_wheel_serves_and_runs(repository, tmp_path):
    pip("wheel", "--wheel-dir", tmp_path, repository)
    site = tmp_path / "site"
    pip("install", "--target", site, *tmp_path.glob("*.whl"))
    assert files(site) == files(repository)
    share_kernels(site)
    environment = {**os.environ, "PYTHONPATH": str(site)}
    here = {"env": environment, "cwd": tmp_path, "text": True}
    where = subprocess.check_output(
        [sys.executable, "-c", "import assets; print(assets.ROOT)"], **here
    )
    assert where.strip() == str(site / "assets")
    command = [sys.executable, site / "bin" / "springline"]
    result = json.loads(subprocess.check_output([*command, "run", "zhao", "--json"], **here))
    assert result["unit_cell"]["column_stress"] == pytest.approx(168.2, rel=1e-3)
    with Server(
        [*command, "serve", "--set", "name=Our own start"], cwd=tmp_path, PYTHONPATH=str(site)
    ) as server:
        assert b"Our own start" in fetch(server.url).read()
        assert fetch(f"{server.url}assets/page.js").status == 200

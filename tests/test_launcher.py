"""Starting and stopping, with as much of Windows as can be simulated elsewhere."""

import errno
import os
import signal
import subprocess
import sys
import time
from multiprocessing.process import BaseProcess

import pytest

from dashboard import bootstrap, cli
from dashboard.jobs import Pool
from tests.browser.harness import Server, fetch
from tests.slow_work import own_pid

pytestmark = pytest.mark.skipif(os.name == "nt", reason="It is simulated with POSIX signals")

AS_ON_WINDOWS = """
import asyncio, mimetypes, sys
def refuse(*_): raise NotImplementedError
asyncio.SelectorEventLoop.add_signal_handler = refuse
mimetypes.add_type("text/plain", ".js")
from dashboard.cli import main
sys.exit(main(["serve"]))
"""
LAUNCHER = f"""
import os, sys
from dashboard import bootstrap
os.setsid()
bootstrap._WINDOWS = True
bootstrap.hand_over(sys.executable, ["-c", {AS_ON_WINDOWS!r}])
"""


def test_ctrl_c_in_a_windows_console_ends_launcher_server_and_workers_quietly():
    with Server([sys.executable, "-c", LAUNCHER]) as server:
        assert fetch(f"{server.url}assets/page.js").headers.get_content_type() == "text/javascript"
        os.killpg(server.process.pid, signal.SIGINT)  # A console tells every process.
        assert server.process.wait(60) == 0
    assert server.log.splitlines() == [f"Springline is at {server.url}"]


def test_a_worker_that_windows_no_longer_lets_us_kill_is_closed_all_the_same(monkeypatch):
    def denied(process):
        raise PermissionError(errno.EACCES, "Access is denied")

    pool = Pool(1)
    os.kill(pool.submit(own_pid).future.result(60), signal.SIGKILL)
    monkeypatch.setattr(BaseProcess, "kill", denied)
    pool.close()
    assert not pool.workers[0].alive


def test_an_idle_worker_gives_its_memory_back_and_is_replaced():
    pool = Pool(1, idle=0.2)
    first, deadline = pool.submit(own_pid).future.result(60), time.monotonic() + 60
    while pool.workers[0].alive and time.monotonic() < deadline:
        time.sleep(0.05)
    assert pool.submit(own_pid).future.result(60) != first
    pool.close()


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({"PYTHONIOENCODING": "cp1252"}, "sigma'v <= 5 kN/m³ -1 é".encode("cp1252")),
        ({"PYTHONIOENCODING": "ascii"}, b"sigma'v <= 5 kN/m3 -1 e"),
        ({"LC_ALL": "C", "PYTHONUTF8": "0"}, "σ′v ≤ 5 kN/m³ −1 é".encode()),
    ],
)
def test_what_a_code_page_lacks_is_spelt_out(settings, expected):
    words = ascii("σ′v ≤ 5 kN/m³ −1 é")
    script = f"from dashboard.console import prepare_streams as p; p(); print({words}, end='')"
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONIOENCODING"} | settings
    assert subprocess.check_output([sys.executable, "-c", script], env=environment) == expected


def test_windows_word_for_a_closed_pipe_is_understood(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    assert cli.is_closed_pipe(OSError(errno.EINVAL, "Invalid argument"))
    assert not cli.is_closed_pipe(OSError(errno.EINVAL, "Invalid argument", "a?.pdf"))


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    """An empty checkout, in which installing only takes note of itself."""
    for name in ("requirements.txt", "pyproject.toml"):
        (tmp_path / name).touch()
    installs = []
    monkeypatch.setattr(bootstrap, "CHECKOUT", tmp_path)
    monkeypatch.setattr(bootstrap, "_install", lambda *arguments: installs.append(arguments))
    return installs


def test_an_environment_whose_python_has_gone_is_made_again(checkout, capsys):
    python = bootstrap.environment("requirements.txt")
    bootstrap.environment("requirements.txt")
    assert len(checkout) == 1
    python.unlink()
    python.symlink_to(python.with_name("uninstalled"))
    assert subprocess.call([bootstrap.environment("requirements.txt"), "-c", ""]) == 0
    assert len(checkout) == 2 and "has gone" in capsys.readouterr().out


def test_an_intel_mac_is_told_before_anything_is_installed(checkout, monkeypatch):
    monkeypatch.setattr(bootstrap.platform, "system", lambda: "Darwin")
    monkeypatch.setattr(bootstrap.platform, "machine", lambda: "x86_64")
    with pytest.raises(SystemExit, match="Intel Macs are not supported"):
        bootstrap.environment("requirements.txt")
    assert not checkout


def test_an_installation_shows_its_steps(tmp_path, capsys):
    said = [
        "Collecting numba==0.68.1 (from -r x)",
        "  Using cached n.whl",
        "Installing collected: a, b",
    ]
    python = tmp_path / "python"
    python.write_text("#!/bin/sh\n" + "".join(f"echo '{line}'\n" for line in said))
    python.chmod(0o755)
    bootstrap._install(python, "requirements.txt")
    steps = capsys.readouterr().out.splitlines()[1:]
    assert steps == [
        "  Collecting numba==0.68.1",
        "  Unpacking 2 packages, which is the longest step",
    ]

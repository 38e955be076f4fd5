"""An installed Firefox through Marionette, its own protocol, since Playwright cannot drive it."""

import itertools
import json
import socket
import subprocess
import time

from tests.browser.harness import free_port

PATIENCE = 90
ENTER = "\ue007"
FINDERS = """
const all = (selector, root = document) => [
    ...root.querySelectorAll(selector),
    ...[...root.querySelectorAll("*")].filter((e) => e.shadowRoot)
        .flatMap((e) => all(selector, e.shadowRoot)),
];
const seen = (found) => [...found].find((e) => e.checkVisibility());
const $ = (selector) =>
    seen(document.querySelectorAll(selector)) ?? seen(all(selector)) ?? all(selector)[0];
"""


class Firefox:
    """One headless window that can reach loopback and nothing else."""

    def __init__(self, program, folder):
        port, self._numbers, self.folder = free_port(), itertools.count(), folder
        preferences = {
            "marionette.port": port,
            "network.dns.disabled": True,
            "network.captive-portal-service.enabled": False,
            "network.connectivity-service.enabled": False,
            "devtools.console.stdout.content": True,
            "browser.download.folderList": 2,
            "browser.download.dir": str(folder),
        }
        lines = (f"user_pref({json.dumps(k)}, {json.dumps(v)});" for k, v in preferences.items())
        (folder / "user.js").write_text("\n".join(lines))
        with (folder / "log").open("w") as log:
            command = [program, "--headless", "--marionette", "--no-remote", "--profile", folder]
            self._process = subprocess.Popen(command, stdout=log, stderr=subprocess.STDOUT)
        try:
            self._stream = self._connect(port)
            self._read()
            self.call("WebDriver:NewSession", capabilities={})
            self.call("WebDriver:SetWindowRect", width=1440, height=990)
        except BaseException:
            self.close()
            raise

    @property
    def errors(self):
        """What our page threw or logged as an error."""
        lines = (self.folder / "log").read_text(errors="replace").splitlines()
        return [line for line in lines if line.startswith("JavaScript error: http")]

    def call(self, command, **parameters):
        body = json.dumps([0, next(self._numbers), command, parameters]).encode()
        self._stream.write(b"%d:%b" % (len(body), body))
        self._stream.flush()
        *_, error, result = self._read()
        assert not error, error
        return result.get("value") if isinstance(result, dict) else result

    def run(self, expression):
        """The value of an expression, in which `$` finds an element in the page or in a block."""
        script = f"{FINDERS} return {expression};"
        return self.call("WebDriver:ExecuteScript", script=script, args=[])

    def until(self, expression):
        deadline = time.monotonic() + PATIENCE
        while not (value := self.run(expression)):
            assert time.monotonic() < deadline, expression
            time.sleep(0.05)
        return value

    def settle(self):
        self.until("document.getElementById('results').ariaBusy === 'false'")

    def open(self, address):
        self.call("WebDriver:Navigate", url=address)
        self.settle()

    def click(self, selector):
        self.call("WebDriver:ElementClick", id=self._find(selector))
        self.settle()

    def type(self, selector, text, *, over=True):
        self.run(f"{json.dumps(over)} && $({json.dumps(selector)}).select()")
        self.call("WebDriver:ElementSendKeys", id=self._find(selector), text=text)
        self.settle()

    def close(self):
        self._process.terminate()
        self._process.wait(30)

    def _find(self, selector):
        return next(iter(self.until(f"$({json.dumps(selector)})").values()))

    def _connect(self, port):
        deadline = time.monotonic() + PATIENCE
        while True:
            try:
                return socket.create_connection(("127.0.0.1", port), PATIENCE).makefile("rwb")
            except ConnectionRefusedError:
                if time.monotonic() > deadline or self._process.poll() is not None:
                    raise
                time.sleep(0.2)

    def _read(self):
        digits = b"".join(iter(lambda: self._stream.read(1) or b":", b":"))
        return json.loads(self._stream.read(int(digits)))

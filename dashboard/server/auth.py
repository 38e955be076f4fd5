"""One shared password, for the page, its socket and the downloads."""

import asyncio
import hashlib
import hmac
import math
import time
from typing import Any

from bokeh.server.auth_provider import AuthProvider
from tornado.web import RequestHandler

from dashboard.render.html import TEMPLATES

__all__ = ["Attempts", "SharedPassword"]

_COOKIE = "springline"
_DAYS = 30
_PATIENCE_SECONDS = 10
"""A password that would wait longer for its turn is refused unread."""


class SharedPassword(AuthProvider):
    """The cookie's key comes from the password, so that every instance accepts it unaided."""

    def __init__(self, password: str) -> None:
        self.password = password
        self.secret = hashlib.scrypt(password.encode(), salt=b"springline", n=2**14, r=8, p=1).hex()
        super().__init__()

    @property
    def get_user(self) -> Any:
        return _visitor

    @property
    def get_login_url(self) -> Any:
        # Panel makes this relative, so it works under any prefix; the query keeps the link.
        return lambda handler: f"/login?{handler.request.query}"

    @property
    def routes(self) -> list[tuple[Any, ...]]:
        return [("/login", _Login, {"password": self.password, "attempts": Attempts()})]


class Attempts:
    """Wrong passwords, which make the next one wait, whether that is right or wrong.

    An address has three free tries, then waits 1, 2, 4 and 8 s. A proxy's header gives the address
    and can be forged, so after thirty wrong ones from anywhere, one a second is heard in all.
    """

    _FORGOTTEN_SECONDS = 600

    def __init__(self) -> None:
        self._wrong: dict[str | None, tuple[int, float]] = {}
        """How many, and when the last was; None stands for every address."""

    def wait(self, address: str, now: float) -> float:
        """Seconds until a password from this address may be read."""
        waits = [0.0]
        for key, free, longest in ((address, 3, 8), (None, 30, 1)):
            count, last = self._wrong.get(key, (0, 0.0))
            if count >= free:
                waits.append(last + min(2 ** min(count - free, 3), longest) - now)
        return max(waits)

    def add_wrong(self, address: str, now: float) -> None:
        recent = now - self._FORGOTTEN_SECONDS
        self._wrong = {key: seen for key, seen in self._wrong.items() if seen[1] > recent}
        for key in (address, None):
            self._wrong[key] = self._wrong.get(key, (0, 0.0))[0] + 1, now


def _visitor(handler: RequestHandler) -> str | None:
    return "visitor" if handler.get_signed_cookie(_COOKIE, max_age_days=_DAYS) else None


class _Login(RequestHandler):
    def initialize(self, password: str, attempts: Attempts) -> None:
        self._password, self._attempts = password, attempts

    def get(self) -> None:
        self._ask(200, "")

    def _ask(self, status: int, problem: str) -> None:
        self.set_status(status)
        self.finish(TEMPLATES.get_template("login.html").render(problem=problem))

    async def post(self) -> None:
        address, deadline = str(self.request.remote_ip), time.monotonic() + _PATIENCE_SECONDS
        while wait := self._attempts.wait(address, time.monotonic()):
            if time.monotonic() + wait > deadline:
                self.set_header("Retry-After", math.ceil(wait))
                self._ask(429, "There have been too many wrong passwords. Wait, then try again.")
                return
            await asyncio.sleep(wait)
        given = self.get_body_argument("password", "", strip=False)
        if not hmac.compare_digest(given.encode(), self._password.encode()):
            self._attempts.add_wrong(address, time.monotonic())
            self._ask(401, "That is not the password.")
            return
        secure = self.request.protocol == "https"
        self.set_signed_cookie(_COOKIE, "in", _DAYS, httponly=True, samesite="Lax", secure=secure)
        self.redirect(f"./?{self.request.query}", status=303)

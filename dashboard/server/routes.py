"""The routes beside the page."""

from typing import Any

from tornado.web import RequestHandler, StaticFileHandler

import assets
from dashboard.server.downloads import Download

__all__ = ["ROUTES"]


class _Health(RequestHandler):
    def get(self) -> None:
        self.set_header("Cache-Control", "no-store")
        self.finish({"status": "ok"})

    def head(self) -> None:
        self.finish()


class _Assets(StaticFileHandler):
    def get_cache_time(self, *_: Any) -> int:
        return 300


ROUTES: list[tuple[Any, ...]] = [
    ("/health", _Health),
    ("/assets/(.*)", _Assets, {"path": str(assets.ROOT / "static")}),
    (r"/download/(case\.toml|report\.(?:pdf|xlsx)|readings-template\.(?:csv|xlsx))", Download),
]

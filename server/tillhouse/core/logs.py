"""Logs on standard error: JSON lines for a collector, or text for a person."""

import logging
import sys
from contextvars import ContextVar
from datetime import UTC, datetime

import orjson

request_id: ContextVar[str | None] = ContextVar("request_id", default=None)


class _Json(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": record.getMessage().encode(errors="replace").decode(),
            "request_id": request_id.get(),
            "exception": self.formatException(record.exc_info) if record.exc_info else None,
            **getattr(record, "fields", {}),
        }
        return orjson.dumps(
            {name: value for name, value in line.items() if value is not None}
        ).decode()


def set_up_logging(log_format: str | None, log_requests: bool) -> None:
    """Sends logs to standard error. Without a format, a terminal gets text and all else JSON."""
    handler = logging.StreamHandler()
    as_text = log_format == "text" or (log_format is None and sys.stderr.isatty())
    handler.setFormatter(
        logging.Formatter("%(levelname)s %(name)s: %(message)s") if as_text else _Json()
    )
    logging.basicConfig(level=logging.WARNING, handlers=[handler])
    logging.getLogger("tillhouse.requests").setLevel(
        logging.INFO if log_requests else logging.WARNING
    )

"""Prometheus metrics. Requests are counted per process; the rest is read from the database."""

import os
from collections.abc import Iterator
from functools import cache

from prometheus_client import CollectorRegistry, Histogram, generate_latest, multiprocess
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from prometheus_client.registry import Collector

from tillhouse.jobs.health import stalled_queues
from tillhouse.jobs.queues import all_jobs, queues_of
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.models import Payment
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import Subscription

_own = CollectorRegistry()
_requests = Histogram(
    "tillhouse_request_seconds",
    "Time to answer a request.",
    ["route", "status"],
    buckets=(0.005, 0.025, 0.1, 0.5, 2.5, 10),
    registry=_own,
)


@cache
def request_histogram(route: str, status: int) -> Histogram:
    """The histogram that times requests to a route with this status."""
    return _requests.labels(route, status)


class _FixedMetrics(Collector):
    def __init__(self, *metrics: Metric) -> None:
        self._metrics = metrics

    def collect(self) -> Iterator[Metric]:
        yield from self._metrics


async def render_metrics(shop: Shop) -> bytes:
    """Writes all metrics in Prometheus's text format."""
    backlog = GaugeMetricFamily(
        "tillhouse_job_backlog", "Background jobs that are due.", labels=["job"]
    )
    for job in all_jobs(shop):
        backlog.add_metric([job.name], await job.backlog(shop))
    stalled = GaugeMetricFamily(
        "tillhouse_worker_stalled",
        "1 if jobs are due and no worker is running them.",
        labels=["lane"],
    )
    names = await stalled_queues(shop)
    for queue in queues_of(shop):
        stalled.add_metric([queue], queue in names)
    failed = CounterMetricFamily(
        "tillhouse_failed_charges",
        "Charges that failed.",
        await Payment.filter(status=PaymentStatus.FAILED, amount__gt=0).count(),
    )
    on_hold = GaugeMetricFamily(
        "tillhouse_subscriptions_set_aside",
        "Subscriptions on hold after an error, and not being billed.",
        await Subscription.filter(fault__isnull=False).count(),
    )
    registry = CollectorRegistry()
    registry.register(_FixedMetrics(backlog, stalled, failed, on_hold))
    if "PROMETHEUS_MULTIPROC_DIR" in os.environ:
        multiprocess.MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    else:
        registry.register(_own)
    return generate_latest(registry)

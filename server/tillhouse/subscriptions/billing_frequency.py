"""Describing a schedule's billing frequency, in the visitor's language."""

from babel.dates import get_month_names

from tillhouse.core.wording.languages import base_of
from tillhouse.core.wording.words import ENGLISH, translate, translate_plural, visitors_words
from tillhouse.schedules.interval import Interval
from tillhouse.schedules.schedule import Schedule


def describe_frequency(schedule: Schedule) -> str:
    """Says when a schedule bills, such as "every month". It follows an amount."""
    every, is_last = schedule.every, schedule.start_day == 31
    if schedule.anchor != "fixed" or every.unit in ("hour", "day"):
        return _describe_every(every)
    values = {"every": _describe_every(every), "day": _day_of_month(schedule.start_day)}
    if every.unit == "week":
        # Translators: %(every)s is a phrase such as "every 2 weeks".
        return translate("on Monday, %(every)s", **values)
    if every.unit == "year":
        values["month"] = get_month_names(locale=visitors_words().language)[
            schedule.start_month or 1
        ]
        if is_last:
            return translate("on the last day of %(month)s, %(every)s", **values)
        # Translators: %(day)s is a bare number, such as 15, in every language but English.
        return translate("on the %(day)s of %(month)s, %(every)s", **values)
    if every.count == 1 and is_last:
        return translate("on the last day of each month")
    if every.count == 1:
        return translate("on the %(day)s of each month", **values)
    if is_last:
        return translate("on the last day, %(every)s", **values)
    return translate("on the %(day)s, %(every)s", **values)


def _describe_every(every: Interval) -> str:
    count = every.count
    match every.unit:
        case "hour":
            return translate_plural("every hour", "every %(count)s hours", count)
        case "day":
            return translate_plural("every day", "every %(count)s days", count)
        case "week":
            return translate_plural("every week", "every %(count)s weeks", count)
        case "month":
            return translate_plural("every month", "every %(count)s months", count)
    return translate_plural("every year", "every %(count)s years", count)


def describe_per(every: Interval) -> str:
    """What follows a price in a list, such as "/ month"."""
    count = every.count
    match every.unit:
        case "hour":
            return translate_plural("/ hour", "/ %(count)s hours", count)
        case "day":
            return translate_plural("/ day", "/ %(count)s days", count)
        case "week":
            return translate_plural("/ week", "/ %(count)s weeks", count)
        case "month":
            return translate_plural("/ month", "/ %(count)s months", count)
    return translate_plural("/ year", "/ %(count)s years", count)


def describe_trial(trial: Interval) -> str:
    """Says how long a trial is, such as "Free for 14 days"."""
    count = trial.count
    match trial.unit:
        case "hour":
            return translate_plural("Free for %(count)s hour", "Free for %(count)s hours", count)
        case "day":
            return translate_plural("Free for %(count)s day", "Free for %(count)s days", count)
        case "week":
            return translate_plural("Free for %(count)s week", "Free for %(count)s weeks", count)
        case "month":
            return translate_plural("Free for %(count)s month", "Free for %(count)s months", count)
    return translate_plural("Free for %(count)s year", "Free for %(count)s years", count)


def _day_of_month(day: int) -> str:
    if base_of(visitors_words().language) != ENGLISH:
        return str(day)
    suffix = "th" if 11 <= day <= 13 else {1: "st", 2: "nd", 3: "rd"}.get(day % 10, "th")
    return f"{day}{suffix}"

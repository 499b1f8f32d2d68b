"""Spares each test's shop the work of starting that is the same for all of them."""

import functools

from tortoise.models import MetaInfo

from tillhouse import startup
from tillhouse_graphql.http import documents


def start_shops_quickly():
    startup.entry_points = functools.cache(startup.entry_points)
    documents._prepare_once = functools.cache(documents._prepare)
    finalise, finalised = MetaInfo.finalise_model, set()

    def finalise_once(meta):
        # A plugin's model may add a field to one of ours.
        if (key := (meta, *meta.fields_map)) not in finalised:
            finalise(meta)
            finalised.add(key)

    MetaInfo.finalise_model = finalise_once

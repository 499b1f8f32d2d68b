"""Holds every answer that a test gets to what the schema says of its field."""

import re

from tillhouse_graphql.schema import schema

OF_TESTS = {"NOT_FOR_LICENCES"}


def check_refusal_codes(body):
    """A top-level field may refuse only with the codes that its description lists."""
    graph = schema._schema
    given = [
        (name, problem["code"])
        for name, value in (body.get("data") or {}).items()
        if isinstance(value, dict) and isinstance(value.get("problems"), list)
        for problem in value["problems"]
        if "code" in problem
    ]
    for error in body.get("errors", ()):
        if len(error.get("path", ())) == 1 and "field" in error.get("extensions", ()):
            given.append((error["path"][0], error["extensions"]["code"]))
    for name, code in given:
        if field := graph.query_type.fields.get(name) or graph.mutation_type.fields.get(name):
            listed = re.findall(r"\w+", field.description.partition("Refusal codes:")[2])
            assert code in listed or code in OF_TESTS, f"List {code} for {name} in refusal_codes.py"

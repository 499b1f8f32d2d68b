"""Applying to a restored backup the passwords, tokens and staff revoked since it was made."""

import sqlite3
from contextlib import closing, suppress
from pathlib import Path

from pydantic import SecretStr

from tillhouse.core.problems import SetupError
from tillhouse.db.keys import read_keys

DELETE_MAILED_LINKS = "DELETE FROM token WHERE purpose NOT IN ('session', 'api')"
"""A link works once, and a backup cannot tell which have been used since."""

_REMOVALS = "FROM present.audit_entry WHERE action = 'admin.remove'"
_FACTOR = "public_id, kind, label, key, credential, host, counter, created_at"
_ADDRESS = "login, email, email_key, email_verified"
_SAME_ADMIN = "FROM present.admin p WHERE p.name = admin.name"
_SAME_CUSTOMER = "FROM present.customer p WHERE p.public_id = customer.public_id"
_STATEMENTS = (
    "DELETE FROM token WHERE digest NOT IN (SELECT digest FROM present.token)",
    f"""DELETE FROM admin WHERE name IN (SELECT subject {_REMOVALS})
        AND NOT EXISTS (SELECT 1 {_SAME_ADMIN})""",
    # So that the next restore knows of them too.
    f"""INSERT INTO audit_entry (at, actor, action, subject)
        SELECT at, actor, action, subject {_REMOVALS}
        AND at NOT IN (SELECT at FROM main.audit_entry WHERE action = 'admin.remove')""",
    f"""UPDATE admin SET password_hash = (SELECT password_hash {_SAME_ADMIN})
        WHERE EXISTS (SELECT 1 {_SAME_ADMIN})""",
    f"""UPDATE customer SET password_hash = (SELECT password_hash {_SAME_CUSTOMER})
        WHERE EXISTS (SELECT 1 {_SAME_CUSTOMER} AND p.password_hash <> customer.password_hash)""",
    # Their address was changed, or they were erased. The old one could reset the password.
    f"""UPDATE OR IGNORE customer SET ({_ADDRESS}) = (SELECT {_ADDRESS} {_SAME_CUSTOMER})
        WHERE EXISTS (SELECT 1 {_SAME_CUSTOMER} AND p.login <> customer.login)""",
    f"""UPDATE customer SET archived = TRUE
        WHERE login IS NOT NULL AND EXISTS (SELECT 1 {_SAME_CUSTOMER} AND p.archived)""",
)
_BILLING_CONTACTS = f"""UPDATE customer
    SET billing_emails = (SELECT billing_emails {_SAME_CUSTOMER})
    WHERE EXISTS (SELECT 1 {_SAME_CUSTOMER} AND p.billing_emails <> customer.billing_emails)"""
# Release 0.1 had neither roles nor second factors.
_SINCE_ROLES = (
    """UPDATE shop_state SET staff_need_second_factor = TRUE
        WHERE EXISTS (SELECT 1 FROM present.shop_state p WHERE p.staff_need_second_factor)""",
    f"UPDATE admin SET role = COALESCE((SELECT role {_SAME_ADMIN} AND p.role <> 'owner'), role)",
    """DELETE FROM second_factor
        WHERE admin_id IN (SELECT a.id FROM main.admin a JOIN present.admin USING (name))
        OR customer_id IN (
            SELECT c.id FROM main.customer c JOIN present.customer USING (public_id))""",
    f"""INSERT INTO second_factor ({_FACTOR}, admin_id, customer_id) SELECT * FROM (
        SELECT {_FACTOR},
            (SELECT a.id FROM main.admin a JOIN present.admin p USING (name)
                WHERE p.id = f.admin_id) AS admin_id,
            (SELECT c.id FROM main.customer c JOIN present.customer p USING (public_id)
                WHERE p.id = f.customer_id) AS customer_id
        FROM present.second_factor f) WHERE COALESCE(admin_id, customer_id) IS NOT NULL""",
)


def keep_revocations(backup: sqlite3.Connection, present: Path, key: SecretStr | None) -> bool:
    """Copies the present shop's passwords, second factors and revocations into a backup.

    Returns whether it could. The present shop may be missing, damaged or another one.
    """
    if not _is_same_shop(backup, present, key):
        backup.execute(DELETE_MAILED_LINKS)
        return False
    backup.execute("PRAGMA foreign_keys = ON")
    backup.execute("ATTACH ? AS present", (str(present),))
    has_roles = backup.execute("PRAGMA present.table_info(second_factor)").fetchone()
    for statement in (*_STATEMENTS, *(_SINCE_ROLES if has_roles else ())):
        backup.execute(statement)
    columns = "SELECT 1 FROM pragma_table_info('customer', ?) WHERE name = 'billing_emails'"
    if all(backup.execute(columns, (each,)).fetchone() for each in ("main", "present")):
        backup.execute(_BILLING_CONTACTS)
    return True


def _is_same_shop(backup: sqlite3.Connection, present: Path, key: SecretStr | None) -> bool:
    def signing_key(connection: sqlite3.Connection) -> str:
        cursor = connection.execute("SELECT * FROM shop_state")
        names = (column[0] for column in cursor.description)
        return read_keys(dict(zip(names, cursor.fetchone(), strict=True)), key).signing

    with (
        suppress(sqlite3.Error, SetupError, TypeError),
        closing(sqlite3.connect(f"{present.as_uri()}?mode=ro", uri=True)) as other,
    ):
        is_sound = other.execute("PRAGMA quick_check").fetchone() == ("ok",)
        return is_sound and signing_key(other) == signing_key(backup)
    return False

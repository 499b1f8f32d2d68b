"""Noting who made each open invitation, which release 0.2 wrote only in the audit log."""

from tillhouse.db.sql import fetch


async def record_invitations_makers() -> None:
    """Labels each invitation with its maker, and ends those whose maker is no owner any more."""
    await fetch(
        """UPDATE token SET label = COALESCE((SELECT e.actor FROM audit_entry e
            JOIN admin a ON a.name = e.subject WHERE e.action = 'admin.invite'
            AND a.id = token.admin_id ORDER BY e.id DESC LIMIT 1), '') WHERE purpose = 'invite'"""
    )
    await fetch(
        "DELETE FROM token WHERE purpose = 'invite' "
        "AND label NOT IN (SELECT name FROM admin WHERE role = 'owner')"
    )

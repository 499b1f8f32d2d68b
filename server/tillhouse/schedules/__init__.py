"""Billing schedules, their periods and proration. No I/O."""

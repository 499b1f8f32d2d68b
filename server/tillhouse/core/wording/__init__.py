"""Translations (i18n) and locales."""

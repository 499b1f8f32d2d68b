"""Price rises: re-pricing many subscriptions at once, with notice to their customers."""

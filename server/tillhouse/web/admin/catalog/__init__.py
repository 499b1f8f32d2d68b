"""The admin pages that edit the catalogue and its prices."""

"""The catalogue's entry types, one to a file, such as products, coupons and tax rates."""

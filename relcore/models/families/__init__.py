"""One short file for each named distribution. The catalogue lists them."""

"""Tables, charts and words that know no format, and the writers that render them."""

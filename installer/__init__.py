"""Setting RelFit up from a checkout, and building it for people who have no Python."""

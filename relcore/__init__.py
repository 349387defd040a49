"""RelFit's statistics, without a window."""

"""The self-contained application, and the packages that install it."""

"""Request in, result out: the one door for the window and the command line."""

"""The posteriors behind the Bayes estimates."""

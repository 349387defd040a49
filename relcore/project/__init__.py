"""The project file: data sets, analyses and studies in one archive. See docs/project-file.md."""

from relcore.project.contents import Entry, Named, Project
from relcore.project.storage import SUFFIX, load_project, save_project

__all__ = ["SUFFIX", "Entry", "Named", "Project", "load_project", "save_project"]

"""Where the book is published. Set `REPOSITORY` here, and run ``macromodels refresh``.

That turns on the repository, Binder and Colab buttons, and puts a link into each citation.
"""

import re

from macromodels._version import __version__
from macromodels.errors import InputError

REPOSITORY = ""  # https://github.com/OWNER/NAME
BRANCH = f"v{__version__}"  # what Binder and Colab open: the tag of this version


def site() -> str:
    """The book's address on GitHub Pages, with a final slash. Empty while there is none."""
    if not REPOSITORY:
        return ""
    parts = re.fullmatch(r"https://github\.com/([\w-]+)/([\w.-]+?)(\.git)?/?", REPOSITORY)
    if not parts:
        raise InputError(f"REPOSITORY must read https://github.com/OWNER/NAME, not {REPOSITORY}.")
    host, name = f"{parts[1].lower()}.github.io", parts[2]
    return f"https://{host}/" + ("" if name.lower() == host else f"{name}/")


def edition() -> str:
    """The address under `site` at which this version stays when a newer one appears."""
    return site() and f"{site()}v{__version__}/"

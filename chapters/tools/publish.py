"""Add a version's built site to the archive of all versions, and assemble the site to publish.

The archive has a folder for each tag, which never changes. The site has a copy of each, with a
banner if it is not the newest, and the newest again at its root. This needs only Python itself.
"""

import argparse
import re
import shutil
import sys
from pathlib import Path

_TAG = re.compile(r"v(\d+)\.(\d+)\.(\d+)")
_FILES = {
    "PDF": "macromodels.pdf",
    "ledger": "_data/ledger.csv",
    "conclusions": "_data/conclusions.csv",
}
_FRONT_PAGE = "chapters/index.html"
# It stays in view, because a citation leads far down a page. An old page has only its old styles.
_BANNER = """
<aside id="mm-newer" aria-label="Newer version" style="position: fixed; inset: auto 0 0; \
z-index: 1050; padding: 0.5em; background: #ffe9a8; color: #222; text-align: center">
This is version {old}. Results may differ in <a href="{link}" onclick="this.hash = location.hash" \
style="color: inherit; text-decoration: underline">the newer version {new}</a>.</aside>
<style>body {{ padding-bottom: 4em; }}</style>
"""
_LIST = """<!DOCTYPE html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>All versions</title>
<body style="font-family: sans-serif; line-height: 1.8; margin: 2em auto; max-width: 30em">
<h1>All versions</h1>
<ul>{}</ul>
</body></html>
"""


class PublishingError(Exception):
    """What was asked for would publish something wrong or lose something."""


def keep(tag: str, built: Path, archive: Path) -> bool:
    """Copy a built site into the archive, unless its version is there. Returns whether it did."""
    if not _TAG.fullmatch(tag):
        raise PublishingError(f"A version's tag reads like v1.2.3, not {tag}.")
    if (archive / tag).exists():
        return False
    if missing := [name for name in (_FRONT_PAGE, *_FILES.values()) if not (built / name).exists()]:
        raise PublishingError(
            f"{built} lacks {', '.join(missing)}. Run `macromodels book`, and again with --pdf."
        )
    front = (built / _FRONT_PAGE).read_text(encoding="utf-8")
    if not re.search(f'rel="canonical" href="[^"]+/{re.escape(tag)}/', front):
        raise PublishingError(
            f"The citations in {built} do not lead to {tag}. Set REPOSITORY in "
            "macromodels/replication/address.py, and tag the version in macromodels/_version.py."
        )
    scratch = archive / ".unfinished"
    shutil.rmtree(scratch, ignore_errors=True)
    shutil.copytree(built, scratch)
    scratch.rename(archive / tag)
    return True


def assemble(archive: Path, site: Path) -> None:
    """Write the whole site into a new folder."""
    if site.exists():
        raise PublishingError(f"{site} exists. Name a new folder for the site.")
    tags = [path.name for path in archive.iterdir() if _TAG.fullmatch(path.name)]
    tags.sort(key=lambda tag: [int(number) for number in tag[1:].split(".")], reverse=True)
    newest, *older = tags
    shutil.copytree(archive / newest, site)
    for tag in tags:
        shutil.copytree(archive / tag, site / tag)
    for tag in older:
        _add_banners(site, tag, newest)
    (site / "versions.html").write_text(_LIST.format("".join(map(_item, tags))), encoding="utf-8")


def _add_banners(site: Path, tag: str, newest: str) -> None:
    """Each page links to the same page at the root, or to the front page if that is gone."""
    for path in (site / tag).rglob("*.html"):
        page = path.relative_to(site / tag)
        link = "../" * len(page.parts) + (
            page.as_posix() if (site / page).exists() else _FRONT_PAGE
        )
        banner = _BANNER.format(old=tag[1:], new=newest[1:], link=link)
        text = path.read_text(encoding="utf-8")
        path.write_text(text.replace("</body>", f"{banner}</body>"), encoding="utf-8")


def _item(tag: str) -> str:
    files = ", ".join(f'<a href="{tag}/{path}">{name}</a>' for name, path in _FILES.items())
    return f'\n<li><a href="{tag}/{_FRONT_PAGE}">Version {tag[1:]}</a>: {files}</li>'


def main() -> None:
    """The command line."""
    parser = argparse.ArgumentParser(prog="python -m chapters.tools.publish", description=__doc__)
    parser.add_argument("tag", help="the version's tag, such as v1.2.3")
    parser.add_argument("built", type=Path, help="its site, such as _build/html")
    parser.add_argument("archive", type=Path, help="the folder that keeps every version")
    parser.add_argument("site", type=Path, help="a new folder for the site to publish")
    options = parser.parse_args()
    try:
        if not keep(options.tag, options.built, options.archive):
            print(
                f"{options.tag} is in the archive and stays as it is. A change needs a new version."
            )
        assemble(options.archive, options.site)
    except (PublishingError, OSError) as error:
        sys.exit(str(error))
    print(f"Assembled {options.site}")


if __name__ == "__main__":
    main()

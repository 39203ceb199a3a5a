"""Publishing, by the workflow's own scripts, with tiny sites and a repository on this machine."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from bs4 import BeautifulSoup

from chapters.tools.publish import PublishingError, assemble, keep

CHECKOUT = Path(__file__).resolve().parents[2]
FILES = ("macromodels.pdf", "_data/ledger.csv", "_data/conclusions.csv")

needs_a_shell = pytest.mark.skipif(
    os.name == "nt" or not shutil.which("git"), reason="the workflow's scripts need bash and git"
)


def build(folder, tag, pages=("index",), content=None):
    """A site whose files all say which version they belong to."""
    texts = dict.fromkeys(FILES, content or tag)
    for page in pages:
        link = f'<link rel="canonical" href="https://example.org/{tag}/chapters/{page}.html" />'
        texts[f"chapters/{page}.html"] = f"{link}<body><h1>{content or tag}</h1></body>"
    for name, text in texts.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


def step(job, name, folder, **variables):
    workflow = yaml.safe_load((CHECKOUT / ".github/workflows/pages.yml").read_bytes())
    (script,) = (one["run"] for one in workflow["jobs"][job]["steps"] if one.get("id") == name)
    options = {"cwd": folder, "env": os.environ | variables, "capture_output": True, "text": True}
    return subprocess.run(["bash", "-e", "-c", script], **options)


@pytest.fixture
def publish(tmp_path):
    """``publish(tag)`` does so from a new clone, as a runner would, and gives the site."""
    origin, clones = tmp_path / "origin", []
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.org"]
    (origin / "chapters" / "tools").mkdir(parents=True)
    for name in ("__init__.py", "publish.py"):
        shutil.copy(CHECKOUT / "chapters" / "tools" / name, origin / "chapters" / "tools")
    for command in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Sources"]):
        subprocess.run([*git, *command], cwd=origin, check=True, capture_output=True)

    def run(tag, **options):
        clones.append(clone := tmp_path / f"clone{len(clones)}")
        subprocess.run([*git, "clone", "-q", "--depth", "1", origin.as_uri(), clone], check=True)
        build(clone / "_build" / "html", tag, **options)
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        done = step("publish", "assemble", clone, GITHUB_REF_NAME=tag, PATH=path)
        assert done.returncode == 0, done.stderr
        return clone / "_build" / "site"

    return run


def parsed(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


@needs_a_shell
def test_old_versions_survive_and_say_that_a_newer_one_exists(publish):
    site = publish("v0.9.0", pages=("index", "kept", "dropped"))
    assert not parsed(site / "v0.9.0/chapters/kept.html").aside
    publish("v0.10.0", pages=("index", "kept"))
    publish("v0.9.1")  # a late correction of an old version does not take the root
    site = publish("v0.9.0", content="changed")  # nor does a moved tag change what was cited

    tags = ["v0.10.0", "v0.9.1", "v0.9.0"]
    for folder, tag in [(site, tags[0]), *((site / tag, tag) for tag in tags)]:
        assert {(folder / name).read_text() for name in FILES} == {tag}
        page = parsed(folder / "chapters" / "index.html")
        assert page.h1.text == tag and len(page.find_all("aside")) == (tag != tags[0])
    for page, successor in {"kept": "kept", "dropped": "index"}.items():
        banner = parsed(path := site / f"v0.9.0/chapters/{page}.html").aside
        assert "version 0.9.0" in banner.text and "newer version 0.10.0" in banner.text
        assert (path.parent / banner.a["href"]).samefile(site / f"chapters/{successor}.html")
    links = [link["href"] for link in parsed(site / "versions.html").find_all("a")]
    assert [link.split("/")[0] for link in links[::4]] == tags
    assert all((site / link).is_file() for link in links)


@needs_a_shell
@pytest.mark.parametrize(
    ("answer", "outcome"),
    [
        ("echo workflow", "ready"),
        ("echo legacy", "skipped"),
        ("echo 'gh: Not Found (HTTP 404)' >&2; exit 1", "skipped"),
        ("echo 'gh: Bad Gateway (HTTP 502)' >&2; exit 1", "failed"),
    ],
)
def test_a_repository_without_pages_is_skipped_with_a_notice(tmp_path, answer, outcome):
    (tmp_path / "gh").write_text(f"#!/bin/sh\n{answer}\n")  # stands in for GitHub
    (tmp_path / "gh").chmod(0o755)
    (output := tmp_path / "output").touch()
    path = f"{tmp_path}{os.pathsep}{os.environ['PATH']}"
    done = step("pages", "ask", tmp_path, PATH=path, GITHUB_OUTPUT=str(output))
    signs = {
        "ready": output.read_text() == "ready=true\n",
        "skipped": "::notice::Publishing is skipped" in done.stdout,
        "failed": done.returncode,
    }
    assert [name for name, seen in signs.items() if seen] == [outcome]


def test_what_would_publish_something_wrong_is_refused(tmp_path):
    built, archive = build(tmp_path / "html", "v1.0.0"), tmp_path / "archive"
    for tag, cause in {"latest": "reads like v1.2.3", "v1.0.1": "do not lead to v1.0.1"}.items():
        with pytest.raises(PublishingError, match=cause):
            keep(tag, built, archive)
    assert not archive.exists() and keep("v1.0.0", built, archive)
    with pytest.raises(PublishingError, match="Name a new folder"):
        assemble(archive, built)
    (built / "macromodels.pdf").unlink()
    with pytest.raises(PublishingError, match=r"lacks macromodels\.pdf"):
        keep("v1.0.0", built, tmp_path / "other")

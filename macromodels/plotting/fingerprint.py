"""All that a figure shows, as text. nbval ignores images, but compares this."""

import difflib
import hashlib
import io

from matplotlib.figure import Figure
from PIL import Image, PngImagePlugin

from macromodels.plotting.drawn import marks, panels, title_of
from macromodels.plotting.looks import axes_lines, legend_lines, look
from macromodels.plotting.rounding import summary

__all__ = ["changes", "fingerprint", "read_stamp", "stamped", "summary"]

_MOST_CHANGES = 12


def fingerprint(figure: Figure) -> str:
    """For each panel, a line for each thing drawn, each axis, each label and each legend entry."""
    drawn = list(marks(figure))
    lines = []
    for number, ax in enumerate(panels(figure), start=1):
        lines.append(f"Panel {number}: {title_of(ax)!r}")
        for mark in (mark for mark in drawn if mark.panel == number):
            name = f"{mark.kind} {mark.label}".strip()
            columns = "; ".join(f"{axis} {summary(v)}" for axis, v in mark.values.items())
            lines.append(f"  {name} [{mark.values['x'].size}]: {columns}; {look(mark.artist)}")
        lines += [f"  {line}" for line in axes_lines(ax)]
    lines.append("Figure: {:.3g} by {:.3g} inches".format(*figure.get_size_inches()))
    lines += [f"  label {text.get_text()!r}" for text in figure.texts]
    lines += [f"  {line}" for legend in figure.legends for line in legend_lines(legend)]
    return "\n".join(lines)


def changes(old: str, new: str) -> str:
    """The lines in which two fingerprints differ, each under its panel."""
    before, after = _with_panels(old), _with_panels(new)
    found = []
    for tag, a, b, c, d in difflib.SequenceMatcher(None, before, after, False).get_opcodes():
        if tag != "equal":
            found += [f"was: {line}" for line in before[a:b]][:_MOST_CHANGES]
            found += [f"now: {line}" for line in after[c:d]][:_MOST_CHANGES]
    return "\n".join(found[: 2 * _MOST_CHANGES])


def stamped(image: Image.Image, text: str) -> bytes:
    """A PNG that carries the fingerprint of its figure, and a digest of its pixels."""
    stamp, picture = PngImagePlugin.PngInfo(), io.BytesIO()
    stamp.add_itxt("Fingerprint", text, zip=True)
    stamp.add_text("Pixels", _pixels(image))
    image.save(picture, format="png", pnginfo=stamp)
    return picture.getvalue()


def read_stamp(picture: bytes) -> str:
    """The fingerprint of what a stored picture shows."""
    image = Image.open(io.BytesIO(picture))
    if image.info.get("Pixels") != _pixels(image):
        return "a picture that was edited, or drawn by other code"
    return str(image.info["Fingerprint"])


def _pixels(image: Image.Image) -> str:
    return hashlib.sha256(image.convert("RGB").tobytes()).hexdigest()[:16]


def _with_panels(text: str) -> list[str]:
    lines, heading = [], ""
    for line in text.splitlines():
        heading = heading if line.startswith(" ") else line.partition(":")[0]
        lines.append(f"{heading},{line[1:]}" if line.startswith(" ") else line)
    return lines

"""Okabe and Ito's colours, which the colour-blind can tell apart, and SVG and TikZ basics."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Iterable

from exactlp.drawing.geometry import Box
from exactlp.writing.escaping import latex, typeset, xml

FORWARD, BACKWARD = "#0072B2", "#D55E00"
INK, MUTED, IDLE, HALO, REGION = "#1B1F24", "#4A5058", "#9AA0A8", "#F7EFA6", "#E3F1FA"
COST, NOTE, STOP, RAISED = "#00795A", "#7B3F98", "#B0122A", "#A9D4F2"
INNER = "#D9C8F0"  # the band under an arc that is strictly between its bounds
CONFLICT = "#FBE0E0"  # under the nodes whose cut makes a network infeasible
SERIES = (FORWARD, BACKWARD, "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
DASHES = ("none", "9 5", "2 4", "12 4 2 4", "5 5", "1 7")
# For each text-anchor of SVG, the anchor that sets a TikZ node on the same base line.
TIKZ_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
WIDEST_SHOWN = 900  # pixels; in a narrower place the picture shrinks to fit


def svg_opening(box: str, title: str, style: str) -> str:
    """The opening tag, the style and a white ground. `box` is the viewBox."""
    left, top, width, height = box.split()
    scale = min(1, WIDEST_SHOWN / float(width))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{box}" '
        f'width="{float(width) * scale:.0f}" height="{float(height) * scale:.0f}" '
        'style="max-width:100%;height:auto" '
        f'role="img" aria-label="{xml(title)}" '
        'font-family="Helvetica, Arial, Liberation Sans, DejaVu Sans, sans-serif">\n'
        f"<style>{style}</style>\n"
        f'<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="white"/>'
    )


def tikz_opening(pixels_per_cm: int) -> str:
    """Coordinates are the SVG's pixels, with y downward."""
    colours = {
        "forward": FORWARD,
        "backward": BACKWARD,
        "idle": IDLE,
        "muted": MUTED,
        "region": REGION,
        "cost": COST,
        "note": NOTE,
        "stop": STOP,
        "raised": RAISED,
    }
    unit = f"{1 / pixels_per_cm:.5f}cm"
    definitions = (
        f"\\definecolor{{{name}}}{{HTML}}{{{code[1:]}}}" for name, code in colours.items()
    )
    return "\n".join([f"\\begin{{tikzpicture}}[x={unit}, y=-{unit}]", *definitions])


def tikz_path(points: Iterable[complex]) -> str:
    """Straight lines through the points."""
    return " -- ".join(f"({p.real:.1f},{p.imag:.1f})" for p in points)


def svg_points(points: list[complex]) -> str:
    """For a `points` attribute, or a `translate`."""
    return " ".join(f"{p.real:.1f},{p.imag:.1f}" for p in points)


def svg_label(box: Box, kind: str, text: str, hover: str = "") -> str:
    """Set a text of that class in its box. `hover` is markup to stand before it."""
    place = f"translate({svg_points([box.anchor])}) rotate({box.degrees:.1f})"
    anchor = ("middle", "end", "start")[box.align]
    return (
        f'<g transform="{place}">{hover}<text class="{kind}" y="7" '
        f'text-anchor="{anchor}">{xml(typeset(text))}</text></g>'
    )


def tikz_label(box: Box, colour: str, text: str) -> str:
    """Set a text of that colour in its box."""
    anchor = ("center", "east", "west")[box.align]
    options = (
        f"text={colour}, rotate={-box.degrees:.1f}, anchor={anchor}, inner sep=0, "
        "font=\\footnotesize"
    )
    return f"\\node[{options}] at {tikz_path([box.anchor])} {{{latex(text)}}};"


def data_address(svg: str) -> str:
    """An address that holds the picture itself, so that a page needs no second file."""
    return f"data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"

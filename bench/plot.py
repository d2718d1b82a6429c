"""Draws each tool's time on a logarithmic axis, as an SVG that needs no other file."""

import math
from dataclasses import dataclass
from html import escape

from outcome import FAILED, FINISHED, OUT_OF_MEMORY, TIMED_OUT, Outcome

WIDTH, LEFT, RIGHT, TOP, ROW_HEIGHT, BOTTOM = 720, 150, 36, 60, 32, 48
# Mid tones, as a page's theme need not match the one that the browser reports to an image.
INK = "#767d86"
STYLES = (("#2f81d6", "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0z"), ("#d9701a", "M-4.5-4.5h9v9h-9z"),
          ("#1f9e74", "M0-5.5l5.5 10h-11z"), ("#b85fb8", "M0-6l6 6-6 6-6-6z"))
ARROW = "M7 0h10m-4-3.5l4 3.5-4 3.5"
CROSS = "M-4-4l8 8m0-8l-8 8"
# Tools that time out at one limit would hide each other on one line.
LANE = 7


@dataclass(frozen=True)
class Row:
    program: str
    setting: str
    outcomes: list[Outcome]


def text(x: float, y: float, words: str, anchor: str = "start") -> str:
    return (f'<text x="{x:.1f}" y="{y + 4:.1f}" text-anchor="{anchor}" fill="{INK}">'
            f"{escape(words)}</text>")


def line(x1: float, y1: float, x2: float, y2: float) -> str:
    return f'<path d="M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}" stroke="{INK}" stroke-opacity="0.3"/>'


def mark(x: float, y: float, style: tuple[str, str], state: str) -> str:
    colour, shape = style
    path = {FINISHED: shape, FAILED: CROSS}.get(state, shape + ARROW)
    return (f'<path transform="translate({x:.1f} {y:.1f}) scale(0.85)" d="{path}" '
            f'stroke="{colour}" stroke-width="1.6" '
            f'fill="{colour if state == FINISHED else "none"}"/>')


def legend(tools: list[str]) -> list[str]:
    parts = []
    for index, (tool, style) in enumerate(zip(tools, STYLES)):
        x = LEFT + 130 * index
        parts += [mark(x, 16, style, FINISHED), text(x + 12, 16, tool)]
    neutral = (INK, STYLES[0][1])
    return [*parts, mark(LEFT, 38, neutral, TIMED_OUT),
            text(LEFT + 22, 38, f"{TIMED_OUT} or {OUT_OF_MEMORY}"),
            mark(LEFT + 260, 38, neutral, FAILED), text(LEFT + 272, 38, FAILED)]


def draw(tools: list[str], rows: list[Row]) -> str:
    times = [each.seconds for row in rows for each in row.outcomes if each.seconds]
    low = math.floor(math.log10(min(times)))
    high = max(low + 1, math.ceil(math.log10(max(times))))
    bottom = TOP + ROW_HEIGHT * len(rows)

    def across(seconds: float) -> float:
        return LEFT + (WIDTH - LEFT - RIGHT) * (math.log10(seconds) - low) / (high - low)

    parts = legend(tools)
    for tick in (10.0 ** power for power in range(low, high + 1)):
        parts += [line(across(tick), TOP, across(tick), bottom),
                  text(across(tick), bottom + 14, f"{tick:,g}", "middle")]
    parts.append(text((LEFT + WIDTH - RIGHT) / 2, bottom + 34,
                      "Seconds for a full run, on a logarithmic scale", "middle"))
    for index, row in enumerate(rows):
        top = TOP + ROW_HEIGHT * index
        middle = top + ROW_HEIGHT / 2
        first = index == 0 or rows[index - 1].program != row.program
        parts += [line(8 if first else LEFT, top, WIDTH - RIGHT, top),
                  text(LEFT - 12, middle, row.setting, "end")]
        if first:
            parts.append(text(8, middle, row.program))
        for tool, (outcome, style) in enumerate(zip(row.outcomes, STYLES)):
            lane = LANE * (tool - (len(tools) - 1) / 2)
            if outcome.seconds:
                parts.append(mark(across(outcome.seconds), middle + lane, style, outcome.state))
    parts.append(line(8, bottom, WIDTH - RIGHT, bottom))
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{bottom + BOTTOM}" '
        f'viewBox="0 0 {WIDTH} {bottom + BOTTOM}" role="img" font-family="sans-serif" '
        'font-size="13">',
        f"<title>{escape('Time for a full run of ' + ', '.join(tools))}</title>", *parts,
        "</svg>\n"])

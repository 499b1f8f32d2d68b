"""Colours, and keeping them readable by the contrast formula of WCAG 2."""

Color = tuple[int, int, int]

DEFAULT_ACCENT = "#4f46e5"
WHITE: Color = (255, 255, 255)
BLACK: Color = (0, 0, 0)
TEXT_CONTRAST = 4.5
EDGE_CONTRAST = 3.0


def read_color(text: str) -> Color:
    """Reads a colour written like `#0a7d55`."""
    red, green, blue = bytes.fromhex(text.removeprefix("#"))
    return red, green, blue


def write_color(color: Color) -> str:
    """Writes a colour like `#0a7d55`."""
    return f"#{bytes(color).hex()}"


def luminance(color: Color) -> float:
    """How bright a colour looks, from 0 for black to 1 for white."""
    red, green, blue = (
        part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4
        for part in (each / 255 for each in color)
    )
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)


def contrast(one: Color, other: Color) -> float:
    """The contrast ratio of two colours, from 1 to 21."""
    darker, lighter = sorted((luminance(one), luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


def mix(color: Color, other: Color, percent: int) -> Color:
    """Blends a percentage of another colour into a colour."""
    red, green, blue = (
        a + round((b - a) * percent / 100) for a, b in zip(color, other, strict=True)
    )
    return red, green, blue


def readable_on(color: Color, *backgrounds: Color, ratio: float = TEXT_CONTRAST) -> Color:
    """The colour, made only as much darker or lighter as these backgrounds need."""
    toward = text_color_on(backgrounds[0])
    shades = (mix(color, toward, percent) for percent in range(100))
    fitting = (shade for shade in shades if all(contrast(shade, b) >= ratio for b in backgrounds))
    return next(fitting, toward)


def text_color_on(background: Color) -> Color:
    """Picks the text colour for a background: white if that is readable, otherwise black."""
    return WHITE if contrast(WHITE, background) >= TEXT_CONTRAST else BLACK

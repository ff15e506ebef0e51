"""Defines the artwork classes of fixed size: Blank, Picture, and text turned on its side."""

from collections.abc import Callable

from docx_grid.content.artwork import Artwork, Canvas


class Blank(Artwork):
    """An empty space of a fixed size. `point` is its alignment point, from the left."""

    __slots__ = ("point",)

    def __init__(
        self, width: float, height: float, depth: float = 0.0, point: float | None = None
    ) -> None:
        super().__init__(width, height, depth)
        self.point = width if point is None else point


class Picture(Artwork):
    """A picture of a fixed size. `load` gives its file, which only drawing needs."""

    __slots__ = ("_load",)

    def __init__(self, width: float, height: float, load: Callable[[], bytes]) -> None:
        super().__init__(width, height)
        self._load = load

    def draw(self, canvas: Canvas, x: float, y: float, width: float) -> None:
        canvas.picture(x, y, self.width, self.height, self._load())

    def for_word(self) -> bytes:
        return self._load()


class Turned(Artwork):
    """Content rotated by a quarter turn, so that its lines wrap to the height of the row."""

    __slots__ = ("_content", "_upwards")

    keeps_room = True

    def __init__(self, content: Artwork, length: float, upwards: bool) -> None:
        length = max(length, content.least) if length else content.width
        super().__init__(content.fit(length).height, length)
        self._content = content
        self._upwards = upwards

    def draw(self, canvas: Canvas, x: float, y: float, width: float) -> None:
        corner = (x, y + self.height, -90) if self._upwards else (x + width, y, 90)
        with canvas.turned(*corner):
            self._content.draw(canvas, 0, 0, self.height)

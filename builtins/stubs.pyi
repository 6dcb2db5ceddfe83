# The names that wedgelab gives a script, for an editor. Written by wedgelab stubs.

from typing import Any, NoReturn

def load(module: str, *names: str, **renamed: str) -> None:
    """Binds names of another file, or of a built-in script such as "@moves"."""

def fail(*message: Any, sep: str = " ") -> NoReturn:
    """Ends the script, or fails the test, with a message."""

class Direction:
    sign_x: int
    """The sign of the component to the East: -1, 0 or 1."""

    sign_y: int
    """The sign of the component to the North: -1, 0 or 1."""

    vector: tuple[int, int] | Any
    """The shortest integer pair along the direction, or None if its slope is irrational."""

    def cross(self, e: Direction | str | tuple[int, int]) -> int:
        """The exact sign of the cross product: 1 if e lies counterclockwise of d, -1 if clockwise, 0 if they are parallel."""

    def dot(self, e: Direction | str | tuple[int, int]) -> int:
        """The exact sign of the dot product: 1 if the angle between them is acute, -1 if obtuse, 0 if right."""

    def simplest_to(self, e: Direction | str | tuple[int, int]) -> tuple[int, int]:
        """The shortest integer pair that points strictly inside the clockwise sweep from d to e."""

    def steps_to(self, start: tuple[int, int], step: tuple[int, int]) -> int:
        """The least n, from 0, for which start + n * step lies on the line along d or past it, exactly. Both are pairs of integers, and the line runs through (0, 0)."""

    def turned(self, n: int) -> Direction:
        """The direction n quarter turns clockwise of d."""

    def __neg__(self) -> Direction:
        """The opposite direction."""

class View:
    kind: Any  # not str, or `wedge.kind == "free" and some_view()` would count as False even after an assume
    """One of "walled", "semi-walled" and "free"."""

    size: str
    """Either "small" or "large"."""

    small: bool
    """Whether the angle is below 180°."""

    h1: Direction
    """The first boundary: the wedge runs clockwise from it. A mirror swaps it with h2."""

    h2: Direction
    """The second boundary: the wedge runs clockwise to it. A mirror swaps it with h1."""

    walls: tuple[Direction, ...]
    """Those of the boundaries that are walls."""

    def turned(self, n: int) -> View:
        """The view after n quarter turns clockwise."""

    def mirrored(self) -> View:
        """The view with East and West swapped."""

    turns: tuple[View, ...]
    """The four quarter turns of the view."""

    views: tuple[View, ...]
    """The four quarter turns of the view, followed by the four mirror images."""

class Test:
    position: tuple[int, int]
    """In a test: the agent's node, as (x, y)."""

    start: tuple[int, int]
    """In a test: the node that the agent started on, as (x, y)."""

    origin: tuple[float, float]
    """In a test: the origin as (x, y), with a float for a coordinate that is not whole."""

    corner: tuple[int, int]
    """In a test: the origin, rounded down to a node."""

    steps: int
    """In a test: the number of moves so far."""

    pebbles: list[tuple[int, int]]
    """In a test: a sorted list of the nodes that hold a pebble."""

    obstacles: list[tuple[int, int]]
    """In a test: a sorted list of the nodes that are obstacles."""

    def visited(self, x: Any, y: int = ...) -> bool:
        """In a test: whether the agent has been on the node. A pair serves for x and y."""

    def in_wedge(self, x: Any, y: int = ...) -> bool:
        """In a test: whether the node lies in the wedge, and is no obstacle. A pair serves for x and y."""

N: str
"""The port to the North: the string "N"."""

E: str
"""The port to the East: the string "E"."""

S: str
"""The port to the South: the string "S"."""

W: str
"""The port to the West: the string "W"."""

def take(port: str, n: int = 1) -> None:
    """Makes n steps through the port; n may be 0. Taking a blocked port is illegal."""

def drop() -> None:
    """Puts a carried pebble on this node, which must hold none. The next step carries the net effect of all drops and picks here."""

def pick() -> None:
    """Picks up the pebble that lies on this node."""

def port_free(port: str) -> bool:
    """Tells whether the port is free."""

def pebble_here() -> bool:
    """Tells whether a pebble lies on this node."""

def carried() -> int:
    """Counts the pebbles that the agent carries."""

def param(name: str, default: Any = ...) -> Any:
    """Returns the constant given by --set name=value, or else the default."""

def assume(condition: Any, why: str = ...) -> None:
    """Declares which wedges the script is for. If the condition is false, check skips the case and run exits with status 2."""

def face(view: View = ...) -> View:
    """Turns or mirrors the agent's compass, so that take and port_free mean the ports of that view of the wedge. Returns the view faced before; face() only returns it."""

wedge: View
"""The wedge's kind and directions, as a view with the true compass. It never tells the origin, the start or the position."""

def direction(x: Any, y: int = ...) -> Direction:
    """An exact direction. Wherever a direction is wanted, a port or a pair of integers serves too. Directions compare with ==, and -d is the opposite of d."""

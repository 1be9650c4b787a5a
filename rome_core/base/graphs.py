"""Walks over dependency graphs. None uses the host's stack, so a chain may have any length."""

from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import TypeVar

_N = TypeVar("_N", bound=Hashable)


def components(
    roots: Iterable[_N], successors: Callable[[_N], Iterable[_N]]
) -> Iterator[tuple[list[_N], bool]]:
    """Tarjan's strongly connected components, each after those that it reaches.

    Each comes with whether it is a cycle, which a single node is only if it succeeds itself.
    """
    finished = -1
    numbers: dict[_N, int] = {}
    lowest: dict[_N, int] = {}
    loops: set[_N] = set()
    unassigned: list[_N] = []
    path: list[tuple[_N, Iterator[_N]]] = []

    def enter(node: _N) -> None:
        numbers[node] = lowest[node] = len(unassigned)
        unassigned.append(node)
        path.append((node, iter(successors(node))))

    for root in roots:
        if root not in numbers:
            enter(root)
        while path:
            node, ahead = path[-1]
            for successor in ahead:
                number = numbers.get(successor)
                if number is None:
                    enter(successor)
                    break
                if successor == node:
                    loops.add(node)
                elif number != finished and number < lowest[node]:
                    lowest[node] = number
            else:
                path.pop()
                low = lowest.pop(node)
                if low < numbers[node]:
                    parent = path[-1][0]
                    lowest[parent] = min(lowest[parent], low)
                    continue
                members = unassigned[low:]
                del unassigned[low:]
                for member in members:
                    numbers[member] = finished
                yield members, len(members) > 1 or node in loops


def preorder(
    root: _N, successors: Callable[[_N], Sequence[_N]], seen: set[_N] | None = None
) -> Iterator[_N]:
    """What `root` reaches, each once and before its successors. Walks may share what is `seen`."""
    pending, seen = [root], set() if seen is None else seen
    while pending:
        if (node := pending.pop()) not in seen:
            seen.add(node)
            yield node
            pending += reversed(successors(node))


def postorder(root: _N, successors: Callable[[_N], Iterable[_N]]) -> list[_N]:
    """What `root` reaches, each once and after its successors, in their order; `root` is last."""
    order: list[_N] = []
    seen = {root}
    path = [(root, iter(successors(root)))]
    while path:
        for successor in path[-1][1]:
            if successor not in seen:
                seen.add(successor)
                path.append((successor, iter(successors(successor))))
                break
        else:
            order.append(path.pop()[0])
    return order


def shortest_path(start: _N, goal: _N, successors: Callable[[_N], Iterable[_N]]) -> list[_N]:
    """A path of one step or more, with both its ends; empty if there is none."""
    came_from: dict[_N, _N] = {}
    frontier = deque([start])
    while frontier and goal not in came_from:
        node = frontier.popleft()
        for successor in successors(node):
            if successor not in came_from:
                came_from[successor] = node
                frontier.append(successor)
    if goal not in came_from:
        return []
    path = [goal, came_from[goal]]
    while path[-1] != start:
        path.append(came_from[path[-1]])
    return path[::-1]

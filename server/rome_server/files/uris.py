"""Between the client's URIs and the engine's files."""

import os
import re
from functools import lru_cache
from pathlib import Path, PurePath
from urllib.parse import quote, unquote

# Each dialect's language id, which is also its suffix.
LANGUAGES = "rome", "ro"
# The suffix for each language id of a literate file.
_DOCUMENTS = {"markdown": ".md", "latex": ".tex", "tex": ".tex"}

_PATHLESS = "untitled:"

# A file has no query or fragment, so a `?` or `#` that the client left bare is part of its name.
_FILE_URI = re.compile(r"file:(?://(?P<host>[^/]*))?(?P<path>/.*)", re.IGNORECASE | re.DOTALL)
_DRIVE = re.compile(r"/[A-Za-z]:(?=/|$)")


def path_of(uri: str) -> str | None:
    """The same path for every spelling of a `file:` URI."""
    return _path_of(uri, os.name)


# Each message asks several times.
@lru_cache(maxsize=64)
def _path_of(uri: str, system: str) -> str | None:
    parts = _FILE_URI.fullmatch(uri)
    if parts is None:
        return None
    path = unquote(parts["path"], errors="surrogateescape")
    if not _is_possible(path):
        return None
    if drive := _DRIVE.match(path):
        path = (drive[0][1:] if system == "nt" else drive[0]).lower() + (path[3:] or "/")
    elif parts["host"] not in (None, "", "localhost"):
        path = f"//{parts['host']}{path}"
    return os.path.normpath(path)


def _is_possible(path: str) -> bool:
    try:
        return b"\0" not in os.fsencode(path)
    except UnicodeError:
        return False


def file_of(uri: str) -> str:
    """A path, or for any other kind of document a name that the engine takes to have none."""
    return path_of(uri) or (uri if uri.startswith(_PATHLESS) else _PATHLESS + uri)


def is_foreign(uri: str) -> bool:
    """Whether it is neither a file nor to become one, like the copy of a file in Git's index."""
    return path_of(uri) is None and not uri.startswith(_PATHLESS)


def file_for(uri: str, language: str) -> str:
    """As `file_of`. The engine knows a dialect by its suffix, which only a path is sure to have."""
    file = file_of(uri)
    if path_of(uri) is None and language in _DOCUMENTS:
        return file if file.endswith(_DOCUMENTS[language]) else file + _DOCUMENTS[language]
    needs_suffix = path_of(uri) is None and language in LANGUAGES and language != language_of(file)
    return f"{file}.{language}" if needs_suffix else file


def language_of(file: str) -> str:
    return next((each for each in LANGUAGES if file.endswith(f".{each}")), LANGUAGES[0])


def uri_of(file: str, folders: dict[str, str]) -> str:
    """Spelled as the client spelled the innermost of `folders` (path to URI) around it."""
    if file.startswith(_PATHLESS):
        return file
    path = Path(file)
    for folder in path.parents:
        if spelling := folders.get(str(folder)):
            rest = quote(os.fsencode(path.relative_to(folder).as_posix()))
            return f"{spelling.removesuffix('/')}/{rest}"
    return path.as_uri()


def is_within(file: str, path: str) -> bool:
    return PurePath(file).is_relative_to(path)

import pytest
from rome_server.files.uris import file_of, path_of, uri_of


@pytest.mark.parametrize(
    ("uri", "path"),
    [
        ("file:///a%20b/caf%C3%A9/100%25%23.rome", "/a b/café/100%#.rome"),
        ("file:///a b/café/c#?.rome", "/a b/café/c#?.rome"),
        ("file://localhost/a/./b/../c/", "/a/c"),
        ("file:/a.rome", "/a.rome"),
        ("file:///C:/a.rome", "/c:/a.rome"),
        ("file:///c%3A/a.rome", "/c:/a.rome"),
        ("file:///a%00.rome", None),
        ("untitled:Untitled-1", None),
    ],
)
def test_paths(uri, path):
    assert path_of(uri) == path


def test_another_scheme_never_stands_for_the_file_on_disk():
    assert file_of("git:/a.rome?ref=1").startswith("untitled:")


def test_a_file_is_spelled_as_the_client_spelled_its_folder():
    folders = {"/c:/a": "file:///C%3A/a/"}
    assert uri_of("/c:/a/b c/D#.rome", folders) == "file:///C%3A/a/b%20c/D%23.rome"
    assert uri_of("/e/F.rome", folders) == "file:///e/F.rome"

from rome_core import Workspace


class Project:
    """A workspace on an empty folder, with files named relative to it."""

    def __init__(self, root):
        self.root = root
        self.workspace = Workspace([root])

    def write(self, name, content):
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        self.workspace.changed_on_disk(path)
        return path

    def delete(self, name):
        (self.root / name).unlink()
        self.workspace.changed_on_disk(self.root / name)

    def edit(self, name, text):
        self.workspace.open(self.root / name, text)
        return self.diagnostics(name)

    def replace(self, name, old, new):
        text = self.workspace.text(self.root / name)
        assert old in text
        return self.edit(name, text.replace(old, new, 1))

    def check(self, text):
        return self.edit("Main.rome", text)

    def diagnostics(self, name="Main.rome"):
        return self.workspace.diagnostics(self.root / name)

    def types(self, name="Main.rome"):
        return {each.name: each.type for each in self.workspace.types(self.root / name)}

    def marked(self, location):
        return self.workspace.text(location.file)[location.start.offset : location.end.offset]

    def summary(self, diagnostics):
        """Each one's code, and the text that it marks."""
        return [(each.code, self.marked(each.location)) for each in diagnostics]

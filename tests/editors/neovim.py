"""A real Neovim with the plugin, driven by keys as a person would drive it."""

import re
import time
from contextlib import suppress
from pathlib import Path

import pynvim

PROJECT = Path(__file__).parents[2]
PLUGIN = PROJECT / "editors" / "nvim"
PATIENCE_SECONDS = 60


def eventually(look, expected):
    """Wait until `look()` is `expected`, or for a pattern holds a match of it."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        seen = look()
        if expected.search(seen) if isinstance(expected, re.Pattern) else seen == expected:
            return
        assert time.monotonic() < deadline, f"waited for {expected!r}, but saw {seen!r}"
        time.sleep(0.02)


def shows(look, pattern):
    eventually(look, re.compile(pattern, re.DOTALL))


class Neovim:
    def __init__(self, *arguments):
        with_plugin = f"lua vim.opt.runtimepath:prepend([[{PLUGIN}]])"
        command = ["nvim", "--clean", "-n", "--embed", "--headless", "--cmd", with_plugin]
        self.api = pynvim.attach("child", argv=[*command, *arguments])
        self.command = self.api.command
        self.lua = self.api.exec_lua

    def close(self):
        with suppress(EOFError):  # Neovim ends before it answers.
            self.api.quit()
        self.api.close()

    def keys(self, keys):
        self.api.input(keys)

    def wait_for_server(self):
        eventually(lambda: len(self.servers()), 1)

    def servers(self):
        return self.lua(
            "return vim.tbl_map(function(c) return c.id end, vim.lsp.get_clients({ bufnr = 0 }))"
        )

    def move_to(self, marked):
        """Put the cursor at the `‸` in `marked`, which is part of the buffer's text."""
        text = self.text()
        before = text[: text.index(marked.replace("‸", "")) + marked.index("‸")].split("\n")
        self.api.current.window.cursor = (len(before), len(before[-1].encode()))

    def text(self, name=None):
        """The current buffer's text, or that of the buffer with this name, if there is one."""
        number = self.api.funcs.bufnr(name or "%")
        return "\n".join(self.api.funcs.getbufline(number, 1, "$"))

    def place(self):
        """The file in front, and its line from the cursor on."""
        column = self.api.current.window.cursor[1]
        return self.api.funcs.expand("%:t"), self.api.current.line.encode()[column:].decode()

    def errors(self):
        """The text that each error underlines."""
        return self.lua("""
            return vim.tbl_map(function(d)
              return vim.api.nvim_buf_get_text(0, d.lnum, d.col, d.end_lnum, d.end_col, {})[1]
            end, vim.diagnostic.get(0, { severity = 'ERROR' }))
        """)

    def float_buffer(self):
        floats = [
            each for each in self.api.windows if self.api.api.win_get_config(each)["relative"]
        ]
        return floats[0].buffer if floats else None

    def hover(self):
        return "\n".join(self.float_buffer() or [])

    def messages(self):
        return self.api.funcs.execute("messages")

    def lenses(self):
        return "\n".join(lens["command"]["title"] for lens in self._lenses())

    def lines_above(self):
        """The virtual lines that are drawn between the buffer's own."""
        marks = self.api.api.buf_get_extmarks(0, -1, 0, -1, {"details": True})
        return "\n".join(line[0][0] for *_, mark in marks for line in mark.get("virt_lines", []))

    def lines_of_lenses(self, title):
        titled = [lens for lens in self._lenses() if lens["command"]["title"] == title]
        return [lens["range"]["start"]["line"] + 1 for lens in titled]

    def _lenses(self):
        return self.lua("return vim.b.rome_lenses or {}")

"""The plugin with the real server, in a workspace of two files."""

import re

import pytest

from tests.editors.neovim import eventually, shows


def test_an_error_appears_and_goes_when_fixed_by_typing(nvim):
    nvim.move_to('^ ‸"[a link]')
    nvim.keys("Ctt<Esc>")
    eventually(nvim.errors, ["tt"])  # After an emoji, so the columns' encoding matters.
    nvim.keys('ciw"!"<Esc>')
    eventually(nvim.errors, [])


def test_hover_shows_a_normal_form_in_colour(nvim):
    nvim.move_to("corner : ‸Point")
    nvim.keys("K")
    shows(nvim.hover, r"Normal form.*Pi\s*\{\s*'across := Mu")
    marks = nvim.api.api.buf_get_extmarks(nvim.float_buffer(), -1, 0, -1, {"details": True})
    assert {"romeLabel", "romeBuiltinType"} <= {mark[3].get("hl_group") for mark in marks}


def test_hover_shows_an_inferred_context(nvim):
    nvim.move_to("‸distance r")
    nvim.keys("K")
    shows(nvim.hover, r"\{'across := Nat, 'down := Nat\} < \w+")


@pytest.mark.parametrize(
    ("marked", "target"),
    [
        ("case #'‸Circle", "'Circle := Nat, 'Square := Nat}"),
        ("corner : ‸Point", "Point = Pi {'across := Nat, 'down := Nat}"),
    ],
)
def test_definition_jumps_into_another_file(nvim, marked, target):
    nvim.move_to(marked)
    nvim.keys("<C-]>")
    eventually(nvim.place, ("Shapes.rome", target))


def test_definition_jumps_into_the_prelude_where_the_server_still_answers(nvim):
    nvim.move_to("‸mul side")
    nvim.keys("<C-]>")
    eventually(lambda: nvim.place()[0], "Prelude.rome")
    nvim.wait_for_server()
    nvim.keys("K")
    shows(nvim.hover, "mul : Nat -> Nat -> Nat")
    assert nvim.errors() == []


def test_completion_offers_a_records_labels(nvim):
    def offers():
        return [item["word"].lstrip("'") for item in nvim.api.funcs.complete_info()["items"]]

    nvim.keys("Golow = sel corner #'<C-x><C-o>")
    eventually(offers, ["across", "down"])
    nvim.keys("<C-y><Esc>")
    shows(nvim.text, r"low = sel corner #'across$")


def test_a_quick_fix_applies(nvim):
    before = nvim.text()
    nvim.move_to("record #'acros‸s")
    nvim.keys("xh")
    eventually(lambda: len(nvim.errors()), 1)
    nvim.lua("vim.ui.select = function(items, _, choose) choose(items[1]) end")
    nvim.keys("gra")
    eventually(nvim.text, before)
    eventually(nvim.errors, [])


def test_a_rename_applies_across_files(nvim):
    nvim.move_to("Circle ‸double")
    nvim.lua("vim.lsp.buf.rename('twice')")
    shows(lambda: nvim.text("Shapes.rome"), r"twice : Nat -> Nat\ntwice n")
    assert re.findall("double|twice", nvim.text()) == ["twice", "twice"]


@pytest.mark.parametrize("command", ["run", "lens"])
def test_a_definition_runs(nvim, command):
    shows(nvim.lenses, "Run")
    [_, line, _] = nvim.lines_of_lenses("Run")
    nvim.command(str(line))
    nvim.command(f"Rome {command}")
    shows(nvim.messages, "answer = 9")


def test_a_lens_runs_its_own_definition_before_the_lenses_are_renewed(nvim):
    shows(nvim.lenses, "Run")
    nvim.move_to("‸answer :")
    nvim.lua("vim.fn.append(0, { '', '', '' }) vim.cmd('Rome lens')")
    shows(nvim.messages, "answer = 9")


def test_a_lens_runs_the_tests_and_a_failure_is_shown_at_its_line(nvim):
    nvim.keys("Gosix : Nat<CR>six = double 3 -- is 7<Esc>k")
    shows(nvim.lenses, "Test")
    choose(nvim, "Test")
    nvim.command("Rome lens")
    shows(nvim.messages, "0 passed, 1 failed")
    eventually(nvim.errors, ["-- is 7"])


def choose(nvim, title):
    """Answers each menu with the first entry that has this in its title."""
    nvim.lua(
        """
        local title = ...
        vim.ui.select = function(items, options, choose)
          choose(vim.iter(items):find(function(item)
            return options.format_item(item):find(title)
          end))
        end
        """,
        title,
    )


@pytest.mark.parametrize(
    ("typed", "title", "expected"),
    [
        ("amount : Shape -> Nat<CR>amount shape = ?", "Split", r"#'Circle.*\?.*#'Square[^?]*\?"),
        ("left : forall a b. Pair a b -> a<CR>left = ?", "Fill", r"\nleft[^:?]*= [^?]+$"),
    ],
)
def test_a_hole_is_split_or_filled(nvim, typed, title, expected):
    nvim.keys(f"Go{typed}<Esc>")
    shows(nvim.text, r"\?$")
    choose(nvim, title)
    nvim.keys("gra")
    shows(nvim.text, expected)


def test_a_late_answer_does_not_edit_a_text_that_has_changed(nvim):
    nvim.keys("Gospaced   =   1<Esc>")
    shows(nvim.text, "spaced")
    nvim.lua("vim.lsp.buf.format({ async = true }) vim.fn.append(0, '-- A new line.')")
    before = nvim.text()
    nvim.move_to("‸distance r")
    nvim.keys("K")
    shows(nvim.hover, "distance")
    assert nvim.text() == before


def test_signature_help_marks_the_argument(nvim):
    nvim.keys("Gopick = if True <C-s>")
    shows(nvim.hover, "if : ")
    lines = nvim.float_buffer()[:]
    marks = nvim.api.api.buf_get_extmarks(nvim.float_buffer(), -1, 0, -1, {"details": True})
    active = [mark for mark in marks if mark[3].get("hl_group") == "LspSignatureActiveParameter"]
    assert [lines[row][column : mark["end_col"]] for _, row, column, mark in active] == ["t"]


def test_an_error_in_a_closed_file_is_listed_and_none_twice(nvim, workspace):
    def listed():
        return sorted(
            nvim.lua("""
                return vim.tbl_map(function(d) return vim.fs.basename(vim.fn.bufname(d.bufnr)) end,
                  vim.diagnostic.get(nil, { severity = 'ERROR' }))
            """)
        )

    (workspace / "Closed.rome").write_text("lost = nowhere\n")
    nvim.keys("Gowrong = succ True<Esc>")
    eventually(listed, ["Closed.rome", "Main.rome"])


def test_a_ro_file_is_checked_and_run(start):
    nvim = start("Sum.ro")
    nvim.wait_for_server()
    nvim.move_to("= ‸box.'wide")
    nvim.keys("K")
    shows(nvim.hover, "```ro\nbox : Size")
    nvim.command("Rome run")
    shows(nvim.messages, "around = 5")
    nvim.move_to("'wide ‸+")
    nvim.keys("<C-]>")
    shows(lambda: nvim.api.current.line, r"^\(\+\) ")
    nvim.keys("Gowrong = box + 1<Esc>")
    eventually(nvim.errors, ["box"])


def test_lenses_follow_edits_and_insert_a_signature(nvim):
    nvim.keys("Goflip b = not b<Esc>")
    shows(nvim.lines_above, "flip : Bool -> Bool")
    nvim.command("Rome lens")
    shows(nvim.text, "flip : Bool -> Bool\nflip b")
    eventually(lambda: "flip" in nvim.lines_above(), False)


def test_the_user_chooses_between_two_lenses(nvim):
    nvim.keys("Gofour = double 2<Esc>")
    shows(nvim.lines_above, "four : Nat")
    nvim.lua("vim.ui.select = function(items, _, choose) choose(items[2]) end")
    nvim.command("Rome lens")
    shows(nvim.messages, "four = 4")


def test_an_import_that_changes_on_disk_is_read_again(nvim, workspace):
    shows(nvim.lenses, "Run")
    shapes = workspace / "Shapes.rome"
    shapes.write_text(shapes.read_text().replace("'down := Nat", "'down := Bool"))
    nvim.keys("Go-- An edit.<Esc>")
    eventually(nvim.errors, ["2"])


def test_a_run_is_cancelled(nvim):
    def runs():
        return nvim.lua("""
            return vim.iter(vim.tbl_values(vim.lsp.get_clients()[1].requests))
              :filter(function(request) return request.method == 'rome/run' end):totable()
        """)

    nvim.keys("Goforever = fix (\\ go n. go (not n)) True : Nat<Esc>")
    shows(nvim.text, "forever")
    nvim.command("Rome run")
    assert len(runs()) == 1
    nvim.command("Rome cancel")
    eventually(runs, [])
    assert nvim.messages() == ""


@pytest.mark.parametrize(
    ("marked", "command", "expected"),
    [
        ("corner : ‸Point", "normal", "'Succ"),
        ("‸width record", "core", r"sel\s+\["),
        ("‸corner =", "steps", "'across"),
    ],
)
def test_a_listing_opens_read_only(nvim, marked, command, expected):
    nvim.move_to(marked)
    nvim.command(f"Rome {command}")
    shows(lambda: nvim.api.current.buffer.name, f"^rome://{command}/")
    assert re.search(expected, nvim.text())
    assert not nvim.api.current.buffer.options["modifiable"]
    assert nvim.servers() == []


def test_a_command_that_has_nothing_to_show_says_why(nvim):
    nvim.command("Rome run")
    shows(nvim.messages, "definition")


def test_the_context_follows_the_cursor(nvim):
    def context():
        return nvim.text("rome://context")

    nvim.command("Rome context")
    nvim.keys("/sel \\zsrecord<CR>")
    shows(context, r"Expected type\nPi z.*Assumptions\n\{'across := Nat\} < z.*record : Pi z")
    nvim.keys("/mul \\zsside<CR>")
    shows(context, "side : Nat")
    nvim.keys("gg")
    shows(context, "Put the cursor in a definition")
    nvim.command("Rome context")
    assert len(nvim.api.windows) == 1


def test_settings_reach_the_server(start):
    editor = start()
    editor.lua("vim.lsp.config('rome', { settings = { rome = { codeLens = { run = false } } } })")
    editor.command("edit Main.rome")
    shows(editor.lenses, "forall")
    assert "Run" not in editor.lenses()


def test_the_server_restarts_with_unsaved_text(nvim):
    [first] = nvim.servers()
    nvim.keys("Gowrong = succ True<Esc>")
    eventually(nvim.errors, ["True"])
    nvim.command("Rome restart")
    eventually(nvim.servers, [first + 1])
    eventually(nvim.errors, ["True"])


def test_a_file_in_no_workspace_shares_the_server(nvim, tmp_path):
    running = nvim.servers()
    nvim.command(f"edit {tmp_path / 'Elsewhere.rome'}")
    eventually(nvim.servers, running)


def test_health_finds_the_server(nvim, workspace):
    nvim.command("checkhealth rome")
    shows(nvim.text, f"OK .*rome-lsp.*OK A server is running for {re.escape(str(workspace))}")
    assert "ERROR" not in nvim.text()


def test_a_missing_server_is_explained(start):
    editor = start()
    editor.lua("vim.lsp.config('rome', { cmd = { 'no-rome-lsp' } })")
    editor.command("edit Main.rome")
    shows(editor.messages, "no-rome-lsp was not found")
    editor.command("checkhealth rome")
    shows(editor.text, "ERROR `no-rome-lsp` was not found.*pip install")


def test_a_document_is_served_only_if_the_setting_says_so(start, workspace):
    for name in ("first.md", "second.md"):
        (workspace / name).write_text("Some prose.\n\n> ```rome\n> a = succ tt\n> ```\n")
    nvim = start("Main.rome")
    nvim.wait_for_server()
    nvim.command("edit first.md")
    nvim.lua("vim.lsp.config('rome', { settings = { rome = { literate = true } } })")
    nvim.lua("vim.wait(100)")
    assert nvim.servers() == []
    nvim.command("Rome restart")
    nvim.command("edit second.md")
    eventually(nvim.errors, ["tt"])
    assert nvim.lua("return vim.bo.formatexpr") == ""

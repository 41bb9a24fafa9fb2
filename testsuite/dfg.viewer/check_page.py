"""dfg-view, from its command line to clicks on its page."""

import json
import os
import shutil
import subprocess
import unittest
from pathlib import Path

from browser import Browser
from selenium.webdriver import ActionChains
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
DEMO = ROOT / "examples/demo.c"
LOOP = """int sums (int *a, int n)
{
  int sum = 0;
  int product = 1;
  for (int i = 1; i < n; i++)
    {
      sum += a[i];
      product *= i;
      a[i] = a[i - 1];
    }
  a[0] = product;
  return sum;
}
int other (void) { return 1; }
"""
HOSTILE = "</script><img src=x onerror=\\\"document.title='hit'\\\">{{script}}"


def dfg_view(*words, **environment):
    return subprocess.run([ROOT / "scripts/dfg-view", *words], text=True,
                          capture_output=True,
                          env={**os.environ, **environment})


def write(name, text):
    Path(name).write_bytes(text.encode(errors="surrogateescape"))
    return name


def make_project():
    """With spaces in its paths, and saved by an editor on Windows."""
    root = Path("my project").absolute()
    (root / "build").mkdir(parents=True, exist_ok=True)
    write(root / "loop.c", LOOP)
    write(root / "broken.c", "int f (")
    write(root / "fused.c", "float a[999], b[999];\nvoid f (int n) {\n"
          + "for (int i = 0; i < n; i++) b[i] += a[i];\n" * 2 + "}\n")
    entries = [
        {"directory": str(root / "build"), "file": str(root / "loop.c"),
         "command": f"ccache cc -Dsums=renamed -MD -MF x.d -o x.o"
                    f" -c '{root}/loop.c'"},
        *({"directory": str(root), "file": name,
           "arguments": ["cc", "-O2", "-pthread", "-c", name]}
          for name in ("fused.c", "broken.c"))]
    write(root / "build/compile_commands.json",
          "\ufeff" + json.dumps(entries, indent=1).replace("\n", "\r\n"))
    return root / "build"


def diamonds(count):
    return "int large (int x, int y)\n{\n" + "".join(
        f"  if (x > {n}) y += x * {n + 2};\n"
        for n in range(count)) + "  return y;\n}\n"


class Page(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.page = Browser()
        cls.addClassCleanup(cls.page.close)

    def tearDown(self):
        self.assertEqual(self.page.errors(), [])

    def show(self, *words, graph="Dependence flow"):
        result = dfg_view(*words)
        self.assertEqual(result.returncode, 0, result.stderr)
        self.page.open(Path(result.stdout.strip()))
        if graph:
            self.page.select("#kind", graph)
        return self.page

    def lines(self, mark):
        return [int(number) for number
                in self.page.texts(f"#source .{mark} .number")]

    def test_panes_are_linked(self):
        page = self.show("-O2", DEMO)
        page.click("#source .row", "sum = a * b")
        wanted = ["_1 = a * b", "sum = mode + _1"]
        self.assertEqual(page.texts("#gimple .chosen .code"), wanted)
        self.assertEqual(page.texts(".node.chosen text"), wanted)
        page.click("#gimple .row", "step = 1")
        self.assertEqual(self.lines("chosen"), [11])
        self.assertEqual(page.texts(".node.chosen text"), ["step = 1"])
        page.click(".node", "mode == 7")
        self.assertEqual(self.lines("chosen"), [12])
        self.assertEqual(page.texts("#gimple .chosen .code"),
                         ["if (mode == 7)"])

    def test_stages_say_what_happened(self):
        page = self.show("-O2", DEMO)
        self.assertRegex(" ".join(page.texts("#stages button")),
                         "^input constprop.* pre.* dce.* output$")
        page.click("#stages button", "constprop")
        self.assertIn("step = 1", page.texts("#gimple .removed .code"))
        self.assertIn("sum = 7 + _1", page.texts("#gimple .inserted .code"))
        self.assertIn("sum = mode + _1  [mode = 7]",
                      page.texts("#report .code"))
        page.click("#stages button", "pre")
        self.assertIn("'a * b' is redundant", page.one("#report").text)
        page.click("#stages button", "fuse")
        self.assertEqual(page.one("#report").text, "It found nothing to do.")

    def test_slices(self):
        page = self.show(write("loop.c", LOOP))
        page.click("#marking button", "Backward")
        page.click("#source .row", "a[0] = product")
        self.assertEqual(self.lines("sliced"), [4, 5, 8, 11])
        self.assertIn("sum = 0", page.texts(".node.faded text"))
        lit = page.texts(".dependence:not(.faded) text")
        self.assertTrue("product" in lit and "sum" not in lit)
        page.click("#marking button", "Forward")
        page.click("#source .row", "int sum = 0")
        self.assertEqual(self.lines("sliced"), [3, 7, 12])

    def test_it_opens_on_the_source(self):
        page = self.show(write("loop.c", LOOP), graph=None)
        pane = page.one("#source-pane")
        wide = pane.rect["width"]
        self.assertGreater(wide, 600)
        ActionChains(page.driver).drag_and_drop_by_offset(
            page.one("#bar"), 150, 0).perform()
        self.assertAlmostEqual(pane.rect["width"], wide + 150, delta=8)
        self.assertEqual(page.texts("#source .verdict"), ["not parallel"])
        self.assertIn("from a[i]", page.one(".advice").text)
        self.assertIn("a folded region", page.one("#legend").text)

    def test_regions_fold(self):
        page = self.show(write("loop.c", LOOP), graph=None)
        self.assertEqual(len(page.all(".node")), 5)
        self.assertCountEqual(page.texts(".dependence text"),
                              ["sum", "product"] * 3)
        page.click(".node.folded")
        self.assertEqual(len(page.all(".node.line")), 8)
        page.click(".frame text")
        self.assertEqual(len(page.all(".node.folded")), 1)

    def test_a_link_holds_the_view(self):
        page = self.show(write("loop.c", LOOP), DEMO, graph=None)
        page.click("#functions button", "sums")
        page.click(".node.folded")
        page.all("#source .row")[10].find_elements(
            "css selector", ".variable")[-1].click()
        self.assertEqual(self.lines("sliced"), [4, 5, 8, 11])
        link = page.driver.current_url
        page.driver.get("about:blank")
        page.driver.get(link)
        page.settle()
        self.assertEqual(self.lines("sliced"), [4, 5, 8, 11])
        self.assertEqual(page.texts(".asked"), ["product"])
        self.assertEqual(page.all(".node.folded"), [])

    def test_a_project(self):
        build = make_project()
        page = self.show("-p", build, "loop.c", graph=None)
        self.assertEqual(page.texts("#functions span"), ["renamed", "other"])

        result = dfg_view("-p", build)
        self.assertRegex(result.stderr, "left out: .* failed on broken.c")
        page.driver.get(Path(result.stdout.strip()).resolve().as_uri())
        places = ["fused.c:3", "fused.c:4", "loop.c:5"]
        self.assertEqual(page.texts(".loop td:first-child"), places)
        self.assertRegex(page.texts(".done")[0], "^fuse: fused 2 loops")
        self.assertIn("broken.c", page.one("#failures").text)
        for _ in range(2):
            page.all("th button")[2].click()
        self.assertEqual(page.texts(".loop .verdict")[0], "not parallel")
        page.one("#filter").send_keys("RENAMED")
        page.one(".loop").click()
        page.driver.refresh()
        self.assertEqual(page.texts(".loop td:first-child"), places[2:])
        self.assertIn("product *= i", page.one("pre").text)
        self.assertFalse(list(build.parent.rglob("*.[od]")))

    def test_one_variable(self):
        page = self.show(DEMO)
        page.select("#variable", "step")
        self.assertEqual(page.texts(".dependence text"), ["step"] * 4)
        page.select("#variable", "Region outline")
        self.assertEqual(page.all(".dependence"), [])
        self.assertEqual(len(page.all(".frame")), 2)

    def test_pan_and_zoom(self):
        page = self.show(DEMO)
        node, graph = page.one(".node"), page.one("#graph")
        first = node.rect
        ActionChains(page.driver).drag_and_drop_by_offset(
            graph, 40, 30).perform()
        self.assertAlmostEqual(node.rect["x"], first["x"] + 40, delta=1)
        self.assertEqual(self.lines("chosen"), [])
        ActionChains(page.driver).scroll_from_origin(
            ScrollOrigin.from_element(graph), 0, -200).pause(0.3).perform()
        self.assertGreater(node.rect["width"], 1.2 * first["width"])
        page.click("#fit")
        self.assertLess(node.rect["width"], 1.05 * first["width"])

    def test_functions_and_graphs(self):
        page = self.show("--graph", "dfg,regions,cdg,pdg,ssa,hammocks", "-O1",
                         write("loop.c", LOOP), DEMO)
        self.assertCountEqual(page.texts("#functions span"),
                              ["sums", "other", "scale"])
        page.one("#filter").send_keys("SUM")
        self.assertEqual(page.texts("#functions button:not([hidden]) span"),
                         ["sums"])
        page.click("#functions button", "sums")
        page.select("#kind", "Program dependence")
        self.assertRegex(" ".join(page.texts(".carried text")), r"\(1\)")
        page.select("#kind", "Hammocks")
        self.assertIn("true", page.texts(".exit text"))
        page.select("#kind", "SSA form")
        self.assertRegex(" ".join(page.texts(".phi text")), r"sum_\d = phi")
        page.select("#kind", "Control dependence")
        self.assertEqual(len(page.all(".node.region")), 3)

    def test_source_stays_text(self):
        line = f'  return "{HOSTILE} &amp; \u00e9";'
        page = self.show(write(
            "<b>\"it's\".c", f"\ufeffconst char *f (void) {{\r\n{line}\r\n"
            "} /* \udcff */\r\n"))
        self.assertEqual(page.texts("#source .code"),
                         ["const char *f (void) {", line, r"} /* \xff */"])
        self.assertIn("</script><img", page.texts(".node.statement text")[0])
        self.assertEqual(page.all("img, b"), [])
        self.assertEqual(page.driver.title, "<b>\"it's\".c \u00b7 dfg")

    def test_large_functions_open_on_regions(self):
        for count in (60, 400):  # The second is too much for Graphviz.
            page = self.show(write("large.c", diamonds(count)),
                             "-fplugin-arg-dfg-passes=dce")
            self.assertEqual(len(page.all(".frame")), count)
            self.assertEqual(page.all(".dependence"), [])
            page.select("#variable", "y")
            self.assertEqual(set(page.texts(".dependence text")), {"y"})
            page.click("#source .row", "x > 55")
            top = page.one(".node.chosen").rect["y"]
            self.assertTrue(0 < top < page.one("body").rect["height"])

    def test_other_languages(self):
        page = self.show(
            write("two.cc", "int f (int x) { return x; }\n"
                            "long f (long x) { return -x; }\n"),
            write("unit.f90", "module m\ncontains\nsubroutine s (a)\n"
                              "real a(4)\na = 2\nend subroutine\nend\n"))
        self.assertEqual(page.texts("#functions span"), ["f", "f", "s"])
        self.assertFalse(Path("m.mod").exists())

    def test_dumps_of_version_1(self):
        page = self.show(HERE / "version-1", "-o", "saved.html")
        self.assertEqual(page.texts("#source .code")[2], "  int verbose = 0;")
        page.click("#stages button", "constprop")
        self.assertIn("replaced 'mode' by 7", page.texts("#report .code"))
        page.select("#kind", "Program dependence")
        self.assertTrue(page.all(".dependence.flow"))

    def test_a_dump_saved_by_another_tool(self):
        saved = min((HERE / "version-1").glob("*constprop.dfg.json"))
        text = json.dumps(json.loads(saved.read_text()), indent=2,
                          sort_keys=True)
        page = self.show(write("one dump.JSON",
                               "\ufeff" + text.replace("\n", "\r\n")))
        self.assertEqual(page.texts("#stages button"), ["constprop"])
        self.assertIn("next stage, which is missing", page.one("#report").text)


class Command(unittest.TestCase):
    def refuses(self, message, *words, **environment):
        result = dfg_view(*words, **environment)
        self.assertEqual(result.returncode, 1)
        self.assertRegex(result.stderr, f"dfg-view: .*{message}.*\n$")

    def test_bad_sources(self):
        self.refuses("no source or dump", "-O2")
        self.refuses("the compiler failed", write("broken.c", "int f ("))
        self.refuses("no function to show", write("empty.c", "int x;"))
        self.refuses("no function matches 'g'", "--function", "g", DEMO)
        self.refuses("cannot run the compiler", "--compiler", "absent", DEMO)
        self.refuses("build it with make", "--plugin", "./absent.so", DEMO)
        self.refuses("no directory absent", "-o", "absent/page.html", DEMO)
        self.refuses("no file absent.c", "absent.c")
        self.refuses("is a header", write("only.h", "int x;"))
        self.refuses("stops before there is a graph", "-fsyntax-only", DEMO)
        self.refuses("no graph 'dgf'", "--graph", "dgf", DEMO)
        self.refuses("take the place of kept.c", "-o", "kept.c", DEMO)

    def test_bad_dumps(self):
        saved = min((HERE / "version-1").glob("*.dfg.json"))
        good = json.loads(saved.read_text())
        for message, text in {
                "not valid JSON": saved.read_text()[:500],
                "not a dump of dfg": "[1]",
                "format version 2": json.dumps({**good, "version": 2}),
                "'flow' is missing": json.dumps({**good, "flow": None}),
                "not among the nodes": json.dumps({**good, "nodes": []}),
        }.items():
            self.refuses(message, write("bad.json", text))
        self.refuses("No such file", "absent.json")
        self.refuses("either dumps, or sources", saved, DEMO)
        self.refuses("package graphviz", saved, PATH="/absent")

    def test_bad_projects(self):
        build = make_project()
        self.refuses("CMAKE_EXPORT_COMPILE_COMMANDS", "-p", HERE)
        self.refuses("no files named absent.c", "-p", build, "absent.c")
        self.refuses("no JSON dump .* give it with -p", build)
        self.refuses("no 'file'", "-p", write("odd.json", "[{}]"))
        self.refuses("is empty", "-p", write("odd.json", ""))

    def test_a_command_from_a_build(self):
        shutil.copy(DEMO, "unit.c")
        write("unit.o", "kept")
        result = dfg_view("-c", "-MD", "-pedantic", "-I", ".", "unit.c",
                          "-o", "unit.o")
        self.assertEqual(result.stdout, "unit.dfg.html\n")
        self.assertEqual(Path("unit.o").read_text(), "kept")


if __name__ == "__main__":
    unittest.main()

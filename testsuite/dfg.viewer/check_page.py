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

    def show(self, *words):
        result = dfg_view(*words)
        self.assertEqual(result.returncode, 0, result.stderr)
        self.page.open(Path(result.stdout.strip()))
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
        page = self.show("--graph", "dfg,regions,cdg,pdg,ssa", "-O1",
                         write("loop.c", LOOP), DEMO)
        self.assertCountEqual(page.texts("#functions span"),
                              ["sums", "other", "scale"])
        page.one("#filter").send_keys("SUM")
        self.assertEqual(page.texts("#functions button:not([hidden]) span"),
                         ["sums"])
        page.click("#functions button", "sums")
        page.select("#kind", "Program dependence")
        self.assertRegex(" ".join(page.texts(".carried text")), r"\(1\)")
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
        page = self.show(write("one.json",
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
        self.refuses("No such file", "--compiler", "absent", DEMO)
        self.refuses("No such file", "-o", "absent/page.html", DEMO)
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

    def test_a_command_from_a_build(self):
        shutil.copy(DEMO, "unit.c")
        write("unit.o", "kept")
        result = dfg_view("-c", "-MD", "-I", ".", "unit.c", "-o", "unit.o")
        self.assertEqual(result.stdout, "unit.dfg.html\n")
        self.assertEqual(Path("unit.o").read_text(), "kept")


if __name__ == "__main__":
    unittest.main()

"""The report in headless Chromium. The environment variable KITBOUND names the program."""

import csv
import html
import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

KITBOUND = os.environ["KITBOUND"]
JOINERY = Path(__file__).resolve().parents[2] / "examples" / "joinery"
DATES = ("--plan-start=2027-01-04T08:00", "--working-hours=Mon-Fri 08:00-16:00", "--unit=hours")
HOSTILE = [
    "</script><script>document.title='run'</script>",
    "<img src=x onerror=\"document.title='run'\">",
    "\" onmouseover=\"document.title='run'",
    "</style></title></td><!--",
    "&lt;b&gt; ${0} `\\ %s %n",
    "]]> 台車 😀",
]
BROWSER = [
    "chromium",
    "--headless",
    "--no-sandbox",
    "--disable-gpu",
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--enable-logging=stderr",
    "--window-size=1400,900",
]
PROBE = """<script>{
const all = (selector) => [...document.querySelectorAll(selector)];
const one = (selector) => document.querySelector(selector);
const texts = (selector) => all(selector).map((element) => element.textContent);
const choose = (id, index) => {
    one(id).selectedIndex = index;
    one(id).dispatchEvent(new Event("change"));
};
const answer = JSON.stringify((() => { %s })());
document.body.textContent = `ANSWER${answer}`;
}</script>"""


class ReportTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def report(self, *arguments):
        """Returns the page and the result."""
        page = self.folder / "plan.html"
        command = [KITBOUND, "solve", *arguments, "--json", "--quiet", "--report", page]
        result = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
        return page.read_text(), result

    def joinery(self):
        return self.report(JOINERY / "orders.csv", "--shop", JOINERY / "joinery.shop")

    def browse(self, page, script):
        """Runs the script after the page's own, and returns its answer and the console."""
        path = self.folder / "probed.html"
        path.write_text(page + PROBE % script)
        profile = f"--user-data-dir={self.folder / 'profile'}"
        command = [*BROWSER, profile, "--dump-dom", path.as_uri()]
        done = subprocess.run(command, capture_output=True, text=True, check=True, timeout=120)
        console = [line for line in done.stderr.splitlines() if ":CONSOLE" in line]
        found = re.search("<body[^>]*>ANSWER(.*)</body>", done.stdout, re.DOTALL)
        return json.loads(html.unescape(found[1])) if found else None, console

    def ask(self, page, script):
        answer, console = self.browse(page, script)
        self.assertEqual(console, [])
        return answer

    def test_an_error_on_the_console_is_seen(self):
        self.assertIn("planted", self.browse(self.joinery()[0], "throw Error('planted');")[1][0])

    def test_hostile_names_stay_text(self):
        sheet = self.folder / "<b>orders.csv"
        machine = "machine <i onclick=x>\"'"
        with sheet.open("w", newline="") as file:
            rows = [[name, 2, 3, 4, name] for name in HOSTILE]
            csv.writer(file).writerows([["job", machine, "assembly", "due", HOSTILE[1]], *rows])
        page, result = self.report(sheet, *DATES)
        answer = self.ask(
            page,
            """choose("#job", 1);
            return [document.title, texts("#jobs td:first-child"), texts("#jobs td:last-child"),
                texts("#jobs th").pop(), texts("#job option"), texts(".names div")[0],
                all(".lane:nth-child(2) .bar").map((bar) => bar.title.split(/: (Mon|Tue)/)[0]),
                all("img, b, [onclick], [onmouseover], [onerror]").length,
                all("script").length];""",
        )
        order = result["sequence"]
        self.assertEqual(answer[:4], [sheet.name, order, order, HOSTILE[1]])
        self.assertCountEqual(answer[4][1:], HOSTILE)
        self.assertEqual(answer[5:], [machine, order, 0, 2])

    def test_a_click_highlights_one_job_on_every_machine_and_list(self):
        page, result = self.joinery()
        first, said, cleared = self.ask(
            page,
            """one(".bar").click();
            const first = [all(".bar.chosen").map((bar) => bar.title),
                texts(".list .chosen td:first-child")];
            const said = one("output").value;
            one("#jobs .chosen").click();
            return [first, said, all(".chosen").length];""",
        )
        job = result["jobs"][0]
        self.assertEqual([title.split(":")[0] for title in first[0]], [job["job"]] * 4)
        self.assertEqual((first[1], cleared), ([job["job"]] * 4, 0))
        self.assertIn(f"Customer: {job['columns']['Customer']}", said)

    def test_200_jobs_zoom_to_a_week_in_which_the_names_can_be_read(self):
        sheet = self.folder / "orders.csv"
        rows = [f"K{n},{1 + n % 5},{1 + n % 3},{2 + n % 4},{20 + 3 * n}" for n in range(200)]
        sheet.write_text("\n".join(["job,m1,m2,assembly,due", *rows]))
        page, _ = self.report(sheet, *DATES, "--method=ils", "--time-limit=1")
        bars, week, offset, share, hidden = self.ask(
            page,
            """choose("#zoom", 3);
            const frame = one(".window").getBoundingClientRect();
            const week = all(".group")[2].getBoundingClientRect();
            return [all(".bar").length, one("#zoom").value, week.left - frame.left,
                week.width / frame.width,
                all(".bar span").filter((name) => !name.offsetWidth).length];""",
        )
        self.assertEqual((bars, week, hidden), (600, "Week of Mon 18 Jan", 0))
        self.assertAlmostEqual(offset, 0, delta=2)
        self.assertAlmostEqual(share, 1, delta=0.01)

    def test_without_its_script_the_page_shows_the_plan(self):
        page, result = self.joinery()
        widths, rows, loads, controls = self.ask(
            re.sub("<script>.*</script>", "", page, flags=re.DOTALL),
            """return [all(".bar").map((bar) => bar.offsetWidth), all(".list tr[data-job]").length,
                texts("#loads tbody tr:first-child td"), one(".controls").offsetHeight];""",
        )
        work = [own for own in result["schedule"] if own["end"] > own["start"]]
        self.assertEqual((len(widths), rows, controls), (len(work), len(work), 0))
        self.assertGreater(min(widths), 5)
        saw = result["summary"]["machines"][0]["work"]
        self.assertAlmostEqual(sum(int(load[:-1]) for load in loads) * 8 / 100, saw, delta=0.2)

    def test_a_page_without_a_schedule_says_why(self):
        sheet = self.folder / "orders.csv"
        sheet.write_text("job,assembly,due,must_finish_by\na,5,5,4\n")
        page, _ = self.report(sheet)
        self.assertIn("cannot meet its deadline", self.ask(page, "return document.body.innerText;"))

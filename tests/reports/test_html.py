import html
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = '<script>document.title = "ran"</script><img src=x onerror="document.title = `ran`">'
PROBE = """
<iframe src="report.html"></iframe><pre></pre>
<script>
onload = () => {
  const page = frames[0].document;
  const all = (selector) => Array.from(page.querySelectorAll(selector));
  const names = () => all("tbody:not([hidden]) .row button").map((x) => x.textContent);
  const seen = {};
  %s
  Object.assign(seen, {
    title: page.title, scripts: all("script").length, images: all("img").length,
    loads: frames[0].performance.getEntriesByType("resource").length, text: page.body.innerText,
  });
  document.querySelector("pre").textContent = JSON.stringify(seen);
};
</script>
"""


def in_browser(steps=""):
    """Opens report.html in Chromium, takes the steps, and returns what the page then shows."""
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not installed")
    probe = Path("probe.html").resolve()
    probe.write_text(PROBE % steps)
    options = [
        *("--headless", "--no-sandbox", "--disable-gpu", "--allow-file-access-from-files"),
        *("--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"),
        f"--user-data-dir={Path('profile').resolve()}",
    ]
    command = [chromium, *options, "--dump-dom", probe.as_uri()]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True)
    seen = json.loads(html.unescape(re.search("<pre>(.*?)</pre>", done.stdout, re.S)[1]))
    assert (seen["scripts"], seen["images"], seen["loads"]) == (1, 0, 0)
    assert seen["title"] != "ran"
    return seen


def test_the_list_sorts_filters_and_opens_and_a_script_stays_text(project, cli):
    project.write("p/a.md", project.strong)
    project.write("p/b<img src=x>.md", project.error_line + SCRIPT)
    project.write("p/c.md", project.gutted)
    prompts = cli("check", "p", "--format=json").json["prompts"]
    cli("check", "p", "--format=html", "--output=report.html")
    seen = in_browser(
        """
        all("th button")[1].click(); seen.up = names();
        all("th button")[1].click(); seen.down = names();
        seen.closed = page.body.innerText;
        all("input")[1].click(); seen.failed = names();
        all("tbody:not([hidden]) .row")[0].click();
        seen.bins = all(".histogram b").map((x) => Number(x.textContent));
        """
    )
    by_score = [prompt["path"] for prompt in sorted(prompts, key=lambda p: p["overallScore"])]
    assert (seen["up"], seen["down"]) == (by_score, by_score[::-1])
    assert seen["failed"] == ["p/b<img src=x>.md"]
    assert SCRIPT not in seen["closed"]
    assert SCRIPT in seen["text"]
    assert sum(seen["bins"]) == 3


def test_a_comparison_is_side_by_side(project, cli):
    first = project.write("a.md", project.strong)
    second = project.write("b.md", project.strong.replace("20 words", "30 words") + SCRIPT)
    cli("compare", first, second, "--format=html", "--output=report.html")
    seen = in_browser(
        """seen.words = all("del, ins").map((x) => {
          const box = x.closest("p").getBoundingClientRect();
          return [x.textContent.trim(), box.left, box.top];
        });"""
    )
    (old, old_left, old_top), (new, new_left, new_top) = seen["words"]
    assert (old, new, old_top) == ("20", "30", new_top)
    assert old_left < new_left
    assert SCRIPT in seen["text"]


@pytest.mark.parametrize("name", ["a.md", "a.json"])
def test_findings_and_evidence_are_marked_in_place(project, cli, name):
    text = project.strong + 'Say "é" first. ' + project.error_line
    content = json.dumps([{"role": "user", "content": text}]) if name == "a.json" else text
    page = cli("evaluate", project.write(name, content), "--format=html").out
    assert re.search(r'<mark class="error">\{\{name\}</mark>', page)
    scores = cli("evaluate", name, "--format=json").json["scores"].values()
    quotes = [item["quote"] for score in scores for item in score["evidence"] if item["points"] > 0]
    marks = re.findall(r"<mark[^>]*>([^<]*)</mark>", page)
    marked = html.unescape("".join(marks))
    assert quotes
    assert all(" ".join(quote.rstrip("…").split()[:3]) in marked for quote in quotes)
    assert page.isascii()


@pytest.mark.parametrize("command", [["evaluate"], ["compare", "b.md"], ["check"]])
def test_a_page_names_the_judge_with_its_reasons_and_tokens(project, cli, fake_model, command):
    project.write("a.md", project.strong)
    project.write("b.md", project.weak)
    usual = fake_model.respond
    fake_model.respond = lambda request: re.sub(
        r'"reason": "[^"]*"', '"reason": "Names the <b>ferry."', json.dumps(usual(request))
    )
    arguments = (*command, "a.md", "--judge", "--format=html")
    page = cli(*arguments).out
    assert f"Judged by {fake_model.requests[0].body['model']}." in page
    assert re.search(r"It used [1-9][\d,]* tokens in, [1-9][\d,]* out\.", page)
    assert "Names the &lt;b&gt;ferry." in page
    again = cli(*arguments).out
    assert "from the cache" in again
    assert "tokens in" not in again


@pytest.mark.parametrize("form", ["text", "junit", "html"])
def test_jinja_is_loaded_only_for_a_page(project, form):
    path = project.write("a.md", project.strong)
    command = [sys.executable, "-X", "importtime", "-m", "prompt_optimizer", "check", path]
    done = subprocess.run([*command, "--format", form], capture_output=True, text=True, check=True)
    assert ("jinja2" in done.stderr) == (form == "html")

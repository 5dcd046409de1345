"""The public API, the generated pages, and what the docs point at."""

import importlib.util
import re
import subprocess
import sys
from pathlib import Path

import pytest

import prompt_optimizer
from prompt_optimizer.settings import all_settings

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
LAYERS = (
    *("prompt", "files", "templates", "scoring", "checking", "models", "improving", "registry"),
    *(
        "trials",
        "library",
        "chains",
        "releases",
        "production",
        "operations",
        "reports",
        "server",
        "cli",
    ),
)


def test_every_public_name_loads_and_is_declared_for_type_checkers():
    source = Path(prompt_optimizer.__file__).read_text("utf-8")
    declared = source.partition("if TYPE_CHECKING:")[2].partition("__all__")[0]
    for name in set(prompt_optimizer.__all__) - {"__version__"}:
        assert getattr(prompt_optimizer, name).__name__ == name
        assert re.search(rf"\b{name}\b", declared)


def test_importing_the_package_loads_no_operation():
    script = "import sys, prompt_optimizer; print(len([m for m in sys.modules if 'prompt_o' in m]))"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout.strip() == "2"


@pytest.mark.skipif(sys.version_info[:2] != (3, 11), reason="argparse's layout varies by version")
def test_the_generated_pages_are_current():
    spec = importlib.util.spec_from_file_location("generate", ROOT / "scripts/generate_docs.py")
    generator = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(generator)
    stale = [
        path.name for path, text in generator.pages().items() if path.read_text("utf-8") != text
    ]
    assert not stale, "run `make docs`"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(
        r"\]\((?!http)([\w./-]*)(?:#([\w-]+))?\)", page.read_text("utf-8")
    ):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text("utf-8").lower())
            assert anchor in {re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings}


def test_the_example_env_names_only_real_variables():
    named = set(re.findall(r"(?m)^(?:# )?([A-Z_]+)=", (ROOT / ".env.example").read_text("utf-8")))
    assert "LANGFUSE_SECRET_KEY" in named
    assert named <= {name for setting in all_settings() for name in setting.env}


def test_imports_point_up_the_layers():
    downward = [
        (str(path.relative_to(ROOT)), imported)
        for depth, layer in enumerate(LAYERS)
        for path in ROOT.glob(f"prompt_optimizer/{layer}/**/*.py")
        for imported in re.findall(r"from prompt_optimizer\.(\w+)", path.read_text("utf-8"))
        if imported in LAYERS[depth + 1 :]
    ]
    # A prompt can fill itself in.
    assert set(downward) == {("prompt_optimizer/prompt/model.py", "templates")}

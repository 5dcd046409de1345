"""Find prompt files, score them, and pass or fail."""

from __future__ import annotations

import argparse
import json

from prompt_optimizer.cli.inputs import add_profile
from prompt_optimizer.cli.output import add_format
from prompt_optimizer.files.reading import read_file
from prompt_optimizer.scoring.relocation import relocate
from prompt_optimizer.scoring.scorer import Scorer
from prompt_optimizer.settings import Settings


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH")
    parser.add_argument("--min-score", type=float, default=0)
    add_profile(parser)
    add_format(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    scorer = Scorer(settings)
    prompts = []
    for source in (source for path in args.paths for source in read_file(path)):
        result = relocate(scorer.score(source.prompt, args.profile), source)
        passed = result.partial or result.overall_score >= args.min_score
        passed = passed and all(finding.severity != "error" for finding in result.findings)
        place = {"path": source.path, "name": source.name, "line": source.line}
        prompts.append({**place, "passed": passed, **result.to_dict()})
    if args.format == "json":
        print(json.dumps({"prompts": prompts, "errors": [], "skipped": [], "summary": {}}))
    else:
        print("\n".join(f"{prompt['overallScore']:5}  {prompt['path']}" for prompt in prompts))
    return 0 if all(prompt["passed"] for prompt in prompts) else 1

"""Sizes seeded jobs with an earlier commit and with this tree, and lists what differs.

A change of structure must leave every number, status and order as it was.
Usage: python scripts/compare_results.py COMMIT [--count 2000] [--seeds 5 9]
"""

import argparse
import json
import math
import os
import subprocess
import sys
import tarfile
import tempfile
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).parent.parent
sys.path.insert(0, str(ROOT / "tests"))


def outcome(job):
    import indexdrive

    try:
        result = indexdrive.size(job)
    except indexdrive.InputError:
        return {"verdict": "refused"}
    found = result.to_dict()
    compared = ("verdict", "order", "checked", "choices", "defaults", "left_out")
    figures = ("status", "required", "allowed", "minimum", "estimated")
    return {key: found[key] for key in compared} | {
        "values": {k: [v["value"], v["estimated"]] for k, v in found["values"].items()},
        "checks": {check["id"]: [check[key] for key in figures] for check in found["checks"]},
        "alternatives": sorted(
            [other["model"], other["status"]] for other in found["alternatives"]
        ),
        "headroom": {symbol: limit["check"] for symbol, limit in found["headroom"].items()},
        "stop_torques": [list(point) for point in result.stop_torques],
        "warnings": len(found["warnings"]),
        "ask_maker": len(found["ask_maker"]),
    }


def record(path, count):
    """Runs with the earlier commit's engine, which some of the jobs are fitted with."""
    import seeded_jobs

    jobs = [seeded_jobs.job(seed) for seed in range(count)]
    path.write_text(json.dumps([(job, outcome(job)) for job in jobs]), encoding="utf-8")


def recorded(commit, count):
    path = Path(tempfile.gettempdir()) / f"indexdrive-results-{commit}-{count}.json"
    if not path.exists():
        archive = ["git", "-C", ROOT, "archive", "-o", Path.cwd() / "old.tar", commit]
        subprocess.run([*archive, "engine", "catalogs"], check=True)
        with tarfile.open("old.tar") as tar:
            tar.extractall(filter="data")
        command = [sys.executable, __file__, commit, "--count", str(count), "--record", path]
        old_engine = {"PYTHONPATH": os.pathsep.join(("engine", "catalogs"))}
        subprocess.run(command, env=os.environ | old_engine, check=True)
    return json.loads(path.read_text(encoding="utf-8"))


def is_same(old, new):
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(is_same, old, new))
    if isinstance(old, int | float) and isinstance(new, int | float):
        return math.isclose(old, new, rel_tol=1e-9, abs_tol=1e-12)
    return old == new


def differences(old, new):
    """A value that only the new result shows is no difference."""
    if (old["verdict"], old.get("checked")) != (new["verdict"], new.get("checked")):
        yield "drive", *([each["verdict"], each.get("checked")] for each in (old, new))
        return
    for name, was in old.items():
        if not isinstance(was, dict):
            yield from [(name, was, new[name])] * (not is_same(was, new[name]))
            continue
        for key in was if name == "values" else was | new[name]:
            if not is_same(was.get(key), new[name].get(key)):
                yield f"{name} {key}", was.get(key), new[name].get(key)


def main():
    import seeded_jobs

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit")
    parser.add_argument("--count", type=int, default=2000)
    parser.add_argument("--seeds", type=int, nargs="+")
    parser.add_argument("--record", type=Path, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.record:
        return record(arguments.record, arguments.count)
    found = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        Path(seeded_jobs.CATALOG_FILE).write_text(json.dumps(seeded_jobs.CATALOG), encoding="utf-8")
        results = recorded(arguments.commit, arguments.count)
        seeds = arguments.seeds or range(arguments.count)
        for seed in seeds:
            job, old = results[seed]
            for what, was, now in differences(old, outcome(job)):
                found[what].append((seed, was, now))
        os.chdir(ROOT)
    for what, cases in found.items():
        print(f"{what}, in {len(cases)} jobs. Seed, before, now: {cases[0]}")
    changed = {seed for cases in found.values() for seed, _, _ in cases}
    print(f"{len(seeds) - len(changed)} of {len(seeds)} jobs agree.")
    return 1 if changed else 0


if __name__ == "__main__":
    sys.exit(main())

"""`python -m benchmarks [NAME...]` runs the benchmarks, and fails if a target is missed."""

import subprocess
import sys
from importlib import import_module

BENCHMARKS = ("engine", "studies", "workbench", "pages", "scale", "load", "sizefiles")


def run_one(name: str) -> int:
    print(f"\n{name}", flush=True)
    ratios = import_module(f"benchmarks.{name}").run()
    print(*ratios, sep="\n")
    return 0 if all(ratio.met for ratio in ratios) else 1


def main(chosen: list[str]) -> int:
    if unknown := [name for name in chosen if name not in BENCHMARKS]:
        print(f"There is no benchmark called {unknown[0]}. Choose from {', '.join(BENCHMARKS)}.", file=sys.stderr)
        return 2
    if len(chosen) == 1:
        return run_one(chosen[0])
    # A process each, so that no benchmark inherits another's memory, caches or database.
    codes = [subprocess.run([sys.executable, "-m", "benchmarks", name]).returncode for name in chosen or BENCHMARKS]
    return 1 if any(codes) else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

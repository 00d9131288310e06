"""Print the lowest version that pyproject.toml allows of each dependency of users, as a requirements file for pip.

python tools/lowest_versions.py > lowest.txt
"""

import sys
import tomllib
from pathlib import Path

PYPROJECT = Path(__file__).parent.parent / "pyproject.toml"
USERS_EXTRAS = ("azarashi", "plot")


def requirements() -> list[str]:
    settings = tomllib.loads(PYPROJECT.read_text(encoding="utf-8"))
    project = settings["project"]
    extras = [each for extra in USERS_EXTRAS for each in project["optional-dependencies"][extra]]
    return [*settings["build-system"]["requires"], *project["dependencies"], *extras]


def main() -> None:
    for requirement in requirements():
        if ">=" not in requirement.partition(";")[0]:
            sys.exit(f"{PYPROJECT.name}: {requirement} has no lower bound")
        print(requirement.replace(">=", "==", 1))


if __name__ == "__main__":
    main()

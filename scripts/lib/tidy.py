"""Usage: tidy.py BUILD JOBS FILE...

Runs clang-tidy on C++ sources. Nearly all of its time goes into the system's headers, so sources
with the same flags are first checked together, as one unit. Only the files of a unit that has
findings, or that does not compile, are checked one by one, and that verdict counts.
"""

import json
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

MOST_FILES = 12
# The name in a definition that starts at the beginning of a line.
DEFINED = re.compile(
    r"^(?:(?:struct|class|enum class|enum|using) (\w+)|"
    r"(?!namespace)\w[^(={;\n]*?[ :](\w+) ?[(={;])",
    re.MULTILINE)


@dataclass
class Unit:
    flags: tuple[str, ...]
    files: list[Path] = field(default_factory=list)
    names: set[str] = field(default_factory=set)


def flags_of(command: str) -> tuple[str, ...]:
    """Without the folders of the file itself, since all our includes start at the root."""
    words = shlex.split(command)
    words = words[1 + (words[0] == "ccache"):words.index("-MD")]
    return tuple(word for word in words if not re.match(r"-I(\.\./)?[a-z]", word))


def gather(build: Path, files: list[Path]) -> list[Unit]:
    commands = {(build / entry["file"]).resolve(): entry["command"]
                for entry in json.loads((build / "compile_commands.json").read_text())}
    units: list[Unit] = []
    for file in files:
        text = file.read_text()
        names = {"".join(found) for found in DEFINED.findall(text)}
        # Highway includes a file again for each processor, and the two GIMPs each see their half.
        is_alone = re.search("foreach_target|_MAJOR_VERSION", text) or file not in commands
        flags = () if is_alone else flags_of(commands[file])
        unit = next((unit for unit in units if flags and unit.flags == flags
                     and len(unit.files) < MOST_FILES and not unit.names & names), None)
        if unit is None:
            unit = Unit(flags)
            units.append(unit)
        unit.files.append(file)
        unit.names |= names
    return units


def tidy(build: Path, *arguments: str) -> str:
    """Gives the findings, if there are any."""
    run = subprocess.run(["clang-tidy", "--quiet", *arguments], cwd=build, text=True,
                         stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    return run.stdout if run.returncode else ""


def check(build: Path, number: int, unit: Unit) -> str:
    if len(unit.files) > 1:
        # The analyser looks into included sources only under a name such as this.
        source = build / f"UnifiedSource{number}.cpp"
        source.write_text("".join(f'#include "{file.relative_to(Path.cwd())}"\n'
                                  for file in unit.files))
        config = f"--config-file={Path.cwd() / '.clang-tidy'}"
        spared = re.findall(r"Checks: '(.*)'", Path("tests/.clang-tidy").read_text())
        inherited = [f"--checks={spared[0]}"] if is_test(unit.files[0]) else []
        if not tidy(build, config, *inherited, str(source), "--", *unit.flags):
            return ""
    return "".join(tidy(build, "-p", str(build), str(file)) for file in unit.files)


def is_test(file: Path) -> bool:
    return file.is_relative_to(Path.cwd() / "tests")


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    files = [Path(name).resolve() for name in sys.argv[3:]]
    units = [unit for tests in (False, True)
             for unit in gather(build, [file for file in files if is_test(file) == tests])]
    with ThreadPoolExecutor(int(sys.argv[2])) as pool:
        findings = "".join(pool.map(lambda pair: check(build, *pair), enumerate(units)))
    print(findings, end="")
    return 1 if findings else 0


if __name__ == "__main__":
    sys.exit(main())

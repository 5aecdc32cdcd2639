"""Usage: man_page.py BOKEH <PAGE

Copies the man page of the bokeh command, with its flags written afresh from the command's help.
"""

import os
import re
import subprocess
import sys

COMMANDS = ["portrait", "depth-of-field", "blur", "tilt-shift", "depth"]
START, END = '.\\" scripts/properties-page writes from here\n', '.\\" to here.\n'


def flags_of(program: str, command: str) -> list[tuple[str, str]]:
    """Each flag with its text, in English and without the user's own presets."""
    environment = os.environ | {"LC_ALL": "C", "XDG_CONFIG_HOME": os.devnull}
    text = subprocess.check_output([program, command, "--help"], env=environment, text=True)
    entries = re.findall(r"^  (-\S+(?: \S+)*)\s{2,}(.*(?:\n {4,}.*)*)", text, re.MULTILINE)
    return [(flag, " ".join(meaning.split())) for flag, meaning in entries]


def main() -> None:
    lines = []
    seen = set()
    for command in COMMANDS:
        new = [entry for entry in flags_of(sys.argv[1], command) if entry not in seen]
        seen.update(new)
        lines += [f".SS bokeh {command}\n"] if new else []
        lines += [f".TP\n.B {flag}\n{meaning}\n" for flag, meaning in new]
    before, rest = sys.stdin.read().split(START)
    print(before + START + "".join(lines).replace("-", "\\-") + END + rest.split(END)[1], end="")


main()

"""Usage: write_graph.py OPERATION [NAME=VALUE | NAME@FILE]... [OPERATION ...]...

Prints a chain as one of GEGL's XML graphs. NAME@FILE takes the value from a file.
"""
import re
import sys
from pathlib import Path
from xml.etree import ElementTree


def main(words: list[str]) -> None:
    graph = ElementTree.Element("gegl")
    values = graph
    for word in words:
        if setting := re.fullmatch(r"([\w-]+)([=@])(.*)", word, re.DOTALL):
            name, sign, value = setting.groups()
            text = value if sign == "=" else Path(value).read_text(encoding="utf-8")
            ElementTree.SubElement(values, "param", name=name).text = text
        else:
            node = ElementTree.Element("node", operation=word)
            values = ElementTree.SubElement(node, "params")
            graph.insert(0, node)  # A graph lists its last operation first.
    ElementTree.ElementTree(graph).write(sys.stdout.buffer, encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1:])

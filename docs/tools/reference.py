# SPDX-License-Identifier: MIT
"""Prints reference.md, from the interface XML and its comments.

gdbus-codegen does not serve: Debian 12's writes no Markdown, and its other formats change with
its version, so that no check could compare them.
"""
from collections.abc import Iterator
from pathlib import Path
from xml.etree.ElementTree import Comment, Element, TreeBuilder, XMLParser, parse

XML = Path(__file__).resolve().parents[2] / "dbus/io.segmentd1.xml"
INTRODUCTION = """\
<!-- Made by scripts/make-docs. Change dbus/io.segmentd1.xml instead. -->
# D-Bus reference

This page has each member of the service `io.segmentd1`. [The API](api.md) explains how they work
together, and what a cell and an output are. Types are D-Bus signatures, as `busctl` takes them.

A property is read-only, and its changes are announced, unless it says otherwise.

A refused call changes nothing. `Offline` and `BadConfig` are under `io.segmentd1.Error`. The other
errors are the standard ones, under `org.freedesktop.DBus.Error`.

Any call that writes to a panel or a layer can also fail with these:

- `AccessDenied`, if the layer is another client's, or another client is trying a board.
- `NotSupported`, if the panel's board file has an error.
"""


def documented(parent: Element) -> Iterator[tuple[Element, str]]:
    """Each child with the comment before it."""
    comment = ""
    for child in parent:
        if child.tag is Comment:  # type: ignore[comparison-overlap]
            comment = "\n".join(line.strip() for line in (child.text or "").splitlines())
            continue
        if not comment or (child.tag == "method" and "Errors:" not in comment):
            raise SystemExit(f"{XML}: {child.get('name')} needs a comment, with a method's errors")
        yield child, comment
        comment = ""


def arguments(member: Element, direction: str) -> str:
    return ", ".join(f"{argument.get('type')} {argument.get('name')}"
                     for argument in member.findall("arg")
                     if argument.get("direction", "in") == direction)


def property_row(member: Element, comment: str) -> str:
    notes = ["Writable."] if member.get("access") == "readwrite" else []
    if member.find("annotation[@value='false']") is not None:
        notes.append("Not announced.")
    meaning = " ".join(comment.split() + notes)
    return f"| `{member.get('name')}` | `{member.get('type')}` | {meaning} |"


def synopsis(member: Element) -> str:
    result = arguments(member, "out")
    returns = f" -> {result}" if result else ""
    return f"{member.tag.title()} `{member.get('name')}({arguments(member, 'in')}){returns}`."


def make() -> str:
    root = parse(XML, XMLParser(target=TreeBuilder(insert_comments=True))).getroot()
    names = [interface.attrib["name"].split(".")[-1] for interface in root.findall("interface")]
    parts = [INTRODUCTION + "\n" + " · ".join(f"[{name}](#{name.lower()})" for name in names)]
    for name, (interface, where) in zip(names, documented(root)):
        parts += [f"## {name}", f"`{interface.get('name')}`. {where}"]
        members = list(documented(interface))
        rows = [property_row(*each) for each in members if each[0].tag == "property"]
        parts.append("\n".join(["| property | type | meaning |", "|---|---|---|", *rows]))
        for member, comment in members:
            if member.tag != "property":
                parts += [f"### {name}.{member.get('name')}", synopsis(member), comment]
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    print(make(), end="")

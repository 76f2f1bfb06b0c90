#!/usr/bin/env python3
"""Fail if a released public item of the library is gone or changed.

    .ci/interface.py DOCS            compare with .ci/released-interface.txt
    .ci/interface.py DOCS --record   write that file anew, at a release

DOCS is the folder that `cargo doc --no-deps --lib` makes for the crate. Each public declaration
becomes one line of text. A line may be added, but a recorded one must stay.
"""

import argparse
import html
import re
import sys
from collections.abc import Iterator
from pathlib import Path

RECORD = Path(__file__).with_name("released-interface.txt")
# Implementations that the compiler derives, and on which a program can rely.
AUTO_TRAITS = re.compile(r"impl\b.*?[ >](Send|Sync|Unpin) for ")
HEADING = re.compile(
    r'<h2 id="(?P<section>[\w-]+)"'
    r'|<h3 class="code-header">(?P<outer>.*?)</h3>'
    r'|<h4 class="code-header">(?P<inner>.*?)</h4>'
    r'|<span id="structfield\.[^>]*>.*?<code>(?P<field>.*?)</code>',
    re.DOTALL,
)


def plain(markup: str) -> str:
    """A declaration on one line. Parameters lose their names, which no caller can depend on."""
    markup = re.sub(r"<summary.*?</summary>|<a [^>]*class=\"tooltip\".*?</a>", "", markup)
    text = html.unescape(re.sub(r"<[^>]*>", "", markup.replace("<div", " <div")))
    text = re.sub(r"\s+", " ", text).replace("( ", "(").replace(", )", ")").strip(" ,")
    return re.sub(r"(?<=[( ])[a-z_]\w*: ", "", text) if re.search(r"\bfn \w", text) else text


def declaration(page: str) -> Iterator[str]:
    """The item itself. What may grow is named without its members, which are listed one by one."""
    found = re.search(r'<pre class="rust item-decl">(.*?)</pre>', page, re.DOTALL)
    if not found:
        return
    text = plain(found[1])
    may_grow = "non_exhaustive" in text or "private fields" in text or "trait " in text
    yield text.split(" {")[0] if may_grow else text


def members(page: str) -> Iterator[str]:
    section = block = ""
    required: list[str] = []
    is_sealed = any("Sealed" in line for line in declaration(page))
    for found in HEADING.finditer(page):
        if found["section"]:
            section, block = found["section"], ""
        elif section == "blanket-implementations":
            continue
        elif found["outer"]:
            block = plain(found["outer"])
            if section != "synthetic-implementations" or AUTO_TRAITS.match(block):
                yield block
        elif found["field"]:
            yield "field " + plain(found["field"])
        elif section.startswith("required") and not is_sealed:
            required.append(plain(found["inner"]))
        elif " for " not in block or plain(found["inner"]).startswith("type "):
            yield f"{block} {{ {plain(found['inner'])} }}".lstrip()
    # One more required member breaks implementors, if there can be any, so they stand on one line.
    if required:
        yield "requires " + "; ".join(required)


def interface(docs: Path) -> set[str]:
    lines = set()
    for path in docs.rglob("*.*.html"):
        page = path.read_text(encoding="utf-8")
        item = "::".join([*path.relative_to(docs).parts[:-1], path.name.split(".")[1]])
        if 'http-equiv="refresh"' not in page:
            lines |= {f"{item}: {line}" for line in (*declaration(page), *members(page))}
    return lines


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("docs", type=Path)
    parser.add_argument("--record", action="store_true")
    options = parser.parse_args()
    present = interface(options.docs)
    if options.record:
        RECORD.write_text("".join(f"{line}\n" for line in sorted(present)), encoding="utf-8")
    released = RECORD.read_text(encoding="utf-8").splitlines()
    broken = [line for line in released if line not in present]
    for line in broken:
        print(f"gone or changed: {line}")
    print(f"{len(released) - len(broken)} of {len(released)} released declarations stand")
    return 1 if broken or not released else 0


if __name__ == "__main__":
    sys.exit(main())

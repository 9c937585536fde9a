"""Checks that the engine still offers every declaration that a release did.

Both versions are documented by the same rustdoc, and each declaration of the release is looked for
on the same page of today's. That catches a removal, a changed type or bound, a lost `Send`, a new
variant or field of a type that users can match on, and a new required method. It errs on the strict
side: a parameter that is only renamed counts as a change.
"""

import html
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()


def plain(markup: str) -> str:
    """The text of a declaration, however rustdoc has broken its lines."""
    text = " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup)).split())
    # Rustdoc gives a type its path only where another has the same name.
    return re.sub(r"(?<=\() |,? (?=[)}])|congrua_engine::(?:[a-z_]+::)*", "", text)


def declarations(page: str) -> set[str]:
    """What a page of rustdoc declares, without what other crates implement for every type."""
    page = page.split('id="blanket-implementations"')[0]
    item = re.search(r'<pre class="rust item-decl">(.*?)</pre>', page, re.DOTALL)
    if not item:
        return set()
    # The release itself says that this constant's value changes. Its name and type must stay.
    whole = re.sub(r"(const SEARCH_VERSION: \w+) = \d+", r"\1", plain(item[1]))
    # What may grow is compared by its head and its members, and anything else as a whole.
    is_open = re.match(r"#\[non_exhaustive\]|pub trait", whole) or "private fields" in whole
    found = {re.split(r" ?[{(]", whole)[0] if is_open else whole}
    members = r'<(h[34]|span)[^>]* class="(?:code-header|structfield[^"]*)">(.*?)</\1>'
    found |= {plain(member) for _, member in re.findall(members, page, re.DOTALL)}
    if whole.startswith("pub trait"):
        required = re.findall(r'id="(?:tymethod|associatedtype)\.(\w+)"', page)
        found.add(f"requires only {', '.join(sorted(required))}")
    return found


def interface(checkout: Path) -> set[tuple[str, str]]:
    """Each declaration of the engine in a checkout, with its page."""
    pages = TARGET / "doc/congrua_engine"
    shutil.rmtree(pages, ignore_errors=True)
    command = ["cargo", "doc", "--quiet", "--locked", "--no-deps", "--package", "congrua-engine"]
    subprocess.run([*command, "--target-dir", str(TARGET)], cwd=checkout, check=True)
    return {
        (str(page.relative_to(pages)), declaration)
        for page in pages.rglob("*.html")
        for declaration in declarations(page.read_text(encoding="utf-8"))
    }


def main(release: str) -> int:
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", release], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        promised = interface(Path(folder))
    broken = sorted(promised - interface(ROOT))
    for page, declaration in broken:
        print(f"{page} has lost: {declaration}")
    print(f"interface: {len(promised) - len(broken)} passed, {len(broken)} failed")
    return 1 if broken or not promised else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))

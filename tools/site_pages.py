"""A MkDocs hook that adds what lies outside docs/ to the site.

The README becomes the home page. A file or folder of the repository that a page links to gets a
page under repository/. So a link is written once, and works in the repository and on the site.
"""

import posixpath
import re
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from pygments.lexers import find_lexer_class_for_filename

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"
README = ROOT / "README.md"
LINK_TARGET = re.compile(r"(?<=\]\()[^)\s#:]+(?=[)#])")
LONGEST_SHOWN = 50_000
FRONT_MATTER = "---\nsearch: {exclude: true}\nhide: [toc]\n---\n"


def _listing(text: str, name: str) -> str:
    lexer = find_lexer_class_for_filename(name)
    longest_run = max(map(len, re.findall("`+", text)), default=0)
    fence = "`" * max(3, longest_run + 1)
    return f"{fence}{lexer.aliases[0] if lexer else 'text'}\n{text.rstrip()}\n{fence}"


def _shown_text(path: Path) -> str | None:
    """None for a file that is better offered as it is."""
    if path.stat().st_size > LONGEST_SHOWN:
        return None
    try:
        return path.read_text(encoding="utf-8")
    except UnicodeDecodeError:
        return None


class _Site:
    def __init__(self, files: Files, config: MkDocsConfig) -> None:
        self._files = files
        self._config = config
        self._addresses = {README: "index.md"}

    def relinked(self, text: str, source: Path, address: str) -> str:
        """The text of `source`, with its links as the page at `address` needs them."""

        def replacement(link: re.Match[str]) -> str:
            target = (source.parent / link[0]).resolve()
            # MkDocs reports the links that lead nowhere.
            is_ours = target.exists() and target.is_relative_to(ROOT)
            return self._link(target, address) if is_ours else link[0]

        return LINK_TARGET.sub(replacement, text)

    def _link(self, target: Path, page: str) -> str:
        if target.is_relative_to(DOCS):
            address = target.relative_to(DOCS).as_posix() if target.is_file() else "index.md"
        elif target in self._addresses:
            address = self._addresses[target]
        else:
            address = self._addresses[target] = self._add(target)
        return posixpath.relpath(address, posixpath.dirname(page) or ".")

    def _add(self, path: Path) -> str:
        name = path.relative_to(ROOT).as_posix()
        address = f"repository/{name}.md"
        if path.is_dir():
            body = "\n".join(
                f"- [`{entry.name}`]({self._link(entry, address)})"
                for entry in sorted(path.iterdir())
                if not entry.name.startswith((".", "__pycache__"))
            )
        elif (text := _shown_text(path)) is not None:
            body = _listing(text, path.name)
        else:
            address = f"repository/{name}"
            self._files.append(File.generated(self._config, address, abs_src_path=str(path)))
            return address
        page = f"{FRONT_MATTER}# {name}\n\n{body}\n"
        self._files.append(File.generated(self._config, address, content=page))
        return address


def on_files(files: Files, config: MkDocsConfig) -> Files:
    site = _Site(files, config)
    for page in list(files.documentation_pages()):
        page.content_string = site.relinked(page.content_string, DOCS / page.src_uri, page.src_uri)
    home = site.relinked(README.read_text(encoding="utf-8"), README, "index.md")
    files.append(File.generated(config, "index.md", content=home))
    files.append(File.generated(config, "site.css", abs_src_path=str(ROOT / "tools/site.css")))
    return files

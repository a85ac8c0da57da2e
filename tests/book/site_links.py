"""Follows every link of a built book, without a browser."""

from functools import cache
from urllib.parse import unquote, urlsplit

from bs4 import BeautifulSoup


@cache
def soup(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


def html_pages(site):
    return sorted(path for path in site.rglob("*.html") if "_static" not in path.relative_to(site).parts)


def broken_links(site):
    """Links that lead to no file or no anchor, and anything that a page would load from another site."""
    broken = []
    for page in html_pages(site):
        for tag in soup(page).select("[href], [src]"):
            address = tag.get("href") or tag.get("src") or ""
            link = urlsplit(address)
            if link.scheme or link.netloc:
                good = tag.name == "a" or link.scheme == "data"
            else:
                target = (page.parent / unquote(link.path)).resolve() if link.path else page
                good = target.is_file() and target.is_relative_to(site.resolve())
                good = good and (not link.fragment or soup(target).find(id=unquote(link.fragment)) is not None)
            if not good:
                broken.append(f"{page.relative_to(site).as_posix()}: {address}")
    return broken

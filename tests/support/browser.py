"""Open pages in headless Chromium, and list their faults. As a command, it takes folders of results."""

import shutil
import sys
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from playwright.sync_api import sync_playwright

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
_PAPER_PX = 718  # A4, less its margins
_VIEWS = [("screen", 1280), ("screen", 375), ("print", _PAPER_PX)]
_FAULTS = """(printing) => {
    const all = (selector) => [...document.querySelectorAll(selector)], page = document.documentElement;
    all("details").forEach((each) => each.open = true);
    return [
        ...all("img").filter((x) => !x.complete || !x.naturalWidth || !x.alt)
            .map((x) => "an image is broken: " + x.alt),
        ...(page.scrollWidth > page.clientWidth ? ["the page is wider than the window"] : []),
        ...all(".scroll, pre").filter((x) => printing && x.scrollWidth > x.clientWidth + 1)
            .map((x) => "cut off in print: " + x.innerText.slice(0, 60)),
        ...all("td.n").filter((x) => /^(nan|None|<NA>|inf)$|\\.\\d{9}/.test(x.innerText))
            .map((x) => "a cell reads " + x.innerText),
    ];
}"""


@contextmanager
def chromium():
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=CHROMIUM, args=["--disable-quic"])
        yield browser
        browser.close()


def faults(browser, path):
    page, address, found = browser.new_page(offline=True), path.resolve().as_uri(), []
    page.on(
        "request",
        lambda x: x.url == address or x.url.startswith("data:") or found.append(f"it fetches {x.url}"),
    )
    page.on("console", lambda x: x.type == "error" and found.append(x.text))
    page.goto(address)
    for media, width in _VIEWS:
        page.emulate_media(media=media)
        page.set_viewport_size({"width": width, "height": 900})
        found += [f"{media}, {width} px: {each}" for each in page.evaluate(_FAULTS, media == "print")]
    anchors = ["", *page.eval_on_selector_all("[id]", "all => all.map(x => x.id)")]
    for link in map(urlsplit, page.eval_on_selector_all("a", "all => all.map(x => x.href)")):
        if (
            link.scheme != "file"
            or not Path(url2pathname(link.path)).exists()
            or link.fragment not in anchors
        ):
            found.append(f"a link is broken: {link.geturl()}")
    page.close()
    return found


if __name__ == "__main__":
    pages = [
        path for name in sys.argv[1:] for level in ("", "*/") for path in Path(name).glob(f"{level}*.html")
    ]
    with chromium() as opened:
        listed = [f"{path}: {fault}" for path in pages for fault in faults(opened, path)]
    print(*listed, f"{len(pages)} pages, {len(listed)} faults", sep="\n")
    sys.exit(bool(listed) or not pages)

"""The site as a SCORM 1.2 package; assets/site/scorm.js talks to the platform."""

import io
import zipfile
from collections.abc import Iterable, Mapping
from string import Template
from xml.sax.saxutils import quoteattr

from spright.locations import read_assets

_LAUNCHED = "index.html"
_SITES_SCRIPT = '<script src="site.js'
# The earliest that a zip file can hold. With it, the same site is always the same package.
_DATE = (1980, 1, 1, 0, 0, 0)
_READABLE_FILE = 0o100644 << 16


def package(site: Mapping[str, str]) -> bytes:
    """`site` is the site's files, by name."""
    page = site[_LAUNCHED].replace(
        _SITES_SCRIPT, f'<script src="scorm.js"></script>\n{_SITES_SCRIPT}'
    )
    script = read_assets("site/platform.js", "site/suspension.js", "site/scorm.js")
    files = {**site, _LAUNCHED: page, "scorm.js": script}
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, text in {"imsmanifest.xml": _manifest(files), **files}.items():
            entry = zipfile.ZipInfo(name, _DATE)
            entry.external_attr = _READABLE_FILE
            archive.writestr(entry, text, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _manifest(names: Iterable[str]) -> str:
    files = "\n".join(f"      <file href={quoteattr(name)}/>" for name in sorted(names))
    return Template(read_assets("site/imsmanifest.xml")).substitute(launched=_LAUNCHED, files=files)

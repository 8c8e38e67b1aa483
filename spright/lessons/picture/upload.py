"""A PNG or JPEG file, as a phone or a paint program saves it, made a small grey square."""

import io
import struct
import zlib
from contextlib import suppress

import numpy as np
from PIL import Image, ImageFile, ImageOps
from PIL.JpegImagePlugin import JpegImageFile
from PIL.PngImagePlugin import PngImageFile

from spright.engine.checks import InputError
from spright.runs.canvas import SIDE_BITS

SIDE = 1 << SIDE_BITS
MOST_BYTES = 30_000_000
_MOST_MEGAPIXELS = {"PNG": 25, "progressive JPEG": 65, "JPEG": 210}
"""These keep decoding within a few hundred MB. A plain JPEG is decoded at an eighth of its size."""
_READERS: dict[bytes, type[ImageFile.ImageFile]] = {
    b"\x89PNG": PngImageFile,
    b"\xff\xd8\xff": JpegImageFile,
}
_OTHER_FORMATS = {
    b"ftypavif": "an AVIF picture",
    b"ftyphei": "a HEIC picture",
    b"ftyphev": "a HEIC picture",
    b"ftypmif1": "a HEIC picture",
    b"ftyp": "a video",
    b"WEBP": "a WebP picture",
    b"GIF8": "a GIF picture",
    b"%PDF": "a PDF document",
    b"II*\0": "a TIFF or raw picture",
    b"MM\0*": "a TIFF or raw picture",
}
_DAMAGE = (OSError, SyntaxError, ValueError, EOFError, struct.error, zlib.error)
_MID_GREY = 128


def read_picture(file: bytes) -> Image.Image:
    """The middle square, upright, SIDE pixels wide."""
    reader = next((one for mark, one in _READERS.items() if file.startswith(mark)), None)
    if reader is None:
        raise InputError(_what_it_is(file))
    try:
        # Not `Image.open`, whose one limit on size would refuse a phone's largest JPEG.
        image = reader(io.BytesIO(file))
        _check_size(image)
        image.draft("L", (2 * SIDE, 2 * SIDE))
        image.load()
        square = _grey_square(image)
    except InputError:
        raise
    except _DAMAGE:
        raise InputError("That picture is damaged or cut short. Save it again.") from None
    if not np.ptp(np.asarray(square)):
        raise InputError("That picture's middle square is one flat shade, so it has no waves.")
    return square


def _what_it_is(file: bytes) -> str:
    if not file:
        return "That file is empty."
    kind = next((name for mark, name in _OTHER_FORMATS.items() if mark in file[:16]), "")
    said = f"That is {kind}, not" if kind else "That file is not"
    return f"{said} a PNG or a JPEG. Export it as one of those, or take a screenshot of it."


def _check_size(image: Image.Image) -> None:
    kind = f"{'progressive ' * bool(image.info.get('progressive'))}{image.format}"
    most = _MOST_MEGAPIXELS.get(kind, min(_MOST_MEGAPIXELS.values()))
    if image.width * image.height > most * 10**6:
        raise InputError(
            f"That picture has {image.width:,} × {image.height:,} pixels, and the limit for a "
            f"{kind} is {most} million. Save a smaller copy."
        )


def _grey_square(image: Image.Image) -> Image.Image:
    with suppress(*_DAMAGE):  # a damaged note of the camera's leaves the picture itself good
        ImageOps.exif_transpose(image, in_place=True)
    if image.mode.startswith("I"):  # 16 bits, which a conversion would clip
        image = Image.fromarray((np.asarray(image) >> 8).astype(np.uint8))
    if not image.has_transparency_data:
        return _fitted(image.convert("L"))
    grey, opacity = _fitted(image.convert("LA")).split()
    # White ink on nothing would vanish on white paper.
    shade = np.average(np.asarray(grey), weights=np.asarray(opacity) + 1e-9)
    paper = Image.new("L", grey.size, 255 if shade < _MID_GREY else 0)
    return Image.composite(grey, paper, opacity)


def _fitted(image: Image.Image) -> Image.Image:
    return ImageOps.fit(image, (SIDE, SIDE), Image.Resampling.BOX)

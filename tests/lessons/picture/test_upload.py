"""Pictures as phones and paint programs save them."""

import io
import random
import struct
import zlib

import numpy as np
import pytest
from PIL import Image

from spright.engine.checks import InputError
from spright.lessons.picture.upload import read_picture

ORIENTATION = 0x0112


def upright(side=512):
    """White, with a black top left quarter and a grey top right one: no turn leaves it alike."""
    quarters = np.array([[0, 128], [255, 255]], dtype=np.uint8)
    return Image.fromarray(quarters).resize((side, side), Image.Resampling.NEAREST)


def saved(image, kind="png", **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def quarters(file):
    shades = np.asarray(read_picture(file))
    assert shades.shape == (256, 256)
    return pytest.approx(shades[64::128, 64::128].ravel().tolist(), abs=4)


@pytest.mark.parametrize(
    ("mode", "kind", "options"),
    [
        *((mode, "png", {}) for mode in ("L", "LA", "P", "RGB", "RGBA")),
        *((mode, "jpeg", {}) for mode in ("L", "RGB", "CMYK")),
        ("RGB", "jpeg", {"progressive": True}),
        ("RGB", "jpeg", {"exif": b"Exif\0\0MM\0*\xff\xff"}),
        ("RGB", "mpo", {"save_all": True, "append_images": [Image.new("RGB", (8, 8))]}),
        ("RGB", "png", {"save_all": True, "append_images": [Image.new("RGB", (512, 512))]}),
    ],
)
def test_every_way_of_saving_gives_the_same_picture(mode, kind, options):
    assert quarters(saved(upright().convert(mode), kind, **options)) == [0, 128, 255, 255]


def test_sixteen_bits_are_scaled_and_a_tiny_picture_is_enlarged():
    deep = Image.fromarray(np.asarray(upright()).astype(np.uint16) * 257)
    assert quarters(saved(deep)) == [0, 128, 255, 255]
    assert quarters(saved(upright(2))) == [0, 128, 255, 255]


@pytest.mark.parametrize(
    ("orientation", "stored"),
    [
        (2, Image.Transpose.FLIP_LEFT_RIGHT),
        (3, Image.Transpose.ROTATE_180),
        (6, Image.Transpose.ROTATE_90),
        (8, Image.Transpose.ROTATE_270),
    ],
)
@pytest.mark.parametrize("kind", ["jpeg", "png"])
def test_a_turned_phone_gives_the_upright_middle_square(orientation, stored, kind):
    tall, exif = Image.new("L", (1200, 1600), 60), Image.Exif()
    tall.paste(upright(1200), (0, 200))
    exif[ORIENTATION] = orientation
    assert quarters(saved(tall.transpose(stored), kind, exif=exif)) == [0, 128, 255, 255]


@pytest.mark.parametrize("ink", [0, 255])
def test_ink_on_nothing_stands_out_whatever_its_shade(ink):
    image = Image.new("RGBA", (512, 512), (ink, ink, ink, 0))
    image.paste((ink, ink, ink, 255), (0, 0, 256, 256))
    assert quarters(saved(image)) == [ink, *[255 - ink] * 3]


def with_size(png, side):
    header = b"IHDR" + struct.pack(">II", side, side) + png[24:29]
    return png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:]


PNG, JPEG = saved(upright()), saved(upright(), "jpeg")
REFUSED = {
    "empty": b"",
    "HEIC": b"\0\0\0\x18ftypheic\0\0\0\0mif1heic",
    "a video": b"\0\0\0\x14ftypqt  ",
    "GIF": saved(upright(), "gif"),
    "not a PNG or a JPEG": b"<svg/>",
    "cut short": JPEG[: len(JPEG) // 2],
    "damaged": PNG[:20],
    "60,000 × 60,000 pixels": with_size(PNG, 60_000),
    "one flat shade": saved(Image.new("RGBA", (9, 9))),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_names_its_cause(cause):
    with pytest.raises(InputError, match=cause):
        read_picture(REFUSED[cause])


@pytest.mark.filterwarnings("ignore")
def test_a_damaged_file_is_read_or_refused():
    draw, outcomes = random.Random(0), set()
    for file in [saved(upright(32)), saved(upright(32), "jpeg")] * 100:
        damaged = bytearray(file)
        damaged[draw.randrange(len(file))] = draw.randrange(256)
        try:
            outcomes.add(read_picture(bytes(damaged)).size)
        except InputError:
            outcomes.add("refused")
    assert outcomes == {(256, 256), "refused"}

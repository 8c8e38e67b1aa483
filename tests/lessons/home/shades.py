import base64
import io

import numpy as np
from PIL import Image


def shades_of(looks, panel=-1):
    """The pixels of a large image among these looks: by default, the one on top."""
    images = [look for look in looks if look["shape"] == "image" and look["w"] > 100]
    file = base64.b64decode(images[panel]["href"].split(",")[1])
    return np.array(Image.open(io.BytesIO(file)), dtype=float)

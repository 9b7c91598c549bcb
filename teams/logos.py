"""A team's logo. It is drawn anew as a small picture, so nothing of the uploaded file is ever served."""

import struct
from io import BytesIO

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from PIL import Image, ImageOps

FORMATS = ("PNG", "JPEG", "WEBP", "GIF")
MAX_MEGABYTES = 5
MAX_MEGAPIXELS = 25
STORED_SIZE = (900, 450)  # over 300 dpi in a sheet's title block
MAX_PNG_BYTES = 40_000  # every issued PDF keeps a copy
JPEG_SIZE = (480, 300)  # 380 dpi across the title block's 32 mm


def redraw(upload: UploadedFile) -> bytes:
    if (upload.size or 0) > MAX_MEGABYTES * 2**20:
        raise ValidationError(f"The file is larger than {MAX_MEGABYTES} MB.")
    too_many_pixels = ValidationError(f"The picture has more than {MAX_MEGAPIXELS} million pixels.")
    try:
        with Image.open(upload, formats=FORMATS) as picture:
            if picture.width * picture.height > MAX_MEGAPIXELS * 1e6:
                raise too_many_pixels
            logo = _in_colour(ImageOps.exif_transpose(picture))
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise too_many_pixels from None
    except (OSError, ValueError, SyntaxError, TypeError, struct.error):  # what Pillow raises for damaged files
        raise ValidationError("The file is not a whole PNG, JPEG, WebP or GIF picture.") from None
    logo.thumbnail(STORED_SIZE)
    logo.info.clear()
    png = BytesIO()
    logo.save(png, "PNG")
    return shrink(png.getvalue())


def shrink(logo: bytes) -> bytes:
    """A large PNG, which a photograph gives, becomes a JPEG on white. Release 1.1.0 stored such PNGs."""
    if len(logo) <= MAX_PNG_BYTES or media_type(logo) != "image/png":
        return logo
    with Image.open(BytesIO(logo)) as picture:
        flat = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture.convert("RGBA")).convert("RGB")
    flat.thumbnail(JPEG_SIZE)
    jpeg = BytesIO()
    flat.save(jpeg, "JPEG", quality=80, optimize=True)
    return min(logo, jpeg.getvalue(), key=len)


def media_type(logo: bytes) -> str:
    return "image/jpeg" if logo.startswith(b"\xff\xd8") else "image/png"


def _in_colour(picture: Image.Image) -> Image.Image:
    if picture.mode == "I;16":  # converting would clip 16-bit grey to white
        picture = picture.point(lambda grey: grey / 256)
    return picture.convert("RGBA")

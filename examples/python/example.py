"""python3 example.py 9790260000438 barcode.pdf"""

import os
import sys
from ctypes import CDLL, byref, c_char_p, c_void_p

barline = CDLL("libbarline.so.1")
barline.barline_options_new.restype = c_void_p
barline.barline_render_file.restype = c_void_p
barline.barline_diagnostic_message.restype = c_char_p


def render(number: str, path: str, settings: dict[str, str]) -> None:
    """Writes the artwork, or raises ValueError with Barline's message."""
    error = c_void_p()
    options = c_void_p(barline.barline_options_new())
    try:
        if all(barline.barline_options_set(options, name.encode(), value.encode(), byref(error))
               for name, value in settings.items()):
            rendering = barline.barline_render_file(number.encode(), options, os.fsencode(path), byref(error))
            barline.barline_rendering_free(c_void_p(rendering))
        if error:
            raise ValueError(barline.barline_diagnostic_message(error).decode())
    finally:
        barline.barline_diagnostic_free(error)
        barline.barline_options_free(options)


if __name__ == "__main__":
    render(sys.argv[1], sys.argv[2], {"bwr": "20um"})

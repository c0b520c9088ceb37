"""Runs inside Scribus: places argv[2] in the way argv[1], and exports out.pdf for a printer."""

import sys

import scribus  # type: ignore[import]

way, artwork = sys.argv[1:3]
scribus.newDocument((210, 297), (10, 10, 10, 10), scribus.PORTRAIT, 1, scribus.UNIT_MILLIMETERS, scribus.PAGE_1, 0, 1)
if way == "vector":
    scribus.placeVectorFile(artwork, 50, 50)
else:
    frame = scribus.createImage(50, 50, 100, 100)
    scribus.loadImage(artwork, frame)
pdf = scribus.PDFfile()
pdf.file = "out.pdf"
pdf.outdst = 1
pdf.usespot = True
pdf.embedPDF = way == "embedded"
pdf.save()

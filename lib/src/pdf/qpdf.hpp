#pragma once

// Include qpdf through this header alone.

// In C++20, Clang rejects the JSON.hh of qpdf 11.3, which holds a vector of a class that is not yet complete.
// Barline uses none of qpdf's JSON, so for that version the class is only declared.
#include <qpdf/DLL.h>
#if defined(__clang__) && QPDF_MAJOR_VERSION == 11 && QPDF_MINOR_VERSION < 4
#define JSON_HH
class JSON;
#endif

#include <qpdf/Pl_Discard.hh>
#include <qpdf/Pl_Flate.hh>
#include <qpdf/Pl_String.hh>
#include <qpdf/QPDF.hh>
#include <qpdf/QPDFCryptoProvider.hh>
#include <qpdf/QPDFMatrix.hh>
#include <qpdf/QPDFPageObjectHelper.hh>
#include <qpdf/QPDFTokenizer.hh>
#include <qpdf/QPDFWriter.hh>

namespace barline::detail::inline pdf {

using Object = QPDFObjectHandle;

}  // namespace barline::detail::inline pdf

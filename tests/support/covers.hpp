#pragma once

#include "judges.hpp"

namespace test {

/// A PDF written out by hand. The objects are numbered from 1, which is the catalogue.
std::string pdf_of(const Words& objects, const std::string& trailer_entries = "");
std::string stream(const std::string& content, const std::string& entries = "");
/// One page; `more_objects` are numbered from 5.
std::string page_pdf(const std::string& page_entries, const std::string& content,
                     const std::string& parent_entries = "", const Words& more_objects = {});

inline const std::string a5 = "/MediaBox [0 0 420 595]";

/// Ghostscript's PDF of an A5 page that `postscript` draws.
void postscript_cover(const std::string& file, const std::string& postscript);
/// PostScript that draws Barline's artwork with these options, as a layout program embeds an EPS.
std::string embedded_artwork(const Words& options = {}, double x = 200, double y = 100, double scale = 1,
                             const std::string& number = ismn);

/// What `verify --json` says of a file's only symbol.
Json verified(const std::string& file, const Words& options = {});

}  // namespace test

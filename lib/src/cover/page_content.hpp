#pragma once

#include <barline/result.hpp>

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "pdf/content.hpp"

// Editing what a page draws. Whatever Barline adds carries a /Barline dictionary, by which later releases
// know it again: docs/covers.md describes the format.
namespace barline::detail::inline cover {

/// The one page of `pdf`, which is Barline's own, as a form in `document`. It takes that document's own
/// definition of a spot ink. `pdf` must outlive the document's writing.
QPDFObjectHandle import_artwork(QPDF& document, const std::string& pdf);

/// A barcode and a line each replace only their own kind. A patch hides an old barcode, and stays for good.
enum class Role { barcode, line, patch };

/// Artwork that Barline has placed.
struct Placed {
    Role role;
    std::string gtin;
    /// In default user space. Empty if another program has joined the page's streams.
    std::optional<QPDFObjectHandle::Rectangle> box{};
};

std::vector<Placed> placed_on(const QPDFObjectHandle& page);

/// Takes Barline's earlier artwork of this role off the page, or only that for the numbers in `only`, and
/// isolates the page's own drawing from what will follow it. Returns the digits of each that it took off.
std::vector<std::string> make_room(QPDF& document, QPDFObjectHandle page, Role role,
                                   const std::optional<std::set<std::string>>& only,
                                   std::vector<Diagnostic>& warnings, const Heed& heed);

/// Makes patches of the barcodes whose boxes pass the test, on a page that has room: one may hide an older.
void retire_artwork(const QPDFObjectHandle& page,
                    const std::function<bool(const QPDFObjectHandle::Rectangle&)>& test);

/// The changed document, with its streams as they were.
std::string cover_bytes(QPDF& document);

/// Draws `form` over all else on a page that has room, through `matrix` from default user space.
void overlay(QPDF& document, QPDFObjectHandle page, const QPDFObjectHandle& form, Role role,
             const std::string& gtin, const QPDFMatrix& matrix);

}  // namespace barline::detail::inline cover

#pragma once

#include <barline/result.hpp>

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "pdf/erasing.hpp"

// Editing what a page draws. Whatever Barline adds carries a /Barline dictionary, by which later releases
// know it again: docs/covers.md describes the format.
namespace barline::detail::inline cover {

/// A barcode and a line each replace only their own kind. A patch hides an old barcode, and stays for good.
enum class Role { barcode, line, patch };

/// What is printed with a barcode. Its outlines could not be read back.
struct Lines {
    std::string price{};
    std::string text{};
};

/// What is stored with placed artwork.
struct Identity {
    Role role;
    std::string gtin{};
    std::optional<Lines> lines{};  ///< empty if they are not known
};

/// Artwork that Barline has placed.
struct Placed : Identity {
    std::string name{};  ///< among the page's resources
    /// In default user space. Empty if another program has joined the page's streams.
    std::optional<QPDFObjectHandle::Rectangle> box{};
    bool has_background = false;
    bool is_searchable = false;
};

std::vector<Placed> placed_on(const QPDFObjectHandle& page);

using PlacedTest = std::function<bool(const Placed&)>;

/// Takes Barline's earlier artwork off the page if it `goes`, which may be empty, and isolates the page's own
/// drawing from what will follow it. Returns the digits of each that it took off.
std::vector<std::string> make_room(QPDF& document, QPDFObjectHandle page, const PlacedTest& goes,
                                   std::vector<Diagnostic>& warnings, const Heed& heed);

using Copies = decltype(Erased::copies);

/// Takes marks off a page that has room, but none of a patch. Empty if all stay. The page's earlier contents
/// and resources are left as they were, and can be put back.
std::optional<Copies> erase_on(QPDF& document, QPDFObjectHandle page, Erasing erasing);

/// Draws `form` over all else on a page that has room, through `matrix` from default user space.
void overlay(QPDF& document, QPDFObjectHandle page, const QPDFObjectHandle& form, const Identity& identity,
             const QPDFMatrix& matrix);

}  // namespace barline::detail::inline cover

#include <barline/result.hpp>

#include <array>

namespace barline {

const char* name(Code code) {
    // In the order of the enumeration.
    static constexpr std::array names{"empty",
                                      "character",
                                      "length",
                                      "prefix",
                                      "check-digit",
                                      "spreadsheet-rounded",
                                      "several",
                                      "hyphenation",
                                      "size",
                                      "contrast",
                                      "truncated",
                                      "multi-plate",
                                      "bwr",
                                      "approximated",
                                      "font",
                                      "duplicate",
                                      "withdrawn",
                                      "ambiguous",
                                      "encoding",
                                      "exhausted",
                                      "no-symbol",
                                      "wrong-number",
                                      "quiet-zone",
                                      "decodability",
                                      "low-resolution",
                                      "near-trim",
                                      "does-not-fit",
                                      "title-shortened",
                                      "encrypted",
                                      "ghostscript",
                                      "usage",
                                      "limit",
                                      "read",
                                      "write",
                                      "file-format",
                                      "interrupted",
                                      "internal",
                                      "unavailable",
                                      "lettering",
                                      "cut",
                                      "mirrored",
                                      "tint",
                                      "covered",
                                      "layer",
                                      "finishing",
                                      "unchecked",
                                      "gain",
                                      "slanted",
                                      "leftover",
                                      "regrouped",
                                      "conformance",
                                      "conflict",
                                      "left-out",
                                      "doubtful",
                                      "unassigned",
                                      "missing",
                                      "replaced",
                                      "unmatched",
                                      "ink",
                                      "imprint",
                                      "price",
                                      "panel",
                                      "status"};
    static_assert(names.size() == static_cast<std::size_t>(Code::status) + 1);
    const auto index = static_cast<std::size_t>(code);
    return index < names.size() ? names[index] : "internal";
}

}  // namespace barline

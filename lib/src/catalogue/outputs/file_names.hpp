#pragma once

#include "catalogue/outputs/row_template.hpp"

namespace barline::detail::inline catalogue {

/// As a name that Windows and macOS take, and that stays in its folder.
std::string safe_name(std::string_view text);

/// Only a known one, since the dot in "Op. 12" or "Suite.Viola" begins no ending.
std::string_view without_ending(std::string_view name);
/// Equal for names that differ only in case, in their ending or in how their accents are encoded.
std::string name_key(std::string_view name);
/// Of any kind, and each once.
std::vector<Gtin13> numbers_in_name(std::string_view name);

/// A template such as "{ismn} {title}", for names that are safe on Windows and macOS and stay in their
/// folder.
class NameTemplate {
public:
    /// Refuses with `usage` what is not a template over `catalogue`, which must outlive this.
    /// `option` is the one whose value it is.
    NameTemplate(std::string_view option, std::string_view text, const Catalogue& catalogue);

    /// Without an extension. Empty if the row has nothing in the template's columns. Refuses as RowTemplate
    /// does.
    std::string name(const Row& row, std::size_t index) const;
    bool is_blank(const Row& row, std::size_t index) const { return stem_.is_blank(row, index); }

private:
    RowTemplate stem_;
};

}  // namespace barline::detail::inline catalogue

#pragma once

#include <barline/catalogue.hpp>

#include <functional>

namespace barline::detail::inline catalogue {

/// A template such as "{ismn} {title}", for names that are safe on Windows and macOS and stay in their
/// folder.
class NameTemplate {
public:
    /// Refuses with `usage` what is not a template over `catalogue`, which must outlive this.
    NameTemplate(std::string_view text, const Catalogue& catalogue);

    /// Without an extension. Empty if the row has nothing in the template's columns.
    std::string name(const Row& row, std::size_t index) const;

private:
    using Piece = std::function<std::string(const Row&, std::size_t index)>;
    static Piece field(std::string_view name, const Catalogue& catalogue);

    std::vector<Piece> pieces_;
};

}  // namespace barline::detail::inline catalogue

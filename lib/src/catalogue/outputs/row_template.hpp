#pragma once

#include <barline/catalogue.hpp>

#include <functional>

namespace barline::detail::inline catalogue {

/// A text with the names of columns in braces, such as "{ismn} {title}".
class RowTemplate {
public:
    /// Refuses with `usage` what is not a template over `catalogue`, which must outlive this. `option` is the
    /// one whose value it is.
    RowTemplate(std::string_view option, std::string_view text, const Catalogue& catalogue);

    /// For printing, or for a file's name. Refuses what the catalogue cannot vouch for.
    std::string filled(const Row& row, std::size_t index) const;
    std::string as_read(const Row& row, std::size_t index) const;
    /// Whether it names columns, and the row has nothing in any of them.
    bool is_blank(const Row& row, std::size_t index) const;

private:
    using Field = std::function<std::string(const Row&, std::size_t index)>;
    static Field field(std::string_view option, std::string_view name, const Catalogue& catalogue);

    const Catalogue* catalogue_;
    std::vector<std::string> literals_;  // before each field, and after the last
    std::vector<Field> fields_;
};

}  // namespace barline::detail::inline catalogue

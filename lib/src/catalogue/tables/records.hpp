#pragma once

#include <barline/number.hpp>

#include "catalogue/tables/table.hpp"

// Library and trade records as rows of a table.
namespace barline::detail::inline catalogue {

/// The statuses that only a record's rows have.
inline constexpr std::string_view wrong_or_cancelled = "withdrawn ($z)";
inline constexpr std::string_view off_sale = "off sale";
inline constexpr std::string_view damaged_record = "damaged";

/// What one record says.
struct Publication {
    struct Entry {
        std::string number{};
        std::string qualifier{};
        std::string_view status{};
        std::string ean{};  ///< another number that it claims for the same item
    };
    std::vector<Entry> entries{};
    std::string title{};
    std::string contributor{};
    std::string volume{};     ///< or scoring: what tells it from others of its title
    std::string elsewhere{};  ///< the ISMNs in its other fields

    void note_numbers_in(std::string_view other_field);
};

class RecordTable {
public:
    RecordTable(const std::string& name, Kind kind);

    /// A row for each entry, or one without a number if there is none.
    void add(Publication publication);
    std::size_t count() const { return count_; }
    Table take() { return std::move(table_); }

private:
    Table table_;
    std::size_t count_ = 0;
};

}  // namespace barline::detail::inline catalogue

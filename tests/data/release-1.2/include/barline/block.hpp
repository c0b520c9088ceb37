#pragma once

#include <barline/catalogue.hpp>

// A publisher's numbers. Link barline::catalogue.
namespace barline {

struct UsedNumber {
    Ismn number;
    std::string address;  ///< as in RowAddress::words
};

class BARLINE_API Block {
public:
    /// Reads "979-0-2600" or "M-2600". Refuses a publisher element that is not in the ranges.
    static Result<Block> parse(std::string_view prefix);

    std::string prefix() const;  ///< "979-0-2600"
    /// All its numbers, in order.
    std::vector<Ismn> numbers() const;
    /// The highest anywhere in the register's file, if any. Refuses if a damaged number might be higher.
    Result<std::optional<UsedNumber>> highest(const Catalogue& used) const;
    /// Those after the highest. Refuses as highest() does, and if there are too few.
    Result<std::vector<Ismn>> next(const Catalogue& used, std::size_t count) const;

private:
    explicit Block(std::string publisher) : publisher_(std::move(publisher)) {}
    std::string publisher_;
};

/// A register to fill in, as CSV. Block::next() takes a row as unused while it is left as it is.
BARLINE_API std::string starter_register(const std::vector<Ismn>& numbers);

}  // namespace barline

#pragma once

#include <barline/catalogue.hpp>

// A publisher's numbers. Link barline::catalogue.
namespace barline {

class BARLINE_API Block {
public:
    /// Reads "979-0-2600" or "M-2600". Refuses a publisher element that is not in the ranges.
    static Result<Block> parse(std::string_view prefix);

    std::string prefix() const;  ///< "979-0-2600"
    /// All its numbers, in order.
    std::vector<Ismn> numbers() const;
    /// Those after the highest that the register has used or withdrawn. Refuses if there are too few, or
    /// if a row cannot be read and so might hold one of them.
    Result<std::vector<Ismn>> next(const Catalogue& used, std::size_t count) const;

private:
    explicit Block(std::string publisher) : publisher_(std::move(publisher)) {}
    std::string publisher_;
};

/// A register to fill in, as CSV. Block::next() takes a row as unused while it is left as it is.
BARLINE_API std::string starter_register(const std::vector<Ismn>& numbers);

}  // namespace barline

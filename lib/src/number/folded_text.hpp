#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace barline::detail::inline number {

/// Pasted text reduced to lower-case ASCII, a byte for each visible character, with the way back.
/// Every dash becomes '-', every space ' ', every quotation mark '"'; invisible marks go.
class FoldedText {
public:
    static constexpr char other = '\x7F';  ///< stands for any character without an ASCII likeness

    explicit FoldedText(std::string_view original);

    std::string_view text() const { return folded_; }
    std::string_view original() const { return original_; }
    /// What the user wrote for the folded characters from `begin` up to `end`.
    std::string_view original(std::size_t begin, std::size_t end) const;

private:
    std::string_view original_;
    std::string folded_;
    std::vector<std::size_t> offsets_;  // empty for ASCII, where nothing moves
};

}  // namespace barline::detail::inline number

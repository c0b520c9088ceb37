#pragma once

#include <barline/artwork.hpp>

#include <functional>
#include <map>

namespace barline::detail::inline vector {

/// As a hexadecimal string of PDF holds it.
std::string utf16_hex(char32_t character);

/// A font whose letters are blank, for text that lies on its own outlines. So a line can be searched and
/// copied, and prints as exactly as all other lettering.
class SearchFont {
public:
    static constexpr std::string_view name = "/Search";

    /// Appends the operators, for a page that is in the artwork's own millimetres.
    void show(std::string& content, const LiveText& text);

    bool empty() const { return letters_.empty(); }
    /// `add_stream` returns the number of the object that it makes.
    std::string dictionary(const std::function<std::size_t(std::string_view)>& add_stream) const;

private:
    struct Entry {
        char32_t character;
        double advance;
    };
    unsigned code_for(char32_t character, double advance);

    std::map<unsigned, Entry> letters_;
};

}  // namespace barline::detail::inline vector

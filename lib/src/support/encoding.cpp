#include "support/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <type_traits>

#include "support/handle.hpp"
#include "support/refusal.hpp"

namespace barline::detail {

using namespace std::string_view_literals;

std::optional<std::string> marked_encoding(std::string_view bytes) {
    constexpr std::array<std::pair<std::string_view, const char*>, 5> marks{{{"\xEF\xBB\xBF", "UTF-8"},
                                                                             {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                                             {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                                             {"\xFF\xFE", "UTF-16LE"},
                                                                             {"\xFE\xFF", "UTF-16BE"}}};
    for (const auto& [mark, encoding] : marks) {
        if (bytes.starts_with(mark)) {
            return encoding;
        }
    }
    const std::string_view sample = bytes.substr(0, 4096);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < sample.size(); ++i) {
        zeros[i % 2] += sample[i] == '\0' ? 1 : 0;
    }
    const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
    if (more * 16 > sample.size() && fewer * 8 < more) {
        return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
    }
    return std::nullopt;
}

std::string to_utf8(std::string_view bytes, const std::string& encoding, std::string_view name) {
    iconv_t opened = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1) {
        refuse(Code::usage,
               "--encoding \"{}\" is unknown. Give a name such as UTF-8, UTF-16 or windows-1250.",
               shown(encoding));
    }
    const Handle<std::remove_pointer_t<iconv_t>, iconv_close> converter(opened);
    std::string text;
    std::array<char, 65536> block{};
    char* input = const_cast<char*>(bytes.data());  // iconv only reads it
    for (std::size_t left = bytes.size(); left > 0;) {
        char* output = block.data();
        std::size_t room = block.size();
        const bool failed =
            iconv(opened, &input, &left, &output, &room) == static_cast<std::size_t>(-1) && errno != E2BIG;
        text.append(block.data(), block.size() - room);
        if (failed) {
            refuse(Code::encoding, "Line {} of {} is not {} text. Save the file as UTF-8.",
                   std::count(text.begin(), text.end(), '\n') + 1, shown(name), shown(encoding));
        }
    }
    while (text.starts_with("\uFEFF")) {
        text.erase(0, 3);
    }
    return text;
}

}  // namespace barline::detail

// Emscripten's iconv lacks the Mac's code pages and most of DOS's. The linker puts these functions before it,
// with tables that third-party/build takes from the iconv that the native build uses.
#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <memory>
#include <string>
#include <vector>

#include "support/text.hpp"

/// Lines of UTF-8: a name in lower case, then the characters of the bytes from 128 on, empty where there is
/// none.
extern "C" const char barline_code_pages[];

// NOLINTBEGIN(clang-diagnostic-reserved-identifier): the names that --wrap asks for
extern "C" decltype(iconv_open) __real_iconv_open, __wrap_iconv_open;
extern "C" decltype(iconv) __real_iconv, __wrap_iconv;
extern "C" decltype(iconv_close) __real_iconv_close, __wrap_iconv_close;

namespace {

struct Converter {
    std::vector<std::string_view> upper_half;
    iconv_t other = nullptr;
};

}  // namespace

iconv_t __wrap_iconv_open(const char* to, const char* from) {
    using namespace barline::detail;
    static const std::vector<std::string_view> lines = split(barline_code_pages, '\n');
    constexpr std::ptrdiff_t half = 128;
    for (auto name = lines.begin(); lines.end() - name > half && ascii_lower(to) == "utf-8";
         name += half + 1) {
        if (*name == ascii_lower(from)) {
            return new Converter{{name + 1, name + 1 + half}};
        }
    }
    iconv_t other = __real_iconv_open(to, from);
    return reinterpret_cast<std::intptr_t>(other) == -1 ? other : new Converter{{}, other};
}

std::size_t __wrap_iconv(iconv_t opened, char** input, std::size_t* left, char** output, std::size_t* room) {
    const Converter& converter = *static_cast<Converter*>(opened);
    if (converter.upper_half.empty()) {
        return __real_iconv(converter.other, input, left, output, room);
    }
    for (; input != nullptr && *input != nullptr && *left > 0; ++*input, --*left) {
        const auto byte = static_cast<unsigned char>(**input);
        const std::string_view letter =
            byte < 128 ? std::string_view(*input, 1) : converter.upper_half[byte - 128];
        if (letter.empty() || letter.size() > *room) {
            errno = letter.empty() ? EILSEQ : E2BIG;
            return static_cast<std::size_t>(-1);
        }
        *output = std::copy(letter.begin(), letter.end(), *output);
        *room -= letter.size();
    }
    return 0;
}

int __wrap_iconv_close(iconv_t opened) {
    const std::unique_ptr<Converter> converter(static_cast<Converter*>(opened));
    return converter->upper_half.empty() ? __real_iconv_close(converter->other) : 0;
}
// NOLINTEND(clang-diagnostic-reserved-identifier)

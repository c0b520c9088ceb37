#include <barline/limits.hpp>

#include "font/trace.hpp"
#include "support/host.hpp"
#include "support/refusal.hpp"

namespace barline {

using namespace detail;

Result<Font> Font::load(const std::filesystem::path& file) {
    return as_result([&] {
        const std::string bytes = read_file(file, limits::font_bytes, "a font");
        return Font(std::make_shared<const Typeface>(trace_font(bytes, file.string())));
    });
}

}  // namespace barline

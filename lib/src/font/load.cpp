#include <barline/limits.hpp>

#include "font/trace.hpp"
#include "support/host.hpp"
#include "support/refusal.hpp"

namespace barline {

using namespace detail;

Result<Font> Font::load(const std::filesystem::path& file) {
    return as_result(
        [&] { return parse(read_file(file, limits::font_bytes, "a font"), file.string()).value(); });
}

Result<Font> Font::parse(std::string_view bytes, const std::string& name) {
    return as_result([&] { return Font(std::make_shared<const Typeface>(trace_font(bytes, name))); });
}

}  // namespace barline

#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

#include "preflight/imaging/raster.hpp"
#include "support/refusal.hpp"

// A palette of greys counts as grey. True RGB stays RGB, as it would in a layout program.
namespace barline::detail::inline preflight {

Raster read_png(std::string_view bytes, std::string_view name);
Raster read_jpeg(std::string_view bytes, std::string_view name);
/// Hands over one page at a time.
void read_tiff(const std::filesystem::path& file, std::string_view name,
               const std::function<void(Raster)>& take_page);

[[noreturn]] inline void refuse_broken_image(std::string_view name, std::string_view format,
                                             std::string_view cause) {
    refuse(Code::file_format, "{} cannot be read as {}: {}. Export it again, as PDF if you can.", shown(name),
           format, shown(cause));
}

}  // namespace barline::detail::inline preflight

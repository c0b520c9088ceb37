#include "ports/scanner.hpp"

#include "system/portable/host.hpp"

namespace barline::detail::inline ports {

std::optional<ScanLine> scan_for_symbol(const Raster& grey) {
    const nlohmann::json found =
        ask_host("scan", {{"width", grey.width}, {"height", grey.height}},
                 {reinterpret_cast<const char*>(grey.samples.data()), grey.samples.size()});
    if (found.is_null()) {
        return std::nullopt;
    }
    const auto corner = [&](const char* name) {
        return ScanLine::End{found.at(name).at("x"), found.at(name).at("y")};
    };
    return ScanLine{found.at("text"), corner("topLeft"), corner("topRight")};
}

}  // namespace barline::detail::inline ports

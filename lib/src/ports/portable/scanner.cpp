#include "ports/scanner.hpp"

#include "system/portable/host.hpp"

namespace barline::detail::inline ports {

std::optional<ScanLine> scan_for_symbol(std::span<const std::uint8_t> grey, int width, int height,
                                        const std::string& formats) {
    const nlohmann::json found =
        ask_host("scan", {{"width", width}, {"height", height}, {"formats", formats}},
                 {reinterpret_cast<const char*>(grey.data()), grey.size()});
    if (found.is_null()) {
        return std::nullopt;
    }
    const auto corner = [&](const char* name) {
        return ScanLine::End{found.at(name).at("x"), found.at(name).at("y")};
    };
    return ScanLine{found.at("text"), corner("topLeft"), corner("topRight")};
}

}  // namespace barline::detail::inline ports

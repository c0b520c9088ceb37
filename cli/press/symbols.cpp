#include "press/symbols.hpp"

#include <fmt/ranges.h>

#include "protocol/base64.hpp"
#include "support/setting.hpp"

namespace barline::cli {

using detail::decimal;
using detail::rounded;
using detail::shown;

namespace {

Json figure(std::optional<double> value, int places) {
    return value ? Json(rounded(*value, places)) : Json();
}

Json findings_json(const std::vector<Finding>& findings, const OptionNames& names) {
    Json list = Json::array();
    for (const Finding& finding : findings) {
        Json object{{"code", nullptr},
                    {"severity", finding.severity == Severity::error ? "error" : "warning"}};
        object.update(json_of(diagnostic_of(finding), names));
        list.push_back(std::move(object));
    }
    return list;
}

}  // namespace

bool is_passed(const std::vector<Finding>& findings) {
    return std::none_of(findings.begin(), findings.end(),
                        [](const Finding& finding) { return finding.severity == Severity::error; });
}

Json symbol_json(const std::string& file, const Symbol& symbol, const OptionNames& names) {
    const auto if_measured = [&](double value) {
        return symbol.measured ? std::optional(value) : std::nullopt;
    };
    const std::optional<Offset> at = symbol.position;
    Json compared = Json::object();
    for (const auto& [name, value] : symbol.compared) {
        compared[name] = value;
    }
    return {{"file", file},
            {"page", symbol.page},
            {"ok", symbol.ok()},
            {"gtin", symbol.gtin.digits()},
            {"addon", symbol.addon.empty() ? Json() : Json(symbol.addon)},
            {"rotation", static_cast<int>(symbol.rotation)},
            {"frame", json_of(symbol.frame)},
            {"x_mm", at ? Json(rounded(at->x.mm(), 1)) : Json()},
            {"y_mm", at ? Json(rounded(at->y.mm(), 1)) : Json()},
            {"module_mm", figure(symbol.module_mm, 5)},
            {"magnification", figure(symbol.magnification, 2)},
            {"bar_height_mm", figure(symbol.bar_height_mm, 2)},
            {"quiet_left", figure(if_measured(symbol.quiet_left), 1)},
            {"quiet_right", figure(if_measured(symbol.quiet_right), 1)},
            {"quiet_after_addon", figure(symbol.quiet_after_addon, 1)},
            {"bar_gain_mm", figure(symbol.bar_gain_mm, 4)},
            {"decodability", figure(if_measured(symbol.decodability), 3)},
            {"contrast", figure(symbol.contrast, 2)},
            {"modulation", figure(if_measured(symbol.modulation), 2)},
            {"defects", figure(if_measured(symbol.defects), 2)},
            {"inks", symbol.inks},
            {"dpi", figure(symbol.dpi, 0)},
            {"trim_distance_mm", figure(symbol.trim_distance_mm, 1)},
            {"grade", figure(if_measured(symbol.grade), 1)},
            {"grade_letter", symbol.measured ? Json(std::string(1, symbol.grade_letter())) : Json()},
            {"slant_degrees", figure(symbol.slant_degrees, 1)},
            {"lettering", symbol.lettering_read ? "read" : "not-read"},
            {"caption", symbol.caption_read ? "read" : "not-read"},
            {"caption_found", symbol.caption_found},
            {"price", symbol.price_read ? Json(*symbol.price_read ? "read" : "not-read") : Json()},
            {"compared", compared},
            {"trim_from", symbol.trim_from ? Json(name(*symbol.trim_from)) : Json()},
            {"findings", findings_json(symbol.findings, names)}};
}

Json no_symbol_json(const std::string& file, const std::vector<Finding>& findings, const OptionNames& names) {
    Json object = symbol_json(file, {Gtin13::with_check_digit("000000000000").value()}, names);
    for (Json& value : object) {
        value = nullptr;
    }
    object.update(Json{{"file", file},
                       {"ok", is_passed(findings)},
                       {"inks", Json::array()},
                       {"findings", findings_json(findings, names)}});
    return object;
}

Json refusal_json(const std::string& file, const Diagnostic& error, const OptionNames& names) {
    Json object = no_symbol_json(file, {finding_of(error, Severity::error)}, names);
    object["error"] = json_of(error, names);
    return object;
}

Json line_json(const std::string& file, const NumberLine& line, const OptionNames& names) {
    Json object = no_symbol_json(file, line.findings, names);
    object.update(Json{{"page", line.page},
                       {"gtin", line.gtin.digits()},
                       {"text", line.text},
                       {"type_size_pt", detail::rounded(line.size_pt, 1)}});
    return object;
}

Json with_closeup(Json object, const Symbol& symbol, const Console& console) {
    if (console.remote() != nullptr && console.remote()->wants_closeups) {
        object["closeup"] = base64(closeup_of(symbol).value());
    }
    return object;
}

std::string describe(const Symbol& symbol) {
    const std::string size =
        symbol.module_mm
            ? fmt::format("X {} mm ({} %), bars {} mm high, bar gain {} um", decimal(*symbol.module_mm, 4),
                          decimal(symbol.magnification.value(), 1), decimal(symbol.bar_height_mm.value(), 1),
                          decimal(symbol.bar_gain_mm.value() * 1000, 0))
            : "size unknown (give --dpi for an image that records no resolution)";
    const std::string figures =
        symbol.measured
            ? fmt::format("{}\n  quiet zones {}X and {}X, decodability {:.2f}, ", size,
                          decimal(symbol.quiet_left, 1), decimal(symbol.quiet_right, 1), symbol.decodability)
            : "the bars could not be measured; ";
    return fmt::format(
        "{}{} {}\n  {}contrast in red light {:.0f} %\n  inks: {}{}\n  digits {}, {}{}\n  {}",
        symbol.gtin.digits(), symbol.addon.empty() ? "" : '+' + symbol.addon,
        symbol.ok() ? fmt::format("passed, estimated grade {:.1f} ({})", symbol.grade, symbol.grade_letter())
                    : "FAILED",
        figures, symbol.contrast * 100,
        symbol.inks.empty() ? "none" : shown(fmt::format("{}", fmt::join(symbol.inks, ", "))),
        symbol.trim_distance_mm ? "; " + decimal(*symbol.trim_distance_mm, 1) + " mm from the " +
                                      (symbol.trim_from == TrimSource::marks ? "crop marks' trim" : "trim")
                                : "",
        symbol.lettering_read ? "read" : "not read",
        symbol.caption_read    ? "caption read"
        : symbol.caption_found ? "caption not read"
                               : "no caption found",
        !symbol.price_read   ? ""
        : *symbol.price_read ? ", price read"
                             : ", no printed price could be read",
        symbol.compared.empty()
            ? "not compared with an order"
            : "compared with the order: " + shown(detail::in_words(symbol.compared), 1'000));
}

void report_findings(const std::vector<Finding>& findings, const std::string& place, Console& console) {
    for (const Finding& finding : findings) {
        if (finding.severity == Severity::error) {
            console.fail(diagnostic_of(finding), place);
        } else {
            console.warn(diagnostic_of(finding), place);
        }
    }
}

}  // namespace barline::cli

#include "layout/preset.hpp"

#include <barline/limits.hpp>

#include <toml++/toml.h>

#include <algorithm>

#include "support/encoding.hpp"
#include "support/host.hpp"
#include "support/refusal.hpp"

namespace barline::detail {
namespace {

/// A preset without a `version` key has this one.
constexpr std::string_view preset_version = "1";

std::optional<std::string> as_text(const toml::node& node) {
    if (const auto* text = node.as_string()) {
        return text->get();
    }
    if (const auto* whole = node.as_integer()) {
        return std::to_string(whole->get());
    }
    if (const auto* real = node.as_floating_point()) {
        return decimal(real->get(), 6);
    }
    if (const auto* truth = node.as_boolean()) {
        return truth->get() ? "true" : "false";
    }
    return std::nullopt;
}

toml::table parse_toml(const std::string& text, const std::string& name) {
    // toml++ recurses once for each part of a dotted key, without a limit of its own.
    for (const std::string_view line : split(text, '\n')) {
        const std::string_view key = line.substr(0, line.find('#'));
        if (std::count(key.begin(), key.end(), '.') > limits::nesting_depth) {
            refuse(Code::limit,
                   "{} is nested past the limit of {} levels. A preset is a flat list of options.",
                   shown(name), limits::nesting_depth);
        }
    }
    try {
        return toml::parse(text);
    } catch (const toml::parse_error& error) {
        refuse(Code::usage,
               "Line {} of the preset {} is not TOML ({}). Write each option as in: size = \"90%\"; put a "
               "Windows path in single quotes.",
               error.source().begin.line, shown(name), shown(error.description()));
    }
}

}  // namespace

std::vector<Setting> read_preset(const std::filesystem::path& file) {
    const std::string name = file.string();
    const std::string bytes = read_file(file, limits::preset_bytes, "a preset");
    std::string text = unicode_text(bytes, name);
    if (trimmed(text).empty()) {  // as a failed save leaves it; the defaults would be a guess
        refuse(Code::usage, "The preset {} is empty. Restore it, or leave out --preset.", shown(name));
    }
    if (text.find('\n') == std::string::npos) {
        std::replace(text.begin(), text.end(), '\r', '\n');
    }
    std::vector<Setting> settings;
    for (const auto& [key, node] : parse_toml(text, name)) {
        const std::optional<std::string> value = as_text(node);
        if (!value || key.str() == "preset") {
            refuse(Code::usage,
                   "Line {} of the preset {}: \"{}\" is not an option with one value. A preset has no "
                   "tables, lists or other presets.",
                   node.source().begin.line, shown(name), shown(key.str()));
        }
        if (key.str() != "version") {
            settings.push_back({std::string(key.str()),
                                key.str() == "font" ? (file.parent_path() / *value).string() : *value});
        } else if (*value != preset_version) {
            refuse(Code::usage,
                   "The preset {} has version {}, and this Barline reads version {}. Update Barline.",
                   shown(name), shown(*value), preset_version);
        }
    }
    return settings;
}

}  // namespace barline::detail

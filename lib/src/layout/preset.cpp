#include "layout/preset.hpp"

#include <barline/limits.hpp>

#include <toml++/toml.h>
#include <utf8cpp/utf8.h>

#include <algorithm>

#include "support/host.hpp"
#include "support/path.hpp"
#include "support/refusal.hpp"

namespace barline {

using namespace detail;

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

std::string toml_string(std::string_view text) {
    std::string escaped = "\"";
    for (const char c : text) {
        const bool special = c == '"' || c == '\\' || static_cast<unsigned char>(c) < ' ' || c == '\x7F';
        escaped += special ? fmt::format("\\u{:04X}", static_cast<int>(c)) : std::string(1, c);
    }
    return escaped + '"';
}

/// TOML is UTF-8, but Notepad's "Unicode" and PowerShell's > write UTF-16 behind a byte-order mark.
std::string as_utf8(std::string_view bytes, const std::string& name) try {
    const bool low_first = bytes.starts_with("\xFF\xFE");
    if (!low_first && !bytes.starts_with("\xFE\xFF")) {
        return std::string(bytes);
    }
    std::u16string units;
    for (std::size_t at = 2; at + 1 < bytes.size(); at += 2) {
        units += static_cast<char16_t>(static_cast<unsigned char>(bytes[at + (low_first ? 1 : 0)]) << 8U |
                                       static_cast<unsigned char>(bytes[at + (low_first ? 0 : 1)]));
    }
    return utf8::utf16to8(units);
} catch (const utf8::exception&) {
    refuse(Code::encoding, "The preset {} is damaged UTF-16 text. Save it as UTF-8.", shown(name));
}

std::vector<Setting> settings_in(std::string_view bytes, const std::string& name) {
    if (bytes.size() > limits::preset_bytes) {
        refuse(Code::limit, "{} is over the limit of {} MB for a preset. Check that it is the right file.",
               shown(name), limits::preset_bytes / limits::megabyte);
    }
    std::string text = as_utf8(bytes, name);
    if (!is_utf8(text) || text.find('\0') != std::string::npos) {
        refuse(Code::encoding, "The preset {} is not UTF-8 text. Save it as UTF-8.", shown(name));
    }
    if (trimmed(replaced(text, "\uFEFF", ""))
            .empty()) {  // as a failed save leaves it; the defaults would be a guess
        refuse({Code::usage, "preset"}, "The preset {} is empty. Restore it, or leave out --preset.",
               shown(name));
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
            settings.push_back({std::string(key.str()), *value});
        } else if (*value != preset_version) {
            refuse(Code::usage,
                   "The preset {} has version {}, and this Barline reads version {}. Update Barline.",
                   shown(name), shown(*value), preset_version);
        }
    }
    return settings;
}

}  // namespace

std::vector<Setting> detail::read_preset(const std::filesystem::path& file) {
    std::vector<Setting> settings =
        settings_in(read_file(file, limits::preset_bytes, "a preset"), file.string());
    for (Setting& setting : settings) {
        if (setting.name == "font") {
            setting.value = path_from(file.parent_path(), path_of(setting.value)).string();
        }
    }
    return settings;
}

Result<std::vector<Setting>> parse_preset(std::string_view bytes, const std::string& name) {
    return as_result([&] { return settings_in(bytes, name); });
}

std::string preset_text(const std::vector<Setting>& settings) {
    std::string text = fmt::format("version = {}\n", preset_version);
    for (const auto& [name, value] : settings) {
        const bool plain =
            std::all_of(name.begin(), name.end(), [](char c) { return is_ascii_letter(c) || c == '-'; });
        text += fmt::format("{} = {}\n", plain && !name.empty() ? name : toml_string(name),
                            value == "true" || value == "false" ? value : toml_string(value));
    }
    return text;
}

}  // namespace barline

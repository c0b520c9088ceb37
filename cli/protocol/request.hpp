#pragma once

#include <barline/render.hpp>

#include <optional>
#include <string>

#include "protocol/json.hpp"

namespace barline::cli {

/// What a request may ask for in place of a number's answer.
enum class Action { describe, inks, read_preset, write_preset, mend, verify };

/// Who asks: what even the refusal of a request is answered with.
struct Asker {  // NOLINT(bugprone-exception-escape): a null Json throws nothing
    Json id = Json();
    OptionNames names{};
};

/// One line of the `pipe` protocol.
struct Request {
    std::string number{};
    std::vector<Setting> options{};
    std::optional<std::string> output{};
    std::optional<Format> format{};
    std::optional<std::string> cover{};
    std::optional<Action> action{};
    std::string name{};                  ///< of a preset to read
    std::string data{};                  ///< its bytes
    std::vector<std::string> numbers{};  ///< if "number" is a list; it then has the first
};

/// Within the limits. Not as Json, because an object that keeps its order takes quadratic time to read.
nlohmann::json parse_json(std::string_view line);

/// Fills in `asker` before it reads the rest.
Request request_of(const nlohmann::json& json, Asker& asker);

/// Refuses several values for an option of the `table` that takes one.
void require_single(const std::vector<Setting>& settings, std::span<const OptionInfo> table);

/// For a front that others can reach: refuses `output`, `cover`, and the options `font` and `preset`.
void refuse_file_names(const Request& request);

}  // namespace barline::cli

#pragma once

#include <barline/render.hpp>

#include <optional>
#include <string>

#include "protocol/json.hpp"

namespace barline::cli {

/// One line of the `pipe` protocol.
struct Request {
    std::string number{};
    std::vector<Setting> options{};
    std::optional<std::string> output{};
    std::optional<Format> format{};
    std::optional<std::string> cover{};
};

/// Sets `id` as soon as it is known, so that even a refused request can be answered by it.
Request parse_request(std::string_view line, Json& id);

}  // namespace barline::cli

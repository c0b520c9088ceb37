#pragma once

#include <nlohmann/json.hpp>

#include <string>
#include <string_view>

// The portable build's one way out, apart from files. web/portable/program.js lists what can be called.
namespace barline::detail::inline system {

/// Calls a function of the JavaScript host, and returns the bytes that it gives.
std::string call_host(std::string_view function, const nlohmann::json& details = {},
                      std::string_view bytes = {});

/// The same for a function that answers in JSON.
inline nlohmann::json ask_host(std::string_view function, const nlohmann::json& details = {},
                               std::string_view bytes = {}) {
    return nlohmann::json::parse(call_host(function, details, bytes));
}

}  // namespace barline::detail::inline system

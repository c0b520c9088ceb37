#pragma once

#include "protocol/request.hpp"

// Answering a request that needs no files, alike in `pipe`, the server and WebAssembly.
namespace barline::cli {

struct Reply {
    Json answer;
    std::optional<Format> format{};  ///< set if there are bytes
    std::string bytes{};

    /// The answer with the bytes as its `data`.
    Json whole() &&;
};

/// `font` takes the place of the built-in one.
Reply reply_to(const Request& request, const Asker& asker, const std::optional<Font>& font = {});

/// The same without the actions, and so without the preset's reader.
Reply artwork_reply_to(const Request& request, const Asker& asker, const std::optional<Font>& font = {});

/// The answer to a request that could not be read or served.
Json refusal(const Asker& asker, const Diagnostic& error);

}  // namespace barline::cli

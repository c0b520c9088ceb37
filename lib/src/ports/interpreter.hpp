#pragma once

#include <barline/result.hpp>

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace barline::detail::inline ports {

struct GhostscriptJob {
    std::vector<std::string> arguments;
    std::string_view input;        ///< the bytes of the file "input"
    std::filesystem::path folder;  ///< empty, and for its output
    std::string_view name;         ///< the user's file, for refusals
    /// For a page, which cannot interrupt Ghostscript and ends the whole task instead.
    int seconds = 0;
    Diagnostic too_slow{};
};

struct GhostscriptEnd {
    bool succeeded = false;
    std::string said;
};

/// Lets an interrupt raise its flag. The portable build hears of one only when it calls its host.
void let_interrupt_in();

/// Calls `meanwhile` now and then, which ends the job by throwing.
GhostscriptEnd interpret(const GhostscriptJob& job, const std::function<void()>& meanwhile);

}  // namespace barline::detail::inline ports

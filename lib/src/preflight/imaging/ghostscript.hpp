#pragma once

#include <barline/preflight.hpp>

#include <filesystem>
#include <string>
#include <vector>

#include "pdf/content.hpp"
#include "system/output.hpp"

namespace barline::detail::inline preflight {

/// Refuses with `interrupted` once the caller has asked to stop.
void require_not_stopped(const VerifyOptions& options);

/// For Barline's own reading of the page called `name`, which then has Ghostscript's time limit too.
Heed heed_for(const VerifyOptions& options, std::string name);

/// Runs Ghostscript in a private folder that goes with this object. Only fixed file names
/// reach its arguments, so no name of the user's can be taken for an option, a pipe or a format.
class Ghostscript {
public:
    /// `name` is the user's file, for refusals.
    Ghostscript(std::string name, const VerifyOptions& options);

    /// Interprets `input` after `arguments`. Its output, in folder(), lasts until the next run.
    void run(std::string_view input, const std::vector<std::string>& arguments);
    const VerifyOptions& options() const { return options_; }
    const std::filesystem::path& folder() const { return folder_.path(); }

private:
    std::string name_;
    const VerifyOptions& options_;
    TemporaryFolder folder_;
};

}  // namespace barline::detail::inline preflight

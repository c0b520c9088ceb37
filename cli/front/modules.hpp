#pragma once

#include "catalogue/tables/zip_file.hpp"
#include "front/command.hpp"
#include "protocol/request.hpp"

// Whatever needs more than the core lives in a module, so that the rest starts without loading it.
namespace barline::cli {

/// What `pipe` needs for a cover.
struct Covers {
    Json (*answer)(const Request&, const Asker&) = nullptr;
    Json (*fields)() = nullptr;  ///< of each command's options
};

/// What libbarline has beyond the core.
struct Imaging {
    Result<Rendering> (*render)(const Artwork&, Format) = nullptr;
    decltype(&Font::load) load_font = nullptr;
};

struct Module {
    std::vector<Command> commands{};
    /// `check --input`, from the module "catalogue".
    void (*audit)(const std::string& path, const Arguments&, Console&) = nullptr;
    Covers covers{};                                 ///< from the module "press"
    Imaging imaging{};                               ///< from the module "raster"
    decltype(&detail::open_zip) open_zip = nullptr;  ///< from the module "zip"
};

/// Thrown, before anything is written, where another program has the module. No std::exception, so that it is
/// never taken for a refusal.
struct HandOver {
    /// Runs the whole command there, and returns its exit status.
    int (*run)(const std::vector<std::string>& words);
    /// Has one request of `pipe` answered there.
    Json (*answer)(const std::string& line);
};

/// Refuses with `unavailable`, in which `purpose` names what the user asked for.
const Module& load_module(std::string_view name, std::string_view purpose);

}  // namespace barline::cli

extern "C" {
BARLINE_API const barline::cli::Module* barline_catalogue_module();
BARLINE_API const barline::cli::Module* barline_press_module();
BARLINE_API const barline::cli::Module* barline_raster_module();
BARLINE_API const barline::cli::Module* barline_serve_module();
BARLINE_API const barline::cli::Module* barline_zip_module();
}

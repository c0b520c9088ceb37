#include "front/modules.hpp"

const barline::cli::Module* barline_raster_module() {
    static const barline::cli::Module module{.imaging = {barline::render, barline::Font::load}};
    return &module;
}

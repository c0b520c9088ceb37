// The portable build has its modules built in, and needs none for rasters or workbooks.
#include "front/modules.hpp"

const barline::cli::Module& barline::cli::load_module(std::string_view name, std::string_view /*purpose*/) {
    return *(name == "catalogue" ? barline_catalogue_module()
             : name == "press"   ? barline_press_module()
                                 : barline_serve_module());
}

#include "front/modules.hpp"
#include "tasks/serving.hpp"

const barline::cli::Module* barline_serve_module() {
    static const barline::cli::Module module{
        .commands = {{.name = "serve",
                      .summary = "Open a page for barcodes, covers and catalogues in the browser",
                      .groups = {{"Server",
                                  {{"port", "N", "0 takes any free port (default: 9790 if it is free)"},
                                   {"listen", "ADDRESS",
                                    "Share the page at this address; its link then holds a secret"},
                                   {"no-open", "", "Leave the browser alone"}}}},
                      .examples = {"barline serve", "barline serve --listen 0.0.0.0 --no-open"},
                      .run = barline::web::serve}}};
    return &module;
}

#include "front/program.hpp"

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): only if reporting an error fails too
    return barline::cli::run_program(argc, argv);
}

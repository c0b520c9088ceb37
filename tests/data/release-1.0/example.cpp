// ./example 9790260000438 barcode.pdf
#include <barline/barline.hpp>

#include <iostream>

using namespace barline::literals;

int main(int argc, char** argv) try {
    if (argc != 3) {
        return 2;
    }
    // Each step returns a Result. Test it, or let value() throw its error, as here.
    const barline::Ismn ismn = barline::Ismn::parse(argv[1]).value().number;
    const barline::Format format = barline::format_of(argv[2]).value();
    const barline::Rendering rendering =
        barline::render(ismn, format, {.bar_width_reduction = 20_um}).value();
    barline::write_file(argv[2], rendering.bytes).value();
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}

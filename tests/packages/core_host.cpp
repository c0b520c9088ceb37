// Linked with the core alone. Usage: core_host NUMBER FILE.
#include <barline/barline.hpp>

#include <fstream>
#include <iostream>

int main(int /*argc*/, char** argv) try {
    using namespace barline;
    const Rendering rendering = render(Number::parse(argv[1]).value().number, format_of(argv[2]).value(),
                                       make_options({{"bwr", "0,02mm"}}).value())
                                    .value();
    std::ofstream(argv[2], std::ios::binary) << rendering.bytes;
} catch (const barline::Error& error) {
    std::cerr << name(error.diagnostic().code) << ": " << error.what() << '\n';
    return 1;
} catch (const std::exception&) {
    return 2;
}

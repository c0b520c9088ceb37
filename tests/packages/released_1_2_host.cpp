// Built against the headers of release 1.2. Uses the members that it added.
#include <barline/barline.hpp>
#include <barline/cover.hpp>
#include <barline/preflight.hpp>

#include <fstream>
#include <iostream>

int main() try {
    using namespace barline;
    const Placement placement = make_placement({{"trim", "3mm"}}).value();
    const PlacedCover placed = place("placed.pdf", parse_number("M260000445", {})->number, placement).value();
    std::ofstream("again.pdf", std::ios::binary) << placed.rendering.bytes;
    std::cout << placed.replaced_numbers.at(0).digits() << ' ' << name(placed.trim_from);

    const VerifyOptions options{.expected_module = 0.3_mm, .trim = placement.trim};
    const Symbol symbol = verify("again.pdf", options).value().symbols.at(0);
    std::cout << ' ' << symbol.caption_read << ' ' << name(symbol.trim_from.value()) << ' '
              << name(symbol.findings.at(0).code) << ' ' << name(page_picture("again.pdf")->trim_from.value())
              << '\n';
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}

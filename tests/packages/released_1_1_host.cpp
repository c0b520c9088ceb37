// Built against the headers of release 1.1 or later. Calls each function whose structs have grown since.
#include <barline/barline.hpp>
#include <barline/cover.hpp>
#include <barline/preflight.hpp>

#include <fstream>
#include <iostream>

int main() try {
    using namespace barline;
    const Number number = parse_number("M260000438", {})->number;
    const Placement placement =
        make_placement({{"corner", "bottom-left"}, {"inset", "12mm"}, {"keep", "true"}}).value();
    std::cout << locate({148_mm, 210_mm}, number, placement)->at.x.mm();
    const PlacedCover placed = place("cover.pdf", number, placement).value();
    std::ofstream("placed.pdf", std::ios::binary) << placed.rendering.bytes;
    std::cout << ' ' << placed.page << ' ' << placed.replaced << ' ' << page_picture("placed.pdf")->pages;

    int pages_done = 0;
    const VerifyOptions options{.for_proof = true,
                                .expected_numbers = {number},
                                .progress = [&](int done, int) { pages_done = done; }};
    const Verification verified = verify("placed.pdf", options).value();
    std::ofstream("proof.pdf", std::ios::binary) << proof({&verified, 1}).value();
    const Symbol& symbol = verified.symbols.at(0);
    std::cout << ' ' << pages_done << ' ' << symbol.ok() << symbol.grade_letter() << symbol.lettering_read
              << '\n';
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}

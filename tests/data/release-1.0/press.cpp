// Usage: press CATALOGUE COVER.pdf OUT.pdf. Places the catalogue's first number on the cover and verifies it.
#include <barline/catalogue.hpp>
#include <barline/cover.hpp>
#include <barline/file.hpp>
#include <barline/preflight.hpp>

#include <iostream>

int main(int argc, char** argv) try {
    if (argc != 4) {
        return 2;
    }
    // value() throws barline::Error where a result holds an error.
    const barline::Row row = barline::Catalogue::read(argv[1]).value().row(0);
    if (row.error) {
        std::cerr << row.error->message << '\n';
        return 1;
    }
    const barline::Number number = row.parsed->number;
    barline::write_file(argv[3], barline::place(argv[2], number).value().rendering.bytes).value();
    const barline::Verification verified = barline::verify(argv[3], {.expected = {number.gtin()}}).value();
    for (const barline::Symbol& symbol : verified.symbols) {
        std::cout << symbol.gtin.digits() << " grade " << symbol.grade_letter() << '\n';
    }
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}

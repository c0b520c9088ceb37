// Built against the headers of release 1.0 or later. Calls each function whose structs have grown since.
#include <barline/barline.hpp>
#include <barline/batch.hpp>
#include <barline/labels.hpp>
#include <barline/preflight.hpp>

#include <fstream>
#include <iostream>

int main() try {
    using namespace barline;
    const Options options = make_options({{"size", "SC1"}, {"allow-nonconforming", "true"}}).value();
    const Number number = parse_number("M260000438", options)->number;
    const Artwork artwork = lay_out(number, options).value();
    std::cout << artwork.figures.module_mm << ' ' << render(artwork, Format::svg)->bytes.substr(0, 5);

    const Catalogue catalogue = Catalogue::read("list.csv", {.column = "ISMN"}).value();
    batch(catalogue, {.folder = "out", .formats = {Format::pdf, Format::svg}}, options,
          [](const BatchRow& done) { std::cout << ' ' << done.row.title << ' ' << done.files.size(); })
        .value();

    LabelSheets sheets = LabelSheets::start(make_label_layout({{"sheet", "5163"}}).value(), options).value();
    sheets.add({number}).value();
    std::cout << ' ' << sheets.sheet_count() << ' '
              << place("cover.pdf", number, make_placement({{"corner", "top-left"}}).value(), options)->page;

    const VerifyOptions expecting{.expected = {Gtin13::from_digits("9790260000445").value()},
                                  .for_proof = true};
    const Verification verified = verify("out/979-0-2600-0043-8.pdf", expecting).value();
    std::ofstream("proof.pdf", std::ios::binary) << proof({&verified, 1}).value();
    std::cout << ' ' << verified.symbols.at(0).addon << ' '
              << name(verified.symbols.at(0).findings.at(0).code) << ' ' << verified.symbols.at(0).ok()
              << verified.symbols.at(0).grade_letter() << '\n';
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}

#include "support/covers.hpp"

using namespace test;

TEST_SUITE_BEGIN("hosts");

TEST_CASE_FIXTURE(Scratch, "a PDF placed in LibreOffice Writer keeps its plate, its size and its resources") {
    for (const auto& [ink, plate] :
         {std::pair("black", "Black"), std::pair("spot:Navy:100,85,5,36", "Navy")}) {
        must_barline({"render", ismn, "--ink", ink, "--overprint", "-o", "a.pdf"});
        must({"/usr/bin/python3", source("tools/hosts/in_writer.py"), "a.pdf"});
        CHECK(inked_plates("out.pdf") == Words{plate});
        CHECK(zbar("out.pdf") == Words{gtin});
        CHECK(shell("pdftoppm -r 20 out.pdf page").err == "");  // which names each undefined resource
        CHECK(verified("out.pdf").at("magnification").get<double>() == doctest::Approx(100).epsilon(0.01));
    }
}

TEST_SUITE_END();

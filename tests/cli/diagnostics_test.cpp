// A diagnostic is data: it names its option, in the words that a request gives.
#include <barline/barline.hpp>

#include "support/catalogues.hpp"
#include "support/covers.hpp"

using namespace test;

namespace {

Json asked(const Json& request) {
    return test::barline({"pipe"}, request.dump() + '\n').object();
}

Json error_for(const Json& options, const Json& names = nullptr, const std::string& number = ismn) {
    return asked({{"number", number}, {"options", options}, {"format", "svg"}, {"option_names", names}})
        .at("error");
}

}  // namespace

TEST_SUITE_BEGIN("diagnostics");

TEST_CASE_FIXTURE(Scratch, "errors, warnings and findings name the option at fault") {
    for (const auto& [option, value] : {std::pair("size", "10%"),
                                        {"size", "wide"},
                                        {"bwr", "1mm"},
                                        {"ink", "cmyk:0,100,0,0"},
                                        {"box", "5mm,5mm"},
                                        {"dpi", "1"}}) {
        CHECK(error_for({{option, value}}).at("option") == option);
    }
    CHECK(error_for(nullptr, nullptr, "978-0-306-40615-7").at("option") == "kind");
    CHECK(error_for(nullptr, nullptr, "979-0-2600-0055-5").at("option").is_null());
    const Json low = test::barline({"render", ismn, "--height", "15mm", "-o", "a.png", "--json"}).object();
    CHECK(low.at("warnings").at(0).at("option") == "height");
    must({"convert", "a.png", "-strip", "-units", "Undefined", "-density", "0", "bare.png"});
    CHECK(verified("bare.png").at("findings").at(0).at("option") == "dpi");
    const Json unordered = test::barline({"verify", "a.png", "--expect-size", "big", "--json"}).object();
    CHECK(unordered.at("error").at("option") == "expect-size");
    CHECK(test::barline({"render", "--json"}).object().at("error").at("option").is_null());
}

TEST_CASE_FIXTURE(Scratch, "a request gives its own names for options, and for their values") {
    const Json names{{"size", "Größe"}, {"kind isbn", "the ISBN tab"}, {"*", "<{}>"}};
    const Json small = error_for({{"size", "50%"}}, names);
    CHECK(small.at("option") == "size");
    const std::string message = small.at("message");
    CHECK(message.starts_with("Größe 50 %"));
    CHECK(message.ends_with("<allow-nonconforming> draws it all the same."));
    CHECK(has(error_for(nullptr, names, "978-0-306-40615-7").at("message"), "use the ISBN tab."));
    CHECK(has(error_for(nullptr, names, "0311-175X").at("message"), "use <kind> issn."));
    CHECK(has(error_for({{"size", "50%"}}, {{"bwr", "unused"}}).at("message"), "--size 50 %"));
    CHECK(has(error_for({{"bwr", "wide"}}, names).at("message"), "<bwr>: \"wide\""));
    CHECK(error_for(nullptr, "size").at("code") == "usage");
}

TEST_CASE_FIXTURE(Scratch, "what a user wrote is never taken for an option") {
    const std::string typed = "979-0-2600-0055-5 (--size --bwr)";
    const Json error = error_for(nullptr, {{"*", "FIELD"}}, typed);
    CHECK(error.at("option").is_null());
    CHECK(has(error.at("message"), typed));
    CHECK(has(test::barline({"check", typed}).err, typed));
    CHECK(has(must_barline({"render", ismn, "-o", "a --size.pdf"}), "a --size.pdf: "));
}

TEST_CASE("a C++ host gets the option as a member, and a message with nothing hidden in it") {
    const barline::Diagnostic wide = barline::make_options({{"bwr", "a --size"}}).error();
    CHECK(wide.option == "bwr");
    CHECK(wide.message.starts_with("--bwr: \"a --size\""));
    CHECK(wide.mentions == std::vector<std::size_t>{0});
    const barline::Number number = barline::Number::parse(ismn).value().number;
    CHECK(barline::lay_out(number, {.price = "24.95 --text"}).error().option == "price");
    CHECK(barline::as_drawn(number, {.price = "USD 24.95"}).value().addon().value().digits() == "52495");
}

TEST_CASE_FIXTURE(Scratch, "warnings about a whole file stand in the first object, and add no line") {
    for (const Words& command : {Words{"check", "--input"}, Words{"list"}, Words{"batch", "--out-dir", "out"},
                                 Words{"labels", "--sheet", "5163", "-o", "a.pdf"}}) {
        CAPTURE(command);
        const std::vector<Json> rows =
            test::barline(command + Words{sample("czech-windows.csv"), "--json"}).objects();
        REQUIRE(rows.size() == 5);
        CHECK(codes(rows.front().at("file_warnings")) == Words{"encoding"});
        CHECK(rows.front().at("file_warnings").at(0).at("option") == "encoding");
        CHECK_FALSE(rows.back().contains("file_warnings"));
    }
    const Json next =
        test::barline({"block", "979-0-2600", "--input", sample("czech-windows.csv"), "--json"}).object();
    CHECK(codes(next.at("file_warnings")) == Words{"encoding"});
    const Run hidden = test::barline(
        {"batch", source("tests/data/registers/hidden-sheet.xlsx"), "--out-dir", "out", "--json"});
    CHECK(codes(hidden.objects().at(0).at("file_warnings")) == Words{"left-out"});
}

TEST_CASE_FIXTURE(Scratch, "rows that one remedy serves are said together, and a mistyped number by itself") {
    write("a.csv", "ISMN,Title\n" + ismn +
                       ",A\n978-0-306-40615-7,B\n9783161484100,C\n978-3-16-148410-1,D\n979-0-260-00044-5,E\n"
                       "979-0-26000-045-2,F\n");
    const std::string said = test::barline({"check", "--input", "a.csv"}).err;
    INFO(said);
    CHECK(has(said, "error: 2 rows (row 3"));
    CHECK(has(said, "error: row 5"));
    CHECK(has(said, "warning: 2 rows (row 6"));
}

TEST_SUITE_END();

#include <barline/barline.hpp>

#include <rapidcheck.h>

#include "support/shell.hpp"

using namespace test;
using barline::Gtin13;
using barline::Ismn;
using barline::Kind;
using barline::Number;

namespace {

std::string verdict(const std::string& text, Kind kind = Kind::ismn, bool add_check_digit = false) {
    const auto parsed = Number::parse(text, kind, {add_check_digit});
    return parsed ? parsed->number.hyphenated() : std::string("error:") + name(parsed.error().code);
}

Ismn any_ismn() {
    const int serial = *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, 100'000'000));
    return Ismn::from_gtin(Gtin13::with_check_digit(fmt::format("9790{:08}", serial)).value()).value();
}

template <class Property>
bool holds(const std::string& description, Property property) {
    setenv("RC_PARAMS", "seed=10957 max_success=500", 1);
    return rc::check(description, property);
}

}  // namespace

TEST_SUITE_BEGIN("number");

TEST_CASE_FIXTURE(Scratch, "check gives the right result for each way of writing a number") {
    const Words lines = split(read(source("tests/data/numbers.tsv")));
    REQUIRE(lines.size() > 60);
    for (std::size_t i = 1; i < lines.size(); ++i) {
        INFO(lines[i]);
        const Words cells = split(lines[i], '\t');
        const Run run = test::barline({"check", cells[0], "--json"});
        const Json answer = run.object();
        if (cells[1].starts_with("error:")) {
            CHECK(answer.at("error").at("code") == cells[1].substr(6));
            CHECK(run.status == 1);
        } else {
            CHECK(answer.at("ismn") == cells[1]);
            CHECK(codes(answer.at("warnings")) == (cells[2].empty() ? Words{} : Words{cells[2]}));
            CHECK(run.status == 0);
        }
    }
}

TEST_CASE("more ways of writing a number") {
    for (const char* text :
         {"=\"9790260000438\"", "9,790,260,000,438", "9.790.260.000.438,00", "9790260000438,0",
          "Score: ISMN 979-0-2600-0043-8.", "ISMN (score): 979-0-2600-0043-8", "ISMN No. M-2600-0043-8",
          "“979-0-2600-0043-8”", "979-0-2600-\r\n0043-8\r\n", "\uFEFF979-0260000438",
          "ISMN-10: M-2600-0043-8", "979-0-2600-0043-8 vocal score", "979-0-2600-0043-8 xylophone",
          "9.79026000043800E+12", "M-2600-0043-?"}) {
        INFO(std::string(text));
        CHECK(verdict(text) == ismn);
    }
    CHECK(Ismn::parse("979-0260000438")->warnings.empty());
}

TEST_CASE("a doubtful number is refused") {
    CHECK(verdict("") == "error:empty");
    CHECK(verdict("979-0-2600-0043-8 979-0-2600-0044-5") == "error:several");
    CHECK(verdict("979-0-2600-0043-8 (or M-2600-0044-5)") == "error:several");
    CHECK(verdict("979-0-2600-0043-8 to 0047-6") == "error:several");
    CHECK(verdict("979-0-2600-0043-8 51995") == "error:length");
    CHECK(verdict("979-0-2600-043-8 8") == "error:length");
    CHECK(verdict("979-0-2600-0043-8a") == "error:character");
    CHECK(verdict("979-0-26?0-0043-8") == "error:character");
    CHECK(verdict("979-0-2600-\xFF"
                  "043-8") == "error:character");
    CHECK(verdict("9.79026000049E+12") == "error:spreadsheet-rounded");
    CHECK(verdict("9771234567003") == "error:prefix");
}

TEST_CASE("a check digit is added only on request, and never to a number that lost an inner digit") {
    CHECK(verdict("979026000043", Kind::ismn, true) == ismn);
    CHECK(verdict("M-2600-0043", Kind::ismn, true) == ismn);
    CHECK(verdict("979-0-9005202-1", Kind::ismn, true) == "979-0-9005202-1-0");
    CHECK(verdict("979-0-3452-468-5", Kind::ismn, true) == "error:length");
    CHECK(verdict("979-0-2600-0055-5", Kind::ismn, true) == "error:check-digit");
}

TEST_CASE("a refusal says what to do") {
    const auto says = [](const char* text, const char* part) {
        return has(Ismn::parse(text).error().message, part);
    };
    CHECK(says("M-9005202-1-X", "never ends in X"));
    CHECK(says("979026000043", "? or use --add-check-digit"));
    CHECK(says("978-0-2600-0047-6", "checks as 979-0"));
    CHECK(says("978-92-990051-0-1", "--kind isbn"));
    CHECK(says("9.79026E+12", "Format the column as Text"));
    CHECK(says("979-O-2600-0043-8", "letter \"O\" at character 5"));
    CHECK_FALSE(says("979-0-2600-0055-5", "979-0-2600-0055-1"));
}

TEST_CASE("elements and qualifier") {
    const auto parsed = Ismn::parse("M-345-24680-5 (vocal score (German)) : EUR 18").value();
    CHECK(parsed.number.ismn10() == "M-3452-4680-5");
    CHECK(parsed.number.publisher() == "3452");
    CHECK(parsed.number.item() == "4680");
    CHECK(parsed.qualifier == "vocal score (German)");
}

TEST_CASE("other kinds") {
    CHECK(verdict("ISBN 978-92-990051-0-1", Kind::isbn) == "978-92-990051-0-1");
    CHECK(verdict("0-306-40615-2", Kind::isbn) == "978-0-306-40615-7");
    CHECK(verdict("0-8044-2957-X", Kind::isbn) == "978-0-8044-2957-3");
    CHECK(verdict("0306406152", Kind::isbn) == "978-0-306-40615-7");
    CHECK(verdict("0-306-40615-3", Kind::isbn) == "error:check-digit");
    CHECK(verdict(ismn, Kind::isbn) == "error:prefix");
    CHECK(verdict("4 006381 333931", Kind::ean13) == "4006381333931");
}

TEST_CASE("every single mistyped digit is refused") {
    CHECK(holds("mistyped digit", [] {
        const Ismn number = any_ismn();
        for (const std::string& right : {number.hyphenated(), number.ismn10(), number.gtin().to_string()}) {
            for (std::size_t i = 0; i < right.size(); ++i) {
                for (char digit = '0'; digit <= '9' && right[i] != '-' && right[i] != 'M'; ++digit) {
                    std::string typed = right;
                    typed[i] = digit;
                    RC_ASSERT(Ismn::parse(typed).ok() == (digit == right[i]));
                }
            }
        }
    }));
}

TEST_CASE("parse and print round-trip") {
    CHECK(holds("round trip", [] {
        const Ismn number = any_ismn();
        for (const std::string& text : {number.hyphenated(), number.ismn10(), Number(number).labelled()}) {
            const auto parsed = Ismn::parse(text).value();
            RC_ASSERT(parsed.number == number);
            RC_ASSERT(parsed.warnings.empty());
        }
    }));
}

TEST_CASE("an add-on follows a plus sign") {
    const auto addon = [](const std::string& ending) -> std::string {
        const auto parsed = barline::Number::parse(ismn + ending);
        if (!parsed) {
            return name(parsed.error().code);
        }
        return (parsed->number.addon() ? parsed->number.addon()->digits() : "") + '|' + parsed->qualifier;
    };
    for (const auto& [ending, read] :
         std::vector<std::pair<std::string, std::string>>{{"+90000", "90000|"},
                                                          {" + 00007 (score)", "00007|score"},
                                                          {"+05", "05|"},
                                                          {"\uFF0B99999", "99999|"},
                                                          {"+12 parts", "12|parts"},
                                                          {" + 12 parts", "|+ 12 parts"},
                                                          {" + CD", "|+ CD"},
                                                          {"+9000", "length"},
                                                          {" +900000", "length"},
                                                          {"+90 000", "length"},
                                                          {"+9000O", "length"},
                                                          {"+", "character"},
                                                          {"+9790260000445", "several"},
                                                          {" 90000", "length"}}) {
        CASE_INFO("{}", ending);
        CHECK(addon(ending) == read);
    }
    CHECK(barline::Number::parse("0-306-40615-2+51995", Kind::isbn)->number.addon()->digits() == "51995");
    CHECK_FALSE(barline::Ismn::parse(ismn + "+90000").ok());
}

TEST_CASE("no digit that was typed is dropped, in any kind") {
    CHECK(holds("a number with more digits after it is refused, or has them as its add-on", [] {
        const auto number = *rc::gen::element<std::string>(
            "979-0-2600-0043-8", "M-2600-0043-8", "2600-0040", "0311-175X", "0311175X", "0-306-40615-2",
            "0-8044-2957-X", "9780306406157", "036000291452", "9770311175001");
        const auto digits_in = [](std::string text) {
            std::erase_if(text, [](char c) { return c < '0' || c > '9'; });
            return text;
        };
        std::string more;
        for (int groups = *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(1, 3)); groups > 0; --groups) {
            more += *rc::gen::element<std::string>("", " ", "-", ".", "/", ",", ", ", ";", " - ", "+") +
                    *rc::gen::element<std::string>("7", "1", "05", "17", "123", "2019", "52495", "123456");
        }
        for (const Kind kind : {Kind::ismn, Kind::isbn, Kind::isbn_as_typed, Kind::issn, Kind::automatic,
                                Kind::upc, Kind::ean13}) {
            if (const auto parsed = Number::parse(number + more, kind)) {
                const std::optional<barline::Addon> addon = parsed->number.addon();
                const std::string all = parsed->number.gtin().to_string();
                const std::string kept = addon ? addon->digits() : "";
                const std::string typed = digits_in(number + more);
                // They may also complete a longer number, or be an ISSN's variant.
                RC_ASSERT(digits_in(more) == kept || (all + kept).ends_with(typed) ||
                          number + more == '0' + all || digits_in(more) == all.substr(10, 2) + kept ||
                          typed == all.substr(3, 9) + typed.substr(9, 1) + kept);
            }
        }
    }));
}

TEST_SUITE_END();

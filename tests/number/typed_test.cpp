// Nothing that is typed is dropped or changed in silence, and each way out works.
#include <barline/barline.hpp>

#include "support/cases.hpp"
#include "support/catalogues.hpp"
#include "support/judges.hpp"

using namespace test;

namespace {

Json rendered(const Words& arguments) {
    return test::barline(Words{"render", "-o", "a.svg", "--json"} + arguments).object();
}

/// The word that follows `lead` in the answer's error or first warning.
std::string word_after(const std::string& lead, const Json& answer) {
    const std::string message =
        (answer.at("ok") == true ? answer.at("warnings").at(0) : answer.at("error")).at("message");
    REQUIRE_MESSAGE(has(message, lead), message);
    const std::string word = split(message.substr(message.find(lead) + lead.size()), ' ').front();
    return word.substr(0, word.find_last_not_of(".,") + 1);
}

bool is_clean(const Json& answer) {
    return answer.at("ok") == true && answer.at("warnings").empty();
}

}  // namespace

TEST_SUITE_BEGIN("typed");

TEST_CASE_FIXTURE(Scratch, "the sample cases" * doctest::test_suite("cases_typed")) {
    check_cases("typed");
}

TEST_CASE("an add-on after a qualifier is taken where it is marked, and refused where it is not") {
    for (const auto& [ending, read] :
         std::vector<std::pair<std::string, std::string>>{{" (score)+51995", "51995|score"},
                                                          {" (score) + 05", "05|score"},
                                                          {" (+51995)", "51995|"},
                                                          {" [score, +51995] (red)", "51995|score; red"},
                                                          {" vocal score +51995", "51995|vocal score"},
                                                          {" EAN-5 51995", "51995|"},
                                                          {" (EAN2 05)", "05|"},
                                                          {" (score), Add-on: 51995", "51995|score"},
                                                          {" : EUR 18 (+51995)", "51995|"},
                                                          {"+51995 (score) +51995", "51995|score"},
                                                          {"+90000 (score) +51995", "several"},
                                                          {" (score)+5199", "length"},
                                                          {" EAN-5 519950", "length"},
                                                          {" (score) 51995", "ambiguous"},
                                                          {" (score) 05", "ambiguous"},
                                                          {" (51995)", "ambiguous"},
                                                          {" > 51995", "ambiguous"},
                                                          {" : $19.95 +51995", "ambiguous"},
                                                          {" (2nd ed., 2019)", "|2nd ed., 2019"},
                                                          {" (ED 20345)", "|ED 20345"},
                                                          {" (BA 10303, 10304)", "|BA 10303, 10304"},
                                                          {" (vols. 11+12)", "|vols. 11+12"},
                                                          {" (score + 12 parts)", "|score + 12 parts"},
                                                          {" (op. 12)", "|op. 12"},
                                                          {" (12)", "|12"},
                                                          {" (score) : 18,95", "|score"}}) {
        CASE_INFO("{}", ending);
        const auto parsed = barline::Number::parse(ismn + ending);
        const std::string addon = parsed && parsed->number.addon() ? parsed->number.addon()->digits() : "";
        CHECK((parsed ? addon + '|' + parsed->qualifier : name(parsed.error().code)) == read);
    }
}

TEST_CASE_FIXTURE(Scratch, "a late add-on reaches the bars through pipe and through a catalogue") {
    const std::string text = ismn + " (score)+51995";
    CHECK(test::barline({"pipe"}, Json{{"number", text}, {"output", "piped.svg"}}.dump()).status == 0);
    CHECK(zbar("piped.svg") == Words{"51995", gtin});
    for (const std::string& list :
         {text, "ISMN,Title\n" + text + ",Mass", "ISMN\n" + text + "; M260000445 (parts)"}) {
        write("list.csv", list);
        CHECK(is_clean(test::barline({"batch", "list.csv", "--out-dir", ".", "--json"}).objects().front()));
        CHECK(zbar(ismn + ".pdf") == Words{"51995", gtin});
    }
}

TEST_CASE_FIXTURE(Scratch, "the spelling that a refusal gives for an add-on works, and keeps the hyphens") {
    for (const auto& [text, kind, spelling] : std::vector<std::array<std::string, 3>>{
             {"978-1-873671-00-9 54499", "isbn", "978-1-873671-00-9+54499"},
             {"1-873671-00-8 54499", "isbn", "1-873671-00-8+54499"},
             {"0-8044-2957-X 51995", "isbn", "0-8044-2957-X+51995"},
             {"M-2600-0043-8 05", "ismn", "M-2600-0043-8+05"},
             {"ISMN " + ismn + " (score) 51995", "ismn", ismn + "+51995"},
             {"0311-175X 17", "issn", "0311-175X+17"}}) {
        CHECK(word_after("write ", rendered({text, "--kind", kind})) == spelling);
        const Json answer = rendered({spelling, "--kind", kind});
        CHECK(is_clean(answer));
        CHECK(answer.at("addon") == split(spelling, '+').back());
    }
}

TEST_CASE_FIXTURE(Scratch, "a UPC-A is named, with the 13 digits that give its bars") {
    for (const Words& arguments :
         std::vector<Words>{{"036000291452"},
                            {"036000291452", "--add-check-digit"},
                            {"UPC 0 36000 29145 2", "--kind", "ean13"},
                            {"0-36000-29145-2", "--kind", "ean13", "--add-check-digit"}}) {
        const Json answer = rendered(arguments);
        CHECK(answer.at("ok") == false);
        CHECK(word_after("write ", answer) == "0036000291452");
    }
    CHECK(word_after("write ", rendered({"036000291452?", "--kind", "ean13"})) == "0036000291452");
    CHECK(is_clean(rendered({"0036000291452", "--kind", "ean13"})));
    must({"zint", "-b", "UPCA", "-d", "036000291452", "--scale", "2", "-o", "theirs.png"});
    CHECK(zbar("a.svg") == zbar("theirs.png"));
    CHECK(is_clean(rendered({"400638133393", "--kind", "ean13", "--add-check-digit"})));
    // These twelve check as a UPC-A by chance.
    REQUIRE(barline::Gtin13::from_digits("0979026000052"));
    CHECK(is_clean(rendered({"979026000052", "--add-check-digit"})));
}

TEST_CASE_FIXTURE(Scratch, "fitting warns where it moves the size by over a twentieth") {
    for (const auto& [size, dpi, becomes] : std::vector<std::array<std::string, 3>>{
             {"80%", "203", "113.7%"}, {"80%", "600", "89.8%"}, {"200%", "300", "179.6%"}}) {
        const Json answer = rendered({ismn, "--size", size, "--dpi", dpi});
        CHECK(codes(answer.at("warnings")) == Words{"size"});
        CHECK(word_after("give --size ", answer) == becomes);
        CHECK(is_clean(rendered({ismn, "--size", becomes, "--dpi", dpi})));
    }
    CHECK(is_clean(rendered({ismn, "--dpi", "300"})));
    CHECK(is_clean(rendered({ismn, "--dpi", "203", "--box", "60mm,45mm"})));
    for (int tenths = 800; tenths <= 2000; ++tenths) {
        const barline::Options options{.module = barline::Length::from_mm(0.00033 * tenths), .dpi = 1200};
        CHECK(lay_out(barline::Gtin13::from_digits(gtin).value(), options)->warnings.empty());
    }
}

TEST_CASE_FIXTURE(Scratch, "a reduction under a micrometre warns once") {
    const Json answer = rendered({ismn, "--bwr", "0.02um", "--dpi", "2400"});
    CHECK(codes(answer.at("warnings")) == Words{"bwr"});
    CHECK(word_after("give --bwr ", answer) == "0.02mm");
    CHECK(word_after("unit: ", rendered({ismn, "--bwr=-0.0008mm"})) == "10um");
    for (const std::string fine : {"0", "1um", "0.02mm"}) {
        CHECK(is_clean(rendered({ismn, "--bwr", fine})));
    }
}

TEST_CASE_FIXTURE(Scratch, "a box that is refused names each way out that works, and no other") {
    for (const std::string box : {"1.75in,1in", "1.5in,1in", "48mm,40mm", "56mm,40mm"}) {
        for (const Words& size : {Words{}, Words{"--size", "100%"}}) {
            const Words boxed{ismn + "+54499", "--box", box};
            const Json answer = rendered(boxed + size);
            if (answer.at("ok") == true) {
                continue;
            }
            const std::string message = answer.at("error").at("message");
            INFO(message);
            CHECK(has(message, "--margin 0") == rendered(boxed + size + Words{"--margin", "0"}).at("ok"));
            CHECK(has(message, "leave out --size") == rendered(boxed).at("ok"));
            CHECK(rendered(Words{boxed[0], "--box", word_after("Give --box ", answer)} + size).at("ok") ==
                  true);
        }
    }
}

TEST_CASE_FIXTURE(Scratch, "a number of another kind names the kind that takes it") {
    for (const std::string& number :
         Words{ismn, "9783161484100", "0-306-40615-2", "ISSN 0311-175X", "9770311175001"}) {
        for (const std::string kind : {"ismn", "isbn", "issn"}) {
            if (const Json answer = rendered({number, "--kind", kind}); answer.at("ok") == false) {
                CHECK(is_clean(rendered({number, "--kind", word_after("use --kind ", answer)})));
            }
        }
    }
}

TEST_CASE("the kind follows from the prefix, the label or the shape") {
    for (const auto& [text, result] : std::initializer_list<std::pair<const char*, const char*>>{
             {"9790260000438", "ISMN 979-0-2600-0043-8"},
             {"ISBN 979-0-2600-0043-8", "ISMN 979-0-2600-0043-8"},
             {"m 2600 0043 8 (score)", "ISMN 979-0-2600-0043-8"},
             {"09781999990015", "ISBN 978-1-9999900-1-5"},
             {"0-306-40615-2", "ISBN 978-0-306-40615-7"},
             {"979-10-90636-07-1", "ISBN 979-10-90636-07-1"},
             {"0311175X", "ISSN 0311-175X"},
             {"0028-0836+17", "ISSN 0028-0836"},
             {"ISSN 00280836", "ISSN 0028-0836"},
             {"9770311175001", "ISSN 0311-175X"},
             {"00280836", "length"},
             {"0028-0837", "check-digit"},
             {"979026000043?", "length"},
             {"978199999001", "length"},
             {"036000291452", "length"},
             {"4006381333931", "prefix"},
             {"9790260000439", "check-digit"},
             {"ISMN 0-306-40615-2", "length"}}) {
        CASE_INFO("{}", text);
        const auto parsed = barline::Number::parse(text, barline::Kind::automatic, {.add_check_digit = true});
        CHECK((parsed ? parsed->number.labelled() : name(parsed.error().code)) == result);
    }
}

TEST_CASE_FIXTURE(Scratch, "a list may mix its kinds, or hold UPC-As") {
    write("a.csv", "ISBN,Title\n978-1-9999900-1-5,A\n979-0-2600-0043-8,B\n0-306-40615-2,C\n");
    CHECK(column("a.csv", "gtin", {"--kind", "auto"}) == Words{"9781999990015", gtin, "9780306406157"});
    write("a.csv", "Title,ISSN\nA,0311-175X\nB,0028-0836\n");
    CHECK(column("a.csv", "issn", {"--kind", "auto"}) == Words{"0311-175X", "0028-0836"});
    write("a.csv", "Title,UPC\nA,036000291452\nB,0073999123456\n");
    CHECK(column("a.csv", "upc", {"--kind", "upc"}).at(0) == "036000291452");
}

TEST_CASE("a short ISBN and a mistyped add-on are refused") {
    using barline::Kind;
    for (const auto& [text, kind] :
         std::initializer_list<std::pair<const char*, Kind>>{{"978-1-999985+05", Kind::isbn},
                                                             {"9781999985+05", Kind::isbn},
                                                             {"978-1-999985", Kind::isbn},
                                                             {"978-1-999985+05", Kind::automatic},
                                                             {"0311-175X + 7", Kind::issn},
                                                             {"9790260000438 (score) +7", Kind::ismn},
                                                             {"9790260000438 (+O0799)", Kind::ismn},
                                                             {"9790260000438 (score) + 5l995", Kind::ismn},
                                                             {"9790260000438 (pbk. 52495)", Kind::ismn},
                                                             {"9790260000438 Partitur 52495", Kind::ismn},
                                                             {"979026000043", Kind::upc},
                                                             {"36000291452", Kind::upc},
                                                             {"036000291453", Kind::upc}}) {
        CASE_INFO("{}", text);
        CHECK_FALSE(barline::Number::parse(text, kind));
    }
    CHECK(barline::Number::parse("978-199-998-5", Kind::isbn)->number.gtin().digits() == "9789781999987");
    for (const std::string qualifier :
         {"BA 10303", "score + 2 CDs", "score +2CD", "+ 1 part", "violin 1 + 2"}) {
        CHECK(barline::Number::parse(gtin + ' ' + qualifier).value().qualifier == qualifier);
    }
}

TEST_SUITE_END();

// What a host does with a cover through `pipe`.
#include "support/covers.hpp"

using namespace test;

namespace {

const std::string songbook_isbn = "9781999990015";

Json reply_for(const Json& request) {
    const Run run = test::barline({"pipe"}, request.dump() + '\n');
    CHECK(run.err.empty());
    return run.object();
}

struct WithBlank : Scratch {
    WithBlank() { fs::copy_file(source("tests/data/lines/blank.pdf"), "blank.pdf"); }
};

}  // namespace

TEST_SUITE_BEGIN("requests");

TEST_CASE_FIXTURE(WithBlank,
                  "a songbook is placed, verified and mended as the command does it, with proofs") {
    const Json numbers{ismn, songbook_isbn};
    const Json placed = reply_for({{"id", 1},
                                   {"cover", "blank.pdf"},
                                   {"number", numbers},
                                   {"output", "out.pdf"},
                                   {"report", "placed.pdf"},
                                   {"options", {{"kind", "auto"}}}});
    CHECK(placed.at("id") == 1);
    CHECK(placed.at("ismn") == ismn);
    CHECK(placed.at("numbers").at(1).at("gtin") == songbook_isbn);
    must_barline({"place", "blank.pdf", ismn, songbook_isbn, "--kind", "auto", "-o", "same.pdf"});
    CHECK(read("out.pdf") == read("same.pdf"));
    const Json verdict = reply_for(
        {{"action", "verify"}, {"cover", "out.pdf"}, {"number", numbers}, {"report", "verified.pdf"}});
    CHECK(verdict.at("ok") == true);
    CHECK(verdict.at("symbols") ==
          Json(test::barline({"verify", "out.pdf", "--expect", ismn, "--expect", songbook_isbn, "--json"})
                   .objects()));
    const Json mended = reply_for({{"action", "mend"},
                                   {"cover", "out.pdf"},
                                   {"number", numbers},
                                   {"format", "pdf"},
                                   {"options", {{"bwr", "20um"}, {"report", "mended.pdf"}}}});
    CHECK(mended.at("symbols").at(1).at("mended") == true);
    CHECK(mended.at("symbols").at(1).at("path").is_null());
    write("data.pdf", shell("base64 -d", mended.at("data")).out);
    CHECK(zbar("data.pdf") == Words{songbook_isbn, gtin});
    for (const char* proof : {"placed.pdf", "verified.pdf", "mended.pdf"}) {
        CHECK(has(must({"pdftotext", proof, "-"}), "PASSED"));
    }
}

TEST_CASE_FIXTURE(WithBlank, "a failure has its error in the host's words, and accept and strict count") {
    must_barline({"place", "blank.pdf", ismn, "--inset", "3mm", "-o", "near.pdf"});
    Json request{{"action", "verify"},
                 {"cover", "near.pdf"},
                 {"number", {ismn, songbook_isbn}},
                 {"option_names", {{"accept", "the button Accept"}}}};
    const Json missing = reply_for(request).at("error");
    CHECK(missing.at("code") == "missing");
    CHECK(has(missing.at("message"), "the button Accept"));
    request["options"] = {{"accept", {"missing", "leftover"}}};
    CHECK(reply_for(request).at("ok") == true);
    request["strict"] = true;
    CHECK(reply_for(request).at("error").at("code") == "near-trim");
    CHECK(reply_for({{"cover", "blank.pdf"},
                     {"number", ismn},
                     {"output", "out.pdf"},
                     {"options", {{"inset", "3mm"}, {"strict", true}}}})
              .at("error")
              .at("code") == "near-trim");
    for (const Json& wrong :
         {Json{{"action", "verify"}},
          Json{{"action", "verify"}, {"cover", "near.pdf"}, {"output", "out.pdf"}},
          Json{{"action", "verify"}, {"cover", "near.pdf"}, {"report", "near.pdf"}},
          Json{{"action", "verify"}, {"cover", "near.pdf"}, {"options", {{"out-dir", "out"}}}},
          Json{{"number", {ismn, songbook_isbn}}, {"output", "out.pdf"}}}) {
        INFO(wrong.dump());
        CHECK(reply_for(wrong).at("error").at("code") == "usage");
    }
    CHECK(reply_for({{"action", "verify"}, {"cover", "."}}).at("error").at("code") == "read");
    CHECK(listing() == Words{"blank.pdf", "near.pdf"});
}

TEST_CASE_FIXTURE(Scratch, "describe has every option of a cover, with its label") {
    const Json tasks = reply_for({{"action", "describe"}}).at("tasks");
    for (const auto& [command, option] :
         {std::pair("place", "add-page"), std::pair("verify", "expect-bwr"), std::pair("mend", "strict")}) {
        Words names;
        for (const Json& field : tasks.at(command)) {
            names.push_back(field.at("name"));
            CHECK_MESSAGE(!field.at("label").get<std::string>().empty(), names.back());
            CHECK(has("title file press", field.at("lifetime")));
        }
        CHECK(std::count(names.begin(), names.end(), option) == 1);
    }
}

TEST_CASE_FIXTURE(WithBlank, "the example host places and verifies") {
    const std::string host = "python3 " + command_line({source("examples/python/host.py")});
    CHECK(must_shell(host + " blank.pdf press.pdf " + ismn) == gtin + " is on page 1, with the grade A.\n");
    CHECK(zbar("press.pdf") == Words{gtin});
    CHECK(fs::exists("press proof.pdf"));
    const Run refused = shell(host + ' ' + command_line({source("tests/data/mend/unreduced.pdf")}) +
                              " other.pdf 9790260000445");
    CHECK(refused.status == 1);
    CHECK(has(refused.err, "Replace the old barcode"));
}

TEST_SUITE_END();

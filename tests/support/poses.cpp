#include "poses.hpp"

#include <algorithm>

namespace test {

std::string bare_bars() {
    static const std::string modules = zint_modules({gtin}).front();
    std::string content;
    for (std::size_t at = 0; (at = modules.find('1', at)) < 95;) {
        const std::size_t end = std::min<std::size_t>(modules.find('0', at), 95);
        const int guard = at < 3 || at > 91 || (at > 44 && at < 50) ? 5 : 0;
        content += fmt::format("{} {} {} {} re f\n", at, -guard, end - at, 69.3 + guard);
        at = end;
    }
    return content;
}

std::string symbol(const std::string& digits, const std::string& caption) {
    return bare_bars() + fmt::format("BT /F 11 Tf -8 -10 Td ({}) Tj 12 0 Td ({}) Tj 47 0 Td ({}) Tj ET\n"
                                     "BT /F 7 Tf 2 73 Td (ISMN {}) Tj ET\n",
                                     digits.substr(0, 1), digits.substr(1, 6), digits.substr(7), caption);
}

void write_cover(const std::string& content, const std::string& page_entries, const std::string& spaces,
                 const std::string& form, const std::string& profile) {
    const auto plate = [](const char* name) {
        return fmt::format("[/Separation /{} /DeviceCMYK << /FunctionType 2 /Domain [0 1] /N 1 /C0 [0 0 0 0] "
                           "/C1 [1 0 0 0] >>]",
                           name);
    };
    const std::string resources = "/Resources << /Font << /F << /Type /Font /Subtype /Type1 /BaseFont "
                                  "/Helvetica >> >> /XObject << /Form 7 0 R >> "
                                  "/Properties << /Hidden 5 0 R /Step 6 0 R >> /ExtGState << /Over << /OP "
                                  "true /op true >> >> /ColorSpace << /Lack " +
                                  plate("UV-Lack") + " /Odd " + plate("Sparkle") +
                                  " /Press [/ICCBased 8 0 R] " + spaces + " >> >>";
    write(
        "cover.pdf",
        pdf_of(
            {std::string("<< /Type /Catalog /Pages 2 0 R /OCProperties << /OCGs [5 0 R 6 0 R] /D << /OFF [5 "
                         "0 R] >> >> ") +
                 (profile.empty()
                      ? ""
                      : "/OutputIntents [<< /Type /OutputIntent /S /GTS_PDFX /DestOutputProfile 8 0 R >>]") +
                 " >>",
             "<< /Type /Pages /Count 1 /Kids [3 0 R] >>",
             "<< /Type /Page /Parent 2 0 R /Contents 4 0 R /MediaBox [0 0 280 260] " + resources +
                 page_entries + " >>",
             stream(content), "<< /Type /OCG /Name (Draft) >>",
             "<< /Type /OCG /Name (Tool) /GTS_Metadata << /GTS_ProcStepsGroup /Structural /GTS_ProcStepsType "
             "/Cutting >> >>",
             stream(form, "/Subtype /Form /BBox [0 0 280 260] /OC 5 0 R"), stream(profile, "/N 4")}));
}

Words verdict(const std::string& file, const Words& options) {
    const Run run = test::barline(Words{"verify", file, "--expect", gtin, "--json"} + options);
    Words words{run.status == 0 ? "pass" : "fail"};
    for (const Json& symbol : run.objects()) {
        for (const Json& finding : symbol.at("findings")) {
            if ((run.status == 0 && finding.at("code") != "font") || finding.at("severity") == "error") {
                words.push_back(finding.at("code"));
            }
        }
    }
    return words;
}

void check_fails(const std::string& code, const Words& words) {
    INFO(code, ": ", words);
    CHECK(words.front() == "fail");
    CHECK(std::count(words.begin(), words.end(), code) > 0);
}

}  // namespace test

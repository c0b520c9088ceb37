#include "catalogues.hpp"

namespace test {

std::string sample(const std::string& name) {
    return source("tests/data/catalogues/" + name);
}

Words audit(const std::string& file, const Words& options) {
    Words rows;
    for (const Json& row : barline(Words{"check", "--json", "--input", file} + options).objects()) {
        const std::string outcome = row.at("ok") == true ? row.at("ismn") : row.at("error").at("code");
        rows.push_back(row.contains("row") ? row.at("row").dump() + ' ' + outcome : outcome);
    }
    return rows;
}

Words audit_text(const std::string& bytes, const Words& options) {
    write("catalogue", bytes);
    return audit("catalogue", options);
}

Words column(const std::string& file, const std::string& key, const Words& options) {
    Words values;
    for (const Json& row : barline(Words{"check", "--json", "--input", file} + options).objects()) {
        if (row.contains(key)) {
            values.push_back(row.at(key));
        }
    }
    return values;
}

std::string numbered(int item) {
    const std::string digits = fmt::format("979052017{:03}", item);
    int sum = 0;
    for (std::size_t i = 0; i < digits.size(); ++i) {
        sum += (digits[i] - '0') * (i % 2 == 0 ? 1 : 3);
    }
    return fmt::format("979-0-52017-{:03}-{}", item, (10 - sum % 10) % 10);
}

std::string register_of(const std::string& pattern) {
    std::string text;
    int item = 0;
    for (const char c : pattern) {
        text += c == '#' ? numbered(item++) : std::string(1, c);
    }
    write("register.csv", text);
    return "register.csv";
}

std::string next_item(const std::string& file, const Words& options) {
    const Run run = barline(Words{"block", "979-0-52017", "--input", file, "--next", "1"} + options);
    return run.status == 0 ? run.out.substr(12, 3) : run.out + "refused";
}

std::string drawn_in_silence(const std::string& file) {
    std::string items;
    for (const Json& row :
         test::barline({"batch", file, "--out-dir", "out", "--format", "eps", "--json"}).objects()) {
        if (row.at("ok") == true && row.at("warnings").empty()) {
            items += (items.empty() ? "" : " ") + row.at("ismn").get<std::string>().substr(12, 3);
        }
    }
    return items.empty() ? "none" : items;
}

std::string text_cell(const std::string& text) {
    return R"(<c t="inlineStr"><is><t>)" + text + "</t></is></c>";
}

void write_ods(const std::string& file, const std::string& styles, const std::string& tables) {
    write("content.xml", "<office:document-content><office:automatic-styles>" + styles +
                             "</office:automatic-styles><office:body><office:spreadsheet>" + tables +
                             "</office:spreadsheet></office:body></office:document-content>");
    fs::remove(file);
    must({"zip", "-qm", file, "content.xml"});
}

void write_workbook(const std::string& file, const std::vector<std::pair<std::string, std::string>>& sheets,
                    const std::string& shared_strings, const std::string& styles) {
    const auto relation = [](const std::string& id, const std::string& type, const std::string& target) {
        return fmt::format(
            R"(<Relationship Id="{}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{}" Target="{}"/>)",
            id, type, target);
    };
    must_shell("rm -rf parts; mkdir -p parts/_rels parts/xl/_rels");
    std::string names;
    std::string relations =
        relation("s", "sharedStrings", "/xl/strings.xml") + relation("t", "styles", "styles.xml");
    int count = 0;
    for (const auto& [name, rows] : sheets) {
        const std::string id = std::to_string(++count);
        names += fmt::format(R"(<x:sheet name="{}" r:id="{}" state="{}"/>)", name, id,
                             name == "Hidden" ? "hidden" : "visible");
        relations += relation(id, "worksheet", id + ".xml");
        write("parts/xl/" + id + ".xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
    }
    write("parts/_rels/.rels",
          "<Relationships>" + relation("w", "officeDocument", "xl/book.xml") + "</Relationships>");
    write("parts/xl/_rels/book.xml.rels", "<Relationships>" + relations + "</Relationships>");
    write("parts/xl/book.xml", "<x:workbook><x:sheets>" + names + "</x:sheets></x:workbook>");
    write("parts/xl/strings.xml", "<sst>" + shared_strings + "</sst>");
    write("parts/xl/styles.xml", "<styleSheet>" + styles + "</styleSheet>");
    fs::remove(file);
    must_shell("cd parts && zip -q1r " + command_line({"../" + file}) + " . && rm -r ../parts");
}

}  // namespace test

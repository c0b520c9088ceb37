#include <barline/labels.hpp>
#include <barline/limits.hpp>

#include <array>
#include <map>

#include "cover/stock_sheets.hpp"
#include "support/setting.hpp"

namespace barline {

using namespace detail;

namespace {

std::string sheet_choices() {
    std::string choices;
    for (const StockSheet& sheet : stock_sheets) {
        choices +=
            fmt::format("{0}={0} ({1}, {2})|", sheet.name, sheet.paper, replaced(sheet.grid, "x", " × "));
    }
    return choices + "custom=Another sheet";
}

using Values = std::map<std::string, std::string, std::less<>>;

/// "L7160", or as a box has it: "Avery 7160".
Values stock_sheet(std::string_view given, const Values& others) {
    std::string wanted = replaced(replaced(ascii_lower(given), "avery", ""), "zweckform", "");
    std::erase(wanted, ' ');
    Values values{{"paper", "A4"}};
    std::string names;
    for (const StockSheet& sheet : stock_sheets) {
        if (const std::string name = ascii_lower(sheet.name); name == wanted || name == 'l' + wanted) {
            for (const char* figure : {"paper", "grid", "label", "origin", "pitch"}) {
                if (others.contains(figure)) {
                    refuse({Code::usage, figure},
                           "The sheet {} has its own figures, so {} has no use. Leave that out, or give "
                           "--sheet custom.",
                           sheet.name, flag(figure));
                }
            }
            values = {{"paper", std::string(sheet.paper)},
                      {"grid", std::string(sheet.grid)},
                      {"label", std::string(sheet.label)},
                      {"origin", std::string(sheet.origin)},
                      {"pitch", std::string(sheet.pitch)}};
            std::erase_if(values, [](const auto& value) { return value.second.empty(); });
            return values;
        }
        names.append(sheet.name).append(", ");
    }
    if (wanted != "custom") {
        refuse({Code::usage, "sheet"},
               "--sheet \"{}\" is not possible. Give {}or custom with --grid and --label.", shown(given),
               names);
    }
    return values;
}

Values roll_of(const Values& given) {
    for (const char* name : {"sheet", "paper", "grid", "label", "origin", "pitch"}) {
        if (given.contains(name)) {
            refuse({Code::usage, "roll"},
                   "--roll makes one label a page, so {} has no use. Leave out one of them.", flag(name));
        }
    }
    const std::string& size = given.at("roll");
    const auto [width, height] = for_option("roll", [&] { return length_pair(size); });
    if (width <= Length() || height <= Length()) {
        refuse({Code::usage, "roll"}, "--roll \"{}\" is not a label's size. Give one such as 50mm,25mm.",
               shown(size));
    }
    return {{"paper", size}, {"grid", "1x1"}, {"label", size}};
}

Offset offset_of(std::string_view text) {
    const auto [x, y] = length_pair(text);
    return {x, y};
}

Offset paper_of(std::string_view text) {
    const std::string name = ascii_lower(trimmed(text));
    return offset_of(name == "a4" ? "210mm,297mm" : name == "letter" ? "8.5in,11in" : text);
}

std::pair<int, int> grid_of(std::string_view text) {
    constexpr int most_a_side = 100;
    const std::string lower = ascii_lower(text);
    const std::vector<std::string_view> sides = split(lower, 'x');
    if (sides.size() != 2) {
        refuse_value(text, "columns and rows, such as 3x8");
    }
    return {whole_option("grid", sides[0], 1, most_a_side), whole_option("grid", sides[1], 1, most_a_side)};
}

LabelLayout layout_of(const Values& values) {
    const auto read = [&](std::string_view name, auto parse) {
        const auto found = values.find(name);
        if (found == values.end()) {
            refuse(Code::usage, "A custom sheet needs {}.", flag(name));
        }
        return for_option(name, [&] { return parse(found->second); });
    };
    const auto offset_or = [&](std::string_view name, Offset otherwise) {
        return values.contains(name) ? read(name, offset_of) : otherwise;
    };
    const Offset paper = read("paper", paper_of);
    const auto [columns, rows] = read("grid", grid_of);
    const Offset label = read("label", offset_of);
    const Offset pitch = offset_or("pitch", label);
    const auto centred = [](Length whole, Length one, Length step, int count) {
        return Length::from_mm((whole.mm() - one.mm() - step.mm() * (count - 1)) / 2);
    };
    return {paper.x,
            paper.y,
            columns,
            rows,
            label.x,
            label.y,
            offset_or("origin", {centred(paper.x, label.x, pitch.x, columns),
                                 centred(paper.y, label.y, pitch.y, rows)}),
            pitch,
            offset_or("offset", {}),
            values.contains("skip") ? whole_option("skip", values.at("skip"), 0, columns * rows - 1) : 0};
}

}  // namespace

std::span<const OptionInfo> label_layout_table() {
    static const std::string sheets = sheet_choices();
    static const std::array<OptionInfo, 9> table{{
        {"roll", "WIDTH,HEIGHT",
         "For a roll printer, with its --dpi: one label of this size a page, such as 50mm,25mm",
         Lifetime::press, "Label on a roll", "Its width and height, such as 50mm,25mm."},
        {"sheet", "NAME",
         "Its number, such as L7159, L7160, 3474, 5160 or 5163, or custom with the next five",
         Lifetime::press, "Label sheet", "", "", "", sheets},
        {"paper", "SIZE", "A4 (default), Letter, or WIDTH,HEIGHT", Lifetime::press, "Paper",
         "A4, Letter, or width and height.", "", "", "A4|Letter"},
        {"grid", "COLUMNSxROWS", "Such as 3x8", Lifetime::press, "Columns and rows", "Such as 3x8."},
        {"label", "WIDTH,HEIGHT", "Such as 70mm,37mm", Lifetime::press, "Label size", "Such as 70mm,37mm."},
        {"origin", "X,Y", "The first label's top left corner (default: the grid is centred)", Lifetime::press,
         "First label’s corner", "From the top left. Empty centres the grid."},
        {"pitch", "X,Y", "From one label's corner to the next (default: the label's size)", Lifetime::press,
         "Pitch", "From one label’s corner to the next."},
        {"offset", "X,Y", "Move all right and down, against printer drift; may be negative", Lifetime::press,
         "Printer drift", "Moves all right and down, such as 0.5mm,-1mm."},
        {"skip", "N", "Leave out the first N labels of a part-used sheet", Lifetime::file,
         "Labels already used", "On the first sheet.", "0"},
    }};
    return table;
}

Result<LabelLayout> make_label_layout(const std::vector<Setting>& settings) {
    return as_result([&] {
        Values values;
        for (const Setting& setting : settings) {
            if (!has_option(label_layout_table(), setting.name)) {
                refuse(Code::usage,
                       "\"{}\" is not an option of a label sheet. barline labels --help lists them.",
                       shown(setting.name));
            }
            values[setting.name] = setting.value;
        }
        values.merge(values.contains("roll") ? roll_of(values) : for_option("sheet", [&] {
            return stock_sheet(values.contains("sheet") ? values.at("sheet") : "custom", values);
        }));
        return layout_of(values);
    });
}

}  // namespace barline

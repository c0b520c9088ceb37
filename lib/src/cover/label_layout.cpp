#include <barline/labels.hpp>
#include <barline/limits.hpp>

#include <array>
#include <map>

#include "support/setting.hpp"

namespace barline {

using namespace detail;

namespace {

constexpr std::array<OptionInfo, 8> label_options{{
    {"sheet", "NAME", "L7160 (A4, 3 x 7), 5163 (Letter, 2 x 5), or custom with the next five"},
    {"paper", "SIZE", "A4 (default), Letter, or WIDTH,HEIGHT"},
    {"grid", "COLUMNSxROWS", "Such as 3x8"},
    {"label", "WIDTH,HEIGHT", "Such as 70mm,37mm"},
    {"origin", "X,Y", "The first label's top left corner (default: the grid is centred)"},
    {"pitch", "X,Y", "From one label's corner to the next (default: the label's size)"},
    {"offset", "X,Y", "Move all right and down, against printer drift; may be negative"},
    {"skip", "N", "Leave out the first N labels of a part-used sheet"},
}};

using Values = std::map<std::string, std::string, std::less<>>;

/// The makers' figures for their sheets.
Values stock_sheet(std::string_view name) {
    return one_of<Values>(name,
                          {{"l7160",
                            {{"paper", "A4"},
                             {"grid", "3x7"},
                             {"label", "63.5mm,38.1mm"},
                             {"origin", "7.2mm,15.15mm"},
                             {"pitch", "66.04mm,38.1mm"}}},
                           {"5163",
                            {{"paper", "Letter"},
                             {"grid", "2x5"},
                             {"label", "4in,2in"},
                             {"origin", "0.156in,0.5in"},
                             {"pitch", "4.1875in,2in"}}},
                           {"custom", {{"paper", "A4"}}}},
                          "L7160, 5163, or custom with --grid and --label");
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
            refuse(Code::usage, "A custom sheet needs --{}.", name);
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
    return label_options;
}

Result<LabelLayout> make_label_layout(const std::vector<Setting>& settings) {
    return as_result([&] {
        Values values{{"sheet", "custom"}};
        for (const Setting& setting : settings) {
            if (!has_option(label_options, setting.name)) {
                refuse(Code::usage,
                       "\"{}\" is not an option of a label sheet. barline labels --help lists them.",
                       shown(setting.name));
            }
            values[setting.name] = setting.value;
        }
        values.merge(for_option("sheet", [&] { return stock_sheet(values.at("sheet")); }));
        return layout_of(values);
    });
}

}  // namespace barline

#include "protocol/forms.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/stock_sheets.hpp"
#include "support/text.hpp"

namespace barline::cli {
namespace {

struct Wording {
    std::string_view name;
    std::string_view label;
    std::string_view hint{};
    std::string_view otherwise{};  ///< the value that leaving it out amounts to, if there is one
    std::string_view unit{};       ///< the one that a bare number is shown with
    /// "value=label|value=label" where there are no others; "value|value" as suggestions.
    std::string_view choices{};
};

const std::initializer_list<Wording> wordings{
    {"size", "Size", "80 to 200 %, or a code from SC0 to SC9.", "100%", "%",
     "80|90|100|120|150|200|SC0|SC1|SC2|SC3|SC4|SC5|SC6|SC7|SC8|SC9"},
    {"bwr", "Bar width reduction", "Your printer’s figure for ink spread. 10 to 40 µm is usual.", "0", "µm"},
    {"dpi", "Resolution", "The platesetter’s, to fit the bars to whole dots.", "", "",
     "300|600|1200|2400|2540"},
    {"ink", "Ink", "", "black"},
    {"background", "Background", "", "white"},
    {"box", "Fixed space", "Width and height, such as 2in,1.2in. The symbol fills it.", "none"},
    {"height", "Bar height", "Lower bars than the standard’s scan at fewer angles.", "", "mm"},
    {"overprint", "Overprint the bars"},
    {"margin", "Margin", "Background beyond the quiet zones.", "1mm", "mm"},
    {"rotate", "Rotation", "", "0", "", "0=None|90=90° clockwise|180=180°|270=90° anticlockwise"},
    {"addon", "Add-on", "2 or 5 digits, such as a price.", "none"},
    {"price", "Price", "Such as USD 24.95. It makes the add-on, if its currency has one.", "none"},
    {"text", "Line of text", "Above the caption, such as an order number."},
    {"number-only", "Number only", "A line of 9 pt text, in place of the barcode."},
    {"caption-size", "Caption size", "Empty fits it to the bars. 9 pt makes the artwork wider.", "", "pt"},
    {"no-caption", "Leave out the caption"},
    {"no-marker", "Leave out the > marker"},
    {"font", "Font", "For the lettering, in place of OCR-B."},
    {"pdfx", "Write PDF/X-1a"},
    {"output-condition", "Press condition", "For PDF/X, by its name in the ICC registry.", "FOGRA39", "",
     "FOGRA39|FOGRA47|FOGRA51|FOGRA52|CGATS TR 001"},
    {"kind", "Kind of number", "", "ismn", "",
     "ismn=ISMN|isbn=ISBN|isbn-as-typed=ISBN, hyphens as typed|issn=ISSN|auto=Any of "
     "these|upc=UPC-A|ean13=Any EAN-13"},
    {"add-check-digit", "Add a missing check digit"},
    {"allow-nonconforming", "Allow nonconforming artwork"},
    {"preset", "Preset"},

    {"page", "Page", "", "last"},
    {"corner", "Corner", "", "bottom-right", "",
     "bottom-right=Bottom right|bottom-left=Bottom left|top-right=Top right|top-left=Top left|auto=The first "
     "that is clear"},
    {"inset", "Distance from trim", "", "10mm", "mm"},
    {"at", "Position", "From the bottom left corner, such as 20mm,15mm. Dragging sets it."},
    {"spine", "Spine width", "For a wrap-around cover.", "", "mm"},
    {"flap", "Flap width", "For a dust jacket.", "", "mm"},
    {"trim", "Trimmed size", "Only if the file tells it wrongly. Such as 148mm,210mm, or 3mm off each side."},
    {"binding", "Binding", "On the right, a wrap-around cover has its back on the right.", "left", "",
     "left=Left|right=Right"},
    {"keep", "Keep the earlier barcode", "As for an ISBN beside the ISMN."},
    {"replace", "Replace the old barcode", "Any producer’s. The new one goes where it stands."},
    {"scan", "It is a scan of printed matter"},
    {"ignore-plate", "Finishing plate", "A spot colour that is no ink, if its name does not say so."},
    {"expect", "Another number on this cover", "Such as its ISBN. Any other barcode is an error."},
    {"expect-size", "Size as ordered", "Any other is an error.", "", "%"},
    {"expect-bwr", "Reduction as ordered", "Any other bar width reduction is an error.", "", "µm"},
    {"time-limit", "Time limit", "Seconds for each rendering.", "60"},

    {"column", "Column", "Of the numbers: its header, letter or number."},
    {"worksheet", "Worksheet", "Its name or number."},
    {"encoding", "Encoding", "Only if titles look wrong.", "", "",
     "UTF-8|windows-1250|windows-1251|windows-1252"},
    {"format", "Formats", "", "pdf", "",
     "pdf=PDF|svg=SVG|eps=EPS|png=PNG|tiff=TIFF|pdf,svg,eps,png,tiff=All five"},
    {"name", "File names", "Over {ismn}, {gtin}, {row}, {title} and any column.", "{ismn}"},
    {"sheet", "Label sheet", "", "", "", "custom=Another"},
    {"roll", "Label on a roll", "Its width and height, such as 50mm,25mm, in place of a sheet."},
    {"copies", "Copies", "Of each number, unless its row says otherwise.", "1"},
    {"titles", "Print each title above its barcode"},
    {"title", "One title for all"},
    {"skip", "Labels already used", "On the first sheet.", "0"},
    {"paper", "Paper", "A4, Letter, or width and height.", "", "", "A4|Letter"},
    {"grid", "Columns and rows", "Such as 3x8."},
    {"label", "Label size", "Such as 70mm,37mm."},
    {"origin", "First label’s corner", "From the top left. Empty centres the grid."},
    {"pitch", "Pitch", "From one label’s corner to the next."},
    {"offset", "Printer drift", "Moves all right and down, such as 0.5mm,-1mm."},
    {"next", "How many", "", "1"}};

Json choices_of(std::string_view list) {
    Json choices = Json::array();
    for (const std::string_view choice : detail::split(list, '|')) {
        const std::size_t sign = choice.find('=');
        choices.push_back({{"value", choice.substr(0, sign)}, {"label", choice.substr(sign + 1)}});
    }
    return choices;
}

/// Those in stock come first.
std::string with_stock_sheets(std::string_view others) {
    std::string choices;
    for (const detail::StockSheet& sheet : detail::stock_sheets) {
        choices += fmt::format("{0}={0} ({1}, {2})|", sheet.name, sheet.paper,
                               detail::replaced(sheet.grid, "x", " × "));
    }
    return choices.append(others);
}

const char* type_of(const OptionInfo& option, const Wording& wording) {
    return option.value_name.empty()                             ? "switch"
           : option.value_name == "FILE"                         ? "file"
           : option.value_name == "INK"                          ? "ink"
           : wording.choices.find('=') != std::string_view::npos ? "choice"
                                                                 : "text";
}

}  // namespace

Json fields_of(std::span<const OptionInfo> table) {
    Json fields = Json::array();
    for (const OptionInfo& option : table) {
        const auto* known = std::find_if(wordings.begin(), wordings.end(),
                                         [&](const Wording& row) { return row.name == option.name; });
        const Wording wording =
            known != wordings.end() ? *known : Wording{option.name, option.name, option.help};
        const std::string choices =
            option.name == "sheet" ? with_stock_sheets(wording.choices) : std::string(wording.choices);
        fields.push_back({{"name", option.name},
                          {"type", type_of(option, wording)},
                          {"label", wording.label},
                          {"hint", wording.hint},
                          {"default", wording.otherwise},
                          {"unit", wording.unit},
                          {"choices", choices.empty() ? Json::array() : choices_of(choices)}});
    }
    return fields;
}

}  // namespace barline::cli

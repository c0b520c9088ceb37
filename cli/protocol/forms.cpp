#include "protocol/forms.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/stock_sheets.hpp"
#include "support/text.hpp"

namespace barline::cli {
namespace {

/// What an option belongs to. The page's clearing, remembering and presets follow from this alone.
constexpr std::string_view title = "title";
constexpr std::string_view file = "file";
constexpr std::string_view press = "press";

struct Wording {
    std::string_view name;
    std::string_view lifetime;
    std::string_view label;
    std::string_view hint{};
    std::string_view otherwise{};  ///< the value that leaving it out amounts to, if there is one
    std::string_view unit{};       ///< the one that a bare number is shown with
    /// "value=label|value=label" where there are no others; "value|value" as suggestions.
    std::string_view choices{};
};

const std::initializer_list<Wording> wordings{
    {"size", press, "Size", "80 to 200 %, or a code from SC0 to SC9.", "100%", "%",
     "80|90|100|120|150|200|SC0|SC1|SC2|SC3|SC4|SC5|SC6|SC7|SC8|SC9"},
    {"bwr", press, "Bar width reduction", "Your printer’s figure for ink spread. 10 to 40 µm is usual.", "0",
     "µm"},
    {"dpi", press, "Resolution", "The platesetter’s, to fit the bars to whole dots.", "", "",
     "300|600|1200|2400|2540"},
    {"ink", press, "Ink", "", "black"},
    {"background", press, "Background", "", "white"},
    {"box", press, "Fixed space", "Width and height, such as 2in,1.2in. The symbol fills it.", "none"},
    {"height", press, "Bar height", "Lower bars than the standard’s scan at fewer angles.", "", "mm"},
    {"overprint", press, "Overprint the bars"},
    {"margin", press, "Margin", "Background beyond the quiet zones.", "1mm", "mm"},
    {"rotate", press, "Rotation", "", "0", "", "0=None|90=90° clockwise|180=180°|270=90° anticlockwise"},
    {"addon", title, "Add-on", "2 or 5 digits.", "none"},
    {"price", title, "Price", "Such as USD 24.95.", "none"},
    {"text", title, "Line of text", "Such as an order no."},
    {"number-only", title, "Number only", "A line of 9 pt text, in place of the barcode."},
    {"caption-size", press, "Caption size", "Empty fits it to the bars. 9 pt makes the artwork wider.", "",
     "pt"},
    {"no-caption", press, "Leave out the caption"},
    {"no-marker", press, "Leave out the > marker"},
    {"font", press, "Font", "For the lettering, in place of OCR-B."},
    {"pdfx", press, "Write PDF/X-1a"},
    {"output-condition", press, "Press condition", "For PDF/X, by its name in the ICC registry.", "FOGRA39",
     "", "FOGRA39|FOGRA47|FOGRA51|FOGRA52|CGATS TR 001"},
    {"kind", title, "Kind of number", "", "ismn", "",
     "ismn=ISMN|isbn=ISBN|isbn-as-typed=ISBN, hyphens as typed|issn=ISSN|auto=By its digits|"
     "upc=UPC-A|ean13=Any EAN-13"},
    {"add-check-digit", title, "Add a missing check digit"},
    {"allow-nonconforming", press, "Allow nonconforming artwork"},
    {"preset", press, "Preset"},

    {"page", file, "Page", "", "last"},
    {"corner", press, "Corner", "", "bottom-right", "",
     "bottom-right=Bottom right|bottom-left=Bottom left|top-right=Top right|top-left=Top left|auto=The first "
     "that is clear"},
    {"inset", press, "Distance from trim", "", "10mm", "mm"},
    {"at", file, "Position", "From the bottom left corner, such as 20mm,15mm. Dragging sets it."},
    {"spine", file, "Spine width", "For a wrap-around cover.", "", "mm"},
    {"flap", file, "Flap width", "For a dust jacket.", "", "mm"},
    {"trim", file, "Trimmed size",
     "Only if the file tells it wrongly. Such as 148mm,210mm, or 3mm off each side."},
    {"binding", file, "Binding", "On the right, a wrap-around cover has its back on the right.", "left", "",
     "left=Left|right=Right"},
    {"keep", file, "Keep the earlier barcode", "As for an ISBN beside the ISMN."},
    {"replace", file, "Replace the old barcode", "Any producer’s. The new one goes where it stands."},
    {"scan", file, "It is a scan of printed matter"},
    {"ignore-plate", file, "Finishing plate", "A spot colour that is no ink, if its name does not say so."},
    {"expect", title, "Second number", "Only for a cover, such as its ISBN."},
    {"expect-size", press, "Size as ordered", "Any other is an error.", "", "%"},
    {"expect-bwr", press, "Reduction as ordered", "Any other bar width reduction is an error.", "", "µm"},
    {"time-limit", press, "Time limit", "Seconds for each rendering.", "60"},

    {"match", file, "Column that names the files"},
    {"dry-run", file, "Write nothing"},
    {"column", file, "Column", "Of the numbers: its header, letter or number."},
    {"worksheet", file, "Worksheet", "Its name or number."},
    {"encoding", file, "Encoding", "Only if titles look wrong.", "", "",
     "UTF-8|windows-1250|windows-1251|windows-1252"},
    {"format", press, "Formats", "", "pdf", "",
     "pdf=PDF|svg=SVG|eps=EPS|png=PNG|tiff=TIFF|pdf,svg,eps,png,tiff=All five"},
    {"name", press, "File names", "Over {ismn}, {gtin}, {row}, {title} and any column.", "{ismn}"},
    {"sheet", press, "Label sheet", "", "", "", "custom=Another"},
    {"roll", press, "Label on a roll", "Its width and height, such as 50mm,25mm, in place of a sheet."},
    {"copies", file, "Copies", "Of each number, unless its row says otherwise.", "1"},
    {"titles", press, "Print each title above its barcode"},
    {"title", file, "One title for all"},
    {"skip", file, "Labels already used", "On the first sheet.", "0"},
    {"paper", press, "Paper", "A4, Letter, or width and height.", "", "", "A4|Letter"},
    {"grid", press, "Columns and rows", "Such as 3x8."},
    {"label", press, "Label size", "Such as 70mm,37mm."},
    {"origin", press, "First label’s corner", "From the top left. Empty centres the grid."},
    {"pitch", press, "Pitch", "From one label’s corner to the next."},
    {"offset", press, "Printer drift", "Moves all right and down, such as 0.5mm,-1mm."},
    {"next", file, "How many", "", "1"}};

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
            known != wordings.end() ? *known : Wording{option.name, title, option.name, option.help};
        const std::string choices =
            option.name == "sheet" ? with_stock_sheets(wording.choices) : std::string(wording.choices);
        fields.push_back({{"name", option.name},
                          {"type", type_of(option, wording)},
                          {"lifetime", wording.lifetime},
                          {"label", wording.label},
                          {"hint", wording.hint},
                          {"default", wording.otherwise},
                          {"unit", wording.unit},
                          {"choices", choices.empty() ? Json::array() : choices_of(choices)}});
    }
    return fields;
}

}  // namespace barline::cli

#pragma once

#include <barline/cover.hpp>

#include <memory>
#include <string>

// Sheets of stickers. Link barline::cover.
namespace barline {

/// A sheet and its printing. Positions are from the paper's top left corner, right and down.
struct LabelLayout {
    Length paper_width{};
    Length paper_height{};
    int columns = 0;
    int rows = 0;
    Length label_width{};
    Length label_height{};
    Offset origin{};  ///< of the first label
    Offset pitch{};
    Offset offset{};  ///< moves everything, against a printer's drift
    int skip = 0;     ///< labels already gone from the first sheet, counted along the rows
};

/// The options "sheet", "roll", "paper", "grid", "label", "origin", "pitch", "offset" and "skip".
BARLINE_API std::span<const OptionInfo> label_layout_table();
BARLINE_API Result<LabelLayout> make_label_layout(const std::vector<Setting>& settings);

struct Label {
    Number number;
    std::optional<Addon> addon{};  ///< in place of the options' own
    int copies = 1;
    std::string title{};      ///< a line above the artwork, shortened if it must be
    std::string qualifier{};  ///< follows the title in brackets
};

/// Collects labels and makes one PDF of them, on K alone. For one thread at a time.
class BARLINE_API LabelSheets {
public:
    /// Refuses a grid that leaves the paper, an ink other than black, and labels that hold no symbol.
    static Result<LabelSheets> start(const LabelLayout& layout, const Options& options = {});
    LabelSheets(LabelSheets&&) noexcept;
    LabelSheets& operator=(LabelSheets&&) noexcept;
    ~LabelSheets();

    /// Returns the artwork's figures and warnings, without bytes. A refused label leaves no gap.
    Result<Rendering> add(const Label& label);
    /// The same with options of its own, such as its price. Its inks are black and white too.
    Result<Rendering> add_with(const Label& label, const Options& options);

    std::size_t label_count() const;
    std::size_t sheet_count() const;
    Result<std::string> pdf();

private:
    struct State;
    explicit LabelSheets(std::unique_ptr<State> state);
    std::unique_ptr<State> state_;
};

}  // namespace barline

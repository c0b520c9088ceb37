#pragma once

#include <barline/options.hpp>

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

// All coordinates are millimetres from the top left corner of the artwork, x to the right and y down.
namespace barline {

struct Point {
    double x = 0;
    double y = 0;
};

struct Rect {
    double x = 0;
    double y = 0;
    double width = 0;
    double height = 0;
};

struct Segment {
    enum class Verb { move, line, curve, close };
    Verb verb = Verb::close;
    /// A move or line goes to the first; a cubic curve has two control points and then its end.
    std::array<Point, 3> points{};

    std::size_t point_count() const { return verb == Verb::curve ? 3 : verb == Verb::close ? 0 : 1; }
};

/// Closed contours, filled by the non-zero winding rule and never stroked.
using Outline = std::vector<Segment>;

/// A letter: add `origin` to each point of `outline`, which equal letters share.
struct Glyph {
    char character = ' ';  ///< '?' for one outside ASCII
    Point origin{};
    std::shared_ptr<const Outline> outline{};
};

/// The values after fitting, for the operator's report. A line without a barcode has only the resolution.
struct Figures {
    double module_mm = 0;
    double magnification = 0;  ///< percent
    double bar_height_mm = 0;
    double bwr_mm = 0;
    std::optional<int> dpi{};
};

/// What some of the outlines say, so that a PDF can be searched.
struct LiveText {
    std::u32string characters{};
    std::vector<double> advances{};  ///< in ems
    double size_mm = 0;
    Point start{};  ///< of the baseline
    Rotation rotation = Rotation::none;
};

/// A finished layout, rotation included. A renderer only copies it.
struct Artwork {
    std::string title{};
    double width_mm = 0;
    double height_mm = 0;
    std::vector<Rect> bars{};
    std::vector<Glyph> caption{};  ///< with the price and any other line of text
    std::vector<Glyph> digits{};   ///< with the add-on's digits and the quiet-zone marker
    Ink ink = Ink::black();
    std::optional<Ink> background{};
    bool overprint = false;
    std::optional<std::string> pdfx_output_condition{};  ///< set for PDF/X-1a
    Figures figures{};
    std::vector<Diagnostic> warnings{};
    std::vector<LiveText> live_text{};
    std::vector<LiveText> prices{};  ///< over a barcode. They become live text only on a cover.
};

BARLINE_API Result<Artwork> lay_out(const Number& number, const Options& options = {});

/// The number with the add-on that lay_out() draws: its own, the options' or their price's.
BARLINE_API Result<Number> as_drawn(const Number& number, const Options& options);

}  // namespace barline

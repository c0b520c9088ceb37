#pragma once

#include <barline/batch.hpp>
#include <barline/labels.hpp>
#include <barline/preflight.hpp>

#include "compat/options.hpp"

// The other structs that have grown. See options.hpp.
namespace barline {

using Artwork_1_0 = struct Artwork {
    std::string title{};
    double width_mm = 0, height_mm = 0;
    std::vector<Rect> bars{};
    std::vector<Glyph> caption{}, digits{};
    Ink ink = Ink::black();
    std::optional<Ink> background{};
    bool overprint = false;
    std::optional<std::string> pdfx_output_condition{};
    Figures figures{};
    std::vector<Diagnostic> warnings{};
};

using BatchOptions_1_0 = struct BatchOptions {
    std::filesystem::path folder;
    std::vector<Format> formats;
    std::string name;
    std::optional<int> jobs;
    const std::atomic<bool>* stop;
};

using Placement_1_0 = struct Placement {
    std::optional<int> page{};
    Corner corner{};
    Length inset{};
    std::optional<Offset> at{};
    std::optional<Length> spine{};
};

using PlacedCover_1_0 = struct PlacedCover {
    Rendering rendering{};
    int page = 0;
    Offset at{};
    bool replaced = false;
};

using VerifyOptions_1_0 = struct VerifyOptions {
    std::vector<Gtin13> expected{};
    std::optional<int> dpi{};
    int ghostscript_seconds = 0;
    bool for_proof = false;
    const std::atomic<bool>* stop = nullptr;
};

using Symbol_1_0 = struct Symbol {
    explicit Symbol(Gtin13 number) : gtin(number) {}
    BARLINE_API bool ok() const;
    BARLINE_API char grade_letter() const;

    Gtin13 gtin;
    int page = 0;
    std::string addon{};
    Rotation rotation{};
    std::optional<double> module_mm{}, magnification{}, bar_height_mm{}, bar_gain_mm{}, trim_distance_mm{},
        dpi{};
    double quiet_left = 0, quiet_right = 0;
    std::optional<double> quiet_after_addon{};
    double decodability = 0, contrast = 0, modulation = 0, defects = 0, grade = 0;
    std::vector<std::string> inks{};
    std::vector<Finding> findings{};
    std::shared_ptr<const detail::Evidence> evidence{};
};

template <class ReleasedSymbol>
struct VerificationOf {
    std::string file{};
    std::vector<ReleasedSymbol> symbols{};
    std::vector<Finding> findings{};
};

using Verification_1_0 = struct Verification : VerificationOf<Symbol_1_0> {};

namespace v1_1 {

struct Placement : Placement_1_0 {
    Binding binding{};
    bool keep = false;
    const std::atomic<bool>* stop = nullptr;
};

struct VerifyOptions : VerifyOptions_1_0 {
    std::vector<Number> expected_numbers{};
    std::function<void(int, int)> progress{};
    std::optional<int> page{};
    bool scan = false;
    std::vector<std::string> ignored_plates{};
};

struct Symbol : Symbol_1_0 {
    using Symbol_1_0::Symbol_1_0;
    BARLINE_API bool ok() const;
    BARLINE_API char grade_letter() const;

    Rect frame{};
    bool measured = true;
    double slant_degrees = 0;
    bool lettering_read = false;
};

struct Verification : VerificationOf<Symbol> {};

struct PagePicture {
    std::string png{};
    int pages = 0;
    Rect trim{};
    std::optional<Size> size{};
};

}  // namespace v1_1

namespace v1_2 {

struct Placement : v1_1::Placement {
    std::optional<Length> flap{};
    std::optional<Trim> trim{};
};

struct PlacedCover : PlacedCover_1_0 {
    std::vector<Gtin13> replaced_numbers{};
    TrimSource trim_from{};
};

struct VerifyOptions : v1_1::VerifyOptions {
    std::optional<Length> expected_module{}, expected_reduction{};
    std::optional<Trim> trim{};
};

struct Symbol : v1_1::Symbol {
    using v1_1::Symbol::Symbol;
    BARLINE_API bool ok() const;
    BARLINE_API char grade_letter() const;

    bool caption_read = false;
    std::optional<TrimSource> trim_from{};
};

struct Verification : VerificationOf<Symbol> {};

struct PagePicture : v1_1::PagePicture {
    std::optional<TrimSource> trim_from{};
};

}  // namespace v1_2
}  // namespace barline

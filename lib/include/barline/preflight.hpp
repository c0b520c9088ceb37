#pragma once

#include <barline/artwork.hpp>
#include <barline/limits.hpp>
#include <barline/trim.hpp>

#include <atomic>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

// Finding and measuring any producer's EAN-13 before it is printed. Link barline::preflight.
namespace barline {

namespace detail::inline preflight {
struct Evidence;
}

enum class Severity { warning, error };

struct Finding {
    Code code = Code::internal;
    Severity severity = Severity::error;
    std::string message{};  ///< says what to change
    std::string option{};   ///< this and the rest as in a Diagnostic
    std::vector<std::size_t> mentions{};
    Doubt doubt = Doubt::none;
};

inline Finding finding_of(Diagnostic said, Severity severity) {
    return {said.code, severity, std::move(said.message), std::move(said.option), std::move(said.mentions),
            said.doubt};
}

inline Diagnostic diagnostic_of(Finding said) {
    return {said.code, std::move(said.message), std::move(said.option), std::move(said.mentions), said.doubt};
}

/// A number that a page shows as text. The option "number-only" looks for these in place of symbols.
struct NumberLine {
    Gtin13 gtin;
    int page = 1;
    double size_pt = 0;
    std::string text{};  ///< the whole line
    std::vector<Finding> findings{};
};

/// One symbol as measured. Millimetres are empty for an image of unknown resolution.
struct BARLINE_API Symbol {  // NOLINT(clang-analyzer-optin.performance.Padding): ordered for the reader
    Gtin13 gtin;
    int page = 1;
    std::string addon{};
    Rotation rotation = Rotation::none;

    std::optional<double> module_mm{};
    std::optional<double> magnification{};  ///< percent
    std::optional<double> bar_height_mm{};
    std::optional<double> bar_gain_mm{};       ///< negative where reduced
    std::optional<double> trim_distance_mm{};  ///< empty unless the file is a page with a design on it
    std::optional<double> dpi{};               ///< across the bars, if they are an image

    /// In modules, and measured up to 25.
    double quiet_left = 0;
    double quiet_right = 0;
    std::optional<double> quiet_after_addon{};

    /// After ISO/IEC 15416, in red light: the worst of ten scan lines, from 0 to 1.
    double decodability = 0;
    double contrast = 0;
    double modulation = 0;
    double defects = 0;
    /// From 0 to 4. An estimate: only a calibrated verifier on printed matter can certify a grade.
    double grade = 0;

    std::vector<std::string> inks{};  ///< the plates that the bars are on
    std::vector<Finding> findings{};
    std::shared_ptr<const detail::Evidence> evidence{};  ///< for proof()
    /// Around the bars, in fractions of the trimmed page as it is shown, from its top left corner.
    Rect frame{};
    /// If not, its bars could not be followed, and of the figures above only the contrast is known.
    bool measured = true;
    double slant_degrees = 0;     ///< clockwise, on top of the rotation; 0 up to 3
    bool lettering_read = false;  ///< the digits under the bars were; see also `caption_read`
    bool caption_read = false;
    std::optional<TrimSource> trim_from{};  ///< empty for an image
    /// The Placement::at that would put Barline's artwork of this size on these bars. Empty for an image.
    std::optional<Offset> position{};
    bool caption_found = false;  ///< something like a caption stands at the bars, be it read or not
    /// Whether a printed price was read. Empty unless a price was ordered, is in the add-on, or was read.
    std::optional<bool> price_read{};
    /// What was ordered and compared: any of "number", "price", "size", "bwr", "height", "ink" and "spine".
    std::vector<Setting> compared{};
    /// The second symbol of a Japanese book, which holds its class and its price and needs no order.
    bool is_second_tier = false;

    /// No finding is an error.
    bool ok() const;
    /// 'A' to 'D', or 'F'.
    char grade_letter() const;
};

struct Verification {
    std::string file{};
    std::vector<Symbol> symbols{};    ///< by page, then from the top
    std::vector<Finding> findings{};  ///< about a file without symbols
    /// With `number_only`: the expected numbers that were found as text, or all if none was expected. Each
    /// that was not found is an error among the findings above.
    std::vector<NumberLine> lines{};
    std::vector<Number> expected{};  ///< what the file was compared with
};

struct VerifyOptions {
    std::vector<Gtin13> expected{};  ///< unless empty, any other number is an error
    std::optional<int> dpi{};        ///< an image's resolution, in place of the recorded one
    int ghostscript_seconds = limits::ghostscript_seconds;  ///< for each rendering
    bool for_proof = false;                                 ///< keep each symbol's picture and scan profile
    const std::atomic<bool>* stop = nullptr;                ///< once true, verify() fails with `interrupted`
    /// More that are expected. One with an add-on is expected with just that add-on.
    std::vector<Number> expected_numbers{};
    std::function<void(int done, int pages)> progress{};  ///< called after each page of a PDF
    std::optional<int> page{};                            ///< from 1; all, if empty
    bool scan = false;                          ///< of printed matter: leaves out what only artwork can meet
    std::vector<std::string> ignored_plates{};  ///< finishing plates beyond those known by their names
    std::optional<Length> expected_module{};    ///< the size that was ordered, as in Options
    std::optional<Length> expected_reduction{};
    std::optional<Trim> trim{};  ///< in place of what each page says; not for images
    bool number_only = false;    ///< look for the numbers as text, and not for symbols
    /// Expect the size, height, reduction, ink, add-on and price that these give, and nothing that they leave
    /// out.
    std::optional<Options> preset{};
    std::string price{};  ///< as in Options; it is compared with the add-on and with the printed price
    std::optional<Length> spine{};  ///< this and the next two as in Placement: the symbol must be on the back
    std::optional<Length> flap{};
    Binding binding = Binding::left;
    std::vector<Code> accepted{};  ///< the doubts that a person has settled
    /// Whether a list of jobs has a number. Those that it has may share a page.
    std::function<bool(const Gtin13&)> is_listed{};
    const std::string* contents =
        nullptr;  ///< of the file, if the caller has read it. It is then not opened.
};

/// A page as a reader sees it, for a screen.
struct PagePicture {
    std::string png{};
    int pages = 1;               ///< in the file
    Rect trim{0, 0, 1, 1};       ///< in fractions of the picture, from its top left corner
    std::optional<Size> size{};  ///< of the trimmed page; empty for an image
    std::optional<TrimSource> trim_from{};
    bool is_pdf = false;  ///< and so a file that place() takes, unlike an EPS or an image
};

/// The options that make_verify_options() takes.
BARLINE_API std::span<const OptionInfo> verify_table();
/// "expect" takes a number of any kind. It, "accept" and "ignore-plate" may be repeated.
BARLINE_API Result<VerifyOptions> make_verify_options(const std::vector<Setting>& settings);

/// Reads PDF, EPS, PNG, TIFF or JPEG, whatever the name. PDF and EPS need the program `gs` on the PATH.
BARLINE_API Result<Verification> verify(const std::filesystem::path& file, const VerifyOptions& options = {});

/// A PNG of the symbol, upright, with what lies around it. It must have been verified `for_proof`.
BARLINE_API Result<std::string> closeup_of(const Symbol& symbol);

/// Its `lines`.
BARLINE_API std::vector<NumberLine> lines_of(const Verification& verification);

/// Of any file that verify() reads. Pages count from 1, and the default is the last.
BARLINE_API Result<PagePicture> page_picture(const std::filesystem::path& file, std::optional<int> page = {},
                                             const VerifyOptions& options = {});

/// Those of the file, of its symbols and of its lines.
BARLINE_API std::vector<Finding> findings_of(const Verification& verification);
/// Lets `revise` change each of those lists. It gets the number of the symbol or the line, if it is theirs.
BARLINE_API void revise_findings(
    Verification& verification,
    const std::function<void(std::vector<Finding>&, const std::optional<Gtin13>&)>& revise);

/// A PDF for the job ticket: a dated table, then an A4 page for each symbol, and for each file that has none.
BARLINE_API Result<std::string> proof(std::span<const Verification> verifications);

/// A file in a proof, with what is known of its order.
struct ProofJob {
    Verification verification{};
    std::string title{};
    std::vector<Number> expected{};  ///< what it was compared with
    std::vector<Symbol> before{};    ///< those of its symbols that were mended, as they were
};

BARLINE_API Result<std::string> proof_of_jobs(std::span<const ProofJob> jobs);
/// Whether a file is a proof that Barline has made.
BARLINE_API bool is_proof(const std::filesystem::path& file);
/// One proof with the pages of these, which this release has made, behind one table of all their files.
BARLINE_API Result<std::string> join_proofs(std::span<const std::string> proofs);

}  // namespace barline

#pragma once

#include <barline/preflight.hpp>

#include <set>

#include "preflight/imaging/layers.hpp"

// Ghostscript's versions differ on layers, annotations and finishing, so those are settled before it runs.
namespace barline::detail::inline preflight {

/// Which of a page's content is imaged.
enum class View {
    printed,      ///< what is sure to reach the ink's plates
    unannotated,  ///< the same without annotations
    everything,   ///< also hidden and non-printing layers and annotations
};

/// Copies of pages in a document of their own, changed so that any Ghostscript images just what the view
/// holds.
class Extract {
public:
    Extract(QPDF& document, const std::vector<QPDFObjectHandle>& pages, View view,
            const VerifyOptions& options);

    QPDF& document() { return document_; }
    std::string bytes();

    /// Whether View::everything would show more than View::printed.
    bool hides_content() const { return hides_content_; }
    bool has_annotations() const { return has_annotations_; }
    /// Whether anything may overprint. Ghostscript then makes its pictures from the plates, in other colours.
    bool overprints() const { return overprints_; }
    /// The finishing plates and layers that are left out.
    const std::set<std::string>& finishing() const { return finishing_; }

private:
    struct State;

    void mend(const QPDFObjectHandle& intents);
    void choose_annotations(QPDFObjectHandle page, const Layers& layers);
    bool is_left_out(const QPDFObjectHandle& membership, const Layers& layers);
    std::string finishing_plate(QPDFObjectHandle colour_space) const;
    void rewrite(QPDFObjectHandle content, const QPDFObjectHandle& resources, State state,
                 const Layers& layers, int depth);

    QPDF document_;
    View view_;
    const VerifyOptions& options_;
    bool needs_rewriting_ = false;
    bool hides_content_ = false;
    bool has_annotations_ = false;
    bool overprints_ = false;
    std::set<std::string> finishing_;
    std::set<QPDFObjGen> rewritten_;
};

}  // namespace barline::detail::inline preflight

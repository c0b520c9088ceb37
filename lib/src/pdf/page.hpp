#pragma once

#include <barline/artwork.hpp>
#include <barline/trim.hpp>

#include <string>
#include <string_view>
#include <vector>

#include "pdf/objects.hpp"
#include "support/box.hpp"
#include "support/refusal.hpp"

// Users' PDF files: opening them, and where things are on their pages.
namespace barline::detail::inline pdf {

[[noreturn]] void refuse_broken_pdf(std::string_view name, std::string_view cause);

[[noreturn]] void refuse_page(std::string_view name, int page, int pages);

/// Runs `work`, and refuses with `file-format` or `encrypted` where qpdf gives up on the file.
template <class Work>
auto reading_pdf(std::string_view name, Work&& work) {
    try {
        return work();
    } catch (const Error&) {
        throw;
    } catch (const QPDFExc& error) {
        if (error.getErrorCode() == qpdf_e_password) {
            refuse(Code::encrypted, "{} needs a password. Export it again without security settings.",
                   shown(name));
        }
        refuse_broken_pdf(name, error.getMessageDetail());
    } catch (const std::runtime_error& error) {
        refuse_broken_pdf(name, error.what());
    } catch (const std::logic_error& error) {
        refuse_broken_pdf(name, error.what());
    }
}

/// Whether the header is near the start, where readers look for it.
bool is_pdf(std::string_view bytes);

/// Opens `bytes`, which must outlive `document`, and returns its pages: at least one, and within the limit.
std::vector<QPDFObjectHandle> open_pdf(QPDF& document, std::string_view bytes, std::string_view name);

/// The trimmed page as a reader sees it, whatever its boxes, Rotate and UserUnit.
struct PageFrame {
    double width_mm = 0;
    double height_mm = 0;
    QPDFMatrix to_user_space;  ///< from millimetres right of and above the trim's bottom left corner
    int rotation = 0;          ///< clockwise: 0, 90, 180 or 270
    double user_unit = 1;      ///< in points
    QPDFObjectHandle::Rectangle media;
    QPDFObjectHandle::Rectangle crop;
    TrimSource source = TrimSource::media_box;

    /// As shown, and so from 0, 0.
    Box trim() const { return {0, 0, width_mm, height_mm}; }
    /// The same page with another trim, which is given as shown.
    PageFrame cut_to(const Box& trim, TrimSource other_source) const;

    /// From user space to millimetres right of and below the trim's top left corner.
    Point as_shown(double x, double y) const;
    Box as_shown(const QPDFObjectHandle::Rectangle& rectangle) const;
};

/// By its boxes alone. `name` says which page of which file, for refusals.
PageFrame frame_of(const QPDFObjectHandle& page, std::string_view name);

}  // namespace barline::detail::inline pdf

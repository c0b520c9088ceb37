#pragma once

#include <set>

#include "cover/page_content.hpp"
#include "cover/plates.hpp"
#include "preflight/imaging/any_file.hpp"

namespace barline::detail::inline cover {

/// A PDF that is being changed. Its pages count from 1.
class OpenCover {
public:
    /// `bytes` and `looking` must outlive this. Refuses a file that is damaged past mending, and at the first
    /// change one that is protected.
    OpenCover(std::string_view bytes, std::string name, const VerifyOptions& looking);

    const std::string& name() const { return name_; }
    const VerifyOptions& looking() const { return ghostscript_.options(); }
    OpenPdf pdf() { return {ghostscript_, document_, pages_}; }
    int page_count() const { return static_cast<int>(pages_.size()); }
    const Object& object(int page) const { return pages_.at(static_cast<std::size_t>(page - 1)); }
    /// "page 2 of cover.pdf"
    std::string page_name(int page) const;
    const PageFrame& frame(int page);
    /// As it is now, to be imaged.
    PdfPage page(int page);
    const std::set<int>& changed_pages() const { return changed_; }

    /// A blank one of the last one's size. Returns its number.
    int add_page();
    /// Takes Barline's earlier artwork off a page, as make_room() does.
    std::vector<std::string> take_off(int page, const PlacedTest& goes);
    /// Takes marks off a page, and puts them back unless `is_right` then agrees. Returns whether any went.
    bool erase(int page, Erasing erasing, const std::function<bool()>& is_right);
    /// Over all else, but that the finishing plates stay as they are.
    void draw(int page, const Artwork& artwork, Offset at, const Identity& identity, const Tints& tints = {});

    /// The changed file, with its streams and its version as they were.
    std::string bytes();

    std::vector<Diagnostic> warnings;

private:
    void isolate(int page);
    void note_change(int page);
    void check_for_damage();

    std::string name_;
    QPDF document_;
    std::vector<Object> pages_;
    Ghostscript ghostscript_;
    std::map<int, PageFrame> frames_;
    std::set<int> isolated_;
    std::set<int> changed_;
    bool was_damaged_ = false;
};

}  // namespace barline::detail::inline cover

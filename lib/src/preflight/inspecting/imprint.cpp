#include "preflight/inspecting/imprint.hpp"

#include <algorithm>

#include "number/kinds.hpp"
#include "preflight/inspecting/number_lines.hpp"
#include "preflight/reading/live_text.hpp"
#include "system/input.hpp"

namespace barline::detail::inline preflight {
namespace {

/// A cover, its inside, a half-title and a title come before the copyright page, with their backs.
constexpr int first_pages = 6;
constexpr int last_pages = 4;

void read_kind(const OpenPdf& pdf, const std::string& name, Kind kind, const std::vector<Gtin13>& own,
               const std::map<int, std::vector<Gtin13>>& listed, std::map<int, Inspection>& pages) {
    const auto is_of_kind = [&](const Gtin13& gtin) { return kind_of(gtin.digits()) == kind; };
    if (std::none_of(own.begin(), own.end(), is_of_kind)) {
        return;
    }
    for (const auto& [page, gtins] : listed) {
        if (std::any_of(gtins.begin(), gtins.end(), [&](const Gtin13& gtin) {
                return is_of_kind(gtin) && std::find(own.begin(), own.end(), gtin) != own.end();
            })) {
            for (const Gtin13& gtin : gtins) {
                pages[page].numbers_shown.insert(pages[page].numbers_shown.end(), is_of_kind(gtin) ? 1 : 0,
                                                 {gtin});
            }
            return;
        }
    }
    // A second number tells a list from an imprint.
    std::set<std::uint64_t> others;
    for (const auto& [page, gtins] : listed) {
        if (others.size() < 2 && std::any_of(gtins.begin(), gtins.end(), is_of_kind)) {
            for (const NumberInText& shown : first_numbers_shown(pdf, name, page, kind)) {
                pages[page].numbers_shown.push_back({shown.line.gtin});
                others.insert(shown.line.gtin.to_integer());
            }
        }
    }
}

}  // namespace

bool may_have_imprint(int page, int pages) {
    return page <= first_pages || page > pages - last_pages;
}

void list_text(const OpenPdf& pdf, const std::vector<int>& pages,
               const std::function<void(int, const std::vector<TextLine>&)>& take) {
    constexpr double dpi = 720;
    std::vector<QPDFObjectHandle> objects;
    objects.reserve(pages.size());
    for (const int number : pages) {
        objects.push_back(pdf.pages[static_cast<std::size_t>(number - 1)]);
    }
    pdf.ghostscript.run(Extract(pdf.document, objects, View::printed, pdf.ghostscript.options()).bytes(),
                        {"-sDEVICE=txtwrite", "-dTextFormat=0", "-dUseFastColor", fmt::format("-r{}", dpi),
                         "-sOutputFile=%d.txt"});
    for (std::size_t index = 0; index < pages.size(); ++index) {
        const std::filesystem::path file = pdf.ghostscript.folder() / fmt::format("{}.txt", index + 1);
        const std::string listing =
            std::filesystem::exists(file) ? read_file(file, limits::page_content_bytes, "a page's text") : "";
        take(pages[index], lines_listed(listing, mm_per_inch / dpi, mm_per_point));
    }
}

void read_imprint(const OpenPdf& pdf, const std::string& name, std::map<int, Inspection>& pages) {
    std::vector<Gtin13> own;
    for (const auto& [number, page] : pages) {
        for (const InspectedSymbol& symbol : page.symbols) {
            if (has_imprint(symbol.site.gtin)) {
                own.push_back(symbol.site.gtin);
            }
        }
    }
    const int count = static_cast<int>(pdf.pages.size());
    std::vector<int> others;
    for (int number = 1; number <= count; ++number) {
        if (may_have_imprint(number, count) &&
            (!pages.contains(number) || pages.at(number).symbols.empty())) {
            others.push_back(number);
        }
    }
    if (own.empty() || others.empty()) {
        return;
    }
    std::map<int, std::vector<Gtin13>> listed;
    list_text(pdf, others, [&](int page, const std::vector<TextLine>& lines) {
        for (const Citation& citation : publications_in(lines, own)) {
            listed[page].push_back(citation.gtin);
        }
    });
    for (const Kind kind : {Kind::ismn, Kind::isbn}) {
        read_kind(pdf, name, kind, own, listed, pages);
    }
}

}  // namespace barline::detail::inline preflight

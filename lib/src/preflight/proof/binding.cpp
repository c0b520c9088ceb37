#include "preflight/proof/binding.hpp"

#include <list>

#include "pdf/document.hpp"
#include "pdf/objects.hpp"
#include "pdf/page.hpp"
#include "preflight/proof/proof_sheet.hpp"
#include "support/refusal.hpp"
#include "system/input.hpp"

namespace barline {

using namespace detail;

namespace {

const char* const entries_key = "/BarlineEntries";
const char* const proof_title = "Barcode proof";

Object object_of(const ProofEntry& each) {
    Object object = Object::parse(fmt::format("<< /Cells [] /Passed {} /Compared {} /Pages {} >>",
                                              each.passed, each.compared, each.pages));
    for (const std::string& cell : each.cells) {
        object.getKey("/Cells").appendItem(Object::newString(cell));
    }
    return object;
}

ProofEntry entry_in(const Object& object) {
    ProofEntry each{{},
                    entry(object, "/Passed").unparse() == "true",
                    entry(object, "/Compared").unparse() == "true",
                    static_cast<std::size_t>(parse_whole(entry(object, "/Pages").unparse()).value_or(0))};
    std::vector<Object> cells = items_of(entry(object, "/Cells"));
    for (std::size_t index = 0; index < std::min(cells.size(), each.cells.size()); ++index) {
        const std::string bytes = cells[index].isString() ? cells[index].getStringValue() : "";
        each.cells[index] = is_utf8(bytes) ? bytes : shown(bytes);
    }
    return each;
}

}  // namespace

std::string detail::bound(const std::string& drawn, const std::vector<Object>& more,
                          const std::vector<ProofEntry>& entries) {
    QPDF document;
    document.processMemoryFile("Cairo's pages", drawn.data(), drawn.size());
    for (const Object& page : more) {
        document.addPage(page, false);
    }
    Object kept = Object::newArray();
    for (const ProofEntry& each : entries) {
        kept.appendItem(object_of(each));
    }
    document.getRoot().replaceKey(entries_key, kept);
    set_title(document, proof_title);
    return pdf_bytes(document, [](QPDFWriter&) {});
}

bool is_proof(const std::filesystem::path& file) {
    const Result<bool> titled = as_result([&] {
        const std::string bytes = read_file(file, limits::cover_bytes, "a proof");
        QPDF document;
        open_pdf(document, bytes, file.string());
        Object title = entry(entry(document.getTrailer(), "/Info"), "/Title");
        return title.isString() && title.getUTF8Value() == proof_title;
    });
    return titled && *titled;
}

Result<std::string> join_proofs(std::span<const std::string> proofs) {
    return as_result([&] {
        return reading_pdf("A proof", [&] {
            std::list<QPDF> documents;  // which qpdf reads only when it writes the whole
            std::vector<ProofEntry> entries;
            std::vector<Object> pages;
            for (const std::string& bytes : proofs) {
                const std::vector<Object> own = open_pdf(documents.emplace_back(), bytes, "A proof");
                std::size_t after_table = 0;
                for (const Object& object : items_of(entry(documents.back().getRoot(), entries_key))) {
                    after_table += entries.emplace_back(entry_in(object)).pages;
                }
                if (after_table == 0 || after_table >= own.size()) {
                    refuse(Code::file_format,
                           "One of the files is no proof by this Barline. Verify its cover again.");
                }
                pages.insert(pages.end(), own.end() - static_cast<std::ptrdiff_t>(after_table), own.end());
            }
            SystemFont font;
            return bound(draw_sheets([&](cairo_t* context) { draw_summary(context, font, entries); }), pages,
                         entries);
        });
    });
}

}  // namespace barline

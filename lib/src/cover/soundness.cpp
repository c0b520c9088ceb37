#include "cover/soundness.hpp"

#include <algorithm>
#include <set>

#include "pdf/page.hpp"

namespace barline::detail::inline cover {
namespace {

bool mentions_any(const std::string& message, std::initializer_list<const char*> phrases) {
    return std::any_of(phrases.begin(), phrases.end(),
                       [&](const char* phrase) { return message.find(phrase) != std::string::npos; });
}

bool refers_to_missing_object(QPDF& document) {
    bool missing = false;
    for_each_container(document.getTrailer(), [&](const Object& container) {
        replace_members(container, [&](Object value) {
            missing = missing || (value.isIndirect() && value.isNull());
            return std::nullopt;
        });
    });
    return missing;
}

}  // namespace

void require_changeable(QPDF& document, std::string_view name) {
    if (document.isEncrypted() && !document.allowModifyOther()) {
        refuse(Code::encrypted, "{} is protected against changes. Export it again without security settings.",
               shown(name));
    }
}

std::optional<Diagnostic> require_whole(QPDF& document, std::string_view name) {
    std::optional<Diagnostic> mended;
    for (const QPDFExc& flaw : document.getWarnings()) {
        const std::string& cause = flaw.getMessageDetail();
        if (mentions_any(cause,
                         {"object has offset 0", "reported number of objects", "has duplicated key"})) {
            continue;  // common, and no damage
        }
        // Only the means of finding an object or a stream's end, which the objects themselves make good.
        const bool mendable = !mentions_any(cause, {"unable to", "not found in file"}) &&
                              mentions_any(cause, {"file is damaged", "xref", "cross-reference",
                                                   "stream keyword", "stream length", "/Length",
                                                   "expected endstream", "expected endobj", " obj"});
        if (!mendable || (mentions_any(cause, {"reconstruct"}) && refers_to_missing_object(document))) {
            refuse_broken_pdf(name, mendable ? "it is damaged, and a part is missing" : cause);
        }
        if (!mended) {
            mended = diagnostic(
                Code::file_format,
                "{} was damaged ({}), and is mended as a viewer would mend it. Look at the result, "
                "or export it again.",
                shown(name), shown(cause));
        }
    }
    return mended;
}

void forget_editors_copy(QPDF& document, Object page) {
    const auto streams_of = [](const Object& holder) {
        std::set<QPDFObjGen> streams;
        for_each_container(entry(holder, "/PieceInfo"), [&](const Object& container) {
            for (auto& [key, value] : members_of(container)) {
                if (value.isStream()) {
                    streams.insert(value.getObjGen());
                }
            }
        });
        return streams;
    };
    // Illustrator keeps one copy of all its artboards, and each page refers to it.
    const std::set<QPDFObjGen> own = streams_of(page);
    for (Object other : own.empty() ? std::vector<Object>() : document.getAllPages()) {
        const std::set<QPDFObjGen> others = streams_of(other);
        if (std::find_first_of(others.begin(), others.end(), own.begin(), own.end()) != others.end()) {
            other.removeKey("/PieceInfo");
        }
    }
    page.removeKey("/PieceInfo");
    page.removeKey("/Thumb");
    document.getTrailer().removeKey("/AdditionalStreams");  // LibreOffice's "hybrid PDF"
}

void warn_of_claims(QPDF& document, const Options& options, std::vector<Diagnostic>& warnings) {
    const Object root = document.getRoot();
    if (options.pdfx) {
        warnings.push_back(
            diagnostic({Code::approximated, "pdfx"},
                       "--pdfx holds for the artwork alone; the cover keeps its own standard and "
                       "output intent. Export the cover as PDF/X first."));
    }
    if (!entry(entry(root, "/AcroForm"), "/SigFlags").isNull()) {
        warnings.push_back(diagnostic(Code::file_format,
                                      "A digital signature on the cover no longer holds. Sign it again."));
    }
}

}  // namespace barline::detail::inline cover

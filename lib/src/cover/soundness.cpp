#include "cover/soundness.hpp"

#include <algorithm>

#include "pdf/page.hpp"
#include "support/doubts.hpp"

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

void warn_of_claims(QPDF& document, const Options& options, std::vector<Diagnostic>& warnings) {
    const Object root = document.getRoot();
    const std::string metadata = small_stream_data(entry(root, "/Metadata"));
    const bool pdfx = !entry(entry(document.getTrailer(), "/Info"), "/GTS_PDFXVersion").isNull() ||
                      mentions_any(metadata, {"GTS_PDFXVersion"});
    const bool pdfa = mentions_any(metadata, {"pdfaid:part"});
    const std::vector<Object> intents = items_of(entry(root, "/OutputIntents"));
    const std::string channels =
        intents.empty() ? "" : entry(entry(intents.front(), "/DestOutputProfile"), "/N").unparse();
    const auto is_rgb = [](const Ink& ink) { return ink.model() == Ink::Model::rgb; };
    const Ink background = options.background.value_or(options.ink);
    if ((pdfx || pdfa) && channels != "3" && (is_rgb(options.ink) || is_rgb(background))) {
        warnings.push_back(
            doubt(Code::conformance,
                  "The cover claims {}, and no longer meets it with RGB artwork. Use black or a spot ink.",
                  pdfx ? "PDF/X" : "PDF/A"));
    } else if (((pdfa && channels != "4") || (pdfx && channels == "3")) &&
               !(is_rgb(options.ink) && is_rgb(background))) {
        warnings.push_back(diagnostic(
            Code::conformance,
            "The cover claims {} without a CMYK output intent, and no longer meets it with the artwork's "
            "process ink. For the press that does no harm; otherwise export it with a CMYK intent.",
            pdfa ? "PDF/A" : "PDF/X"));
    } else if (channels == "1" && !(is_rgb(options.ink) && is_rgb(background))) {
        warnings.push_back(diagnostic(
            Code::conformance,
            "The cover's output intent is grey, and the artwork is in CMYK or a spot ink, which a preflight "
            "may "
            "report. Black is still on one plate. To meet the intent, export the cover with a CMYK one."));
    }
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

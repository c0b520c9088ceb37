#include <barline/mend.hpp>

#include <fmt/ranges.h>

#include "front/modules.hpp"
#include "front/outputs.hpp"
#include "front/progress.hpp"
#include "press/symbols.hpp"
#include "support/path.hpp"
#include "support/setting.hpp"
#include "system/signals.hpp"

namespace barline::cli {
namespace {

using detail::shown;

std::vector<OptionInfo> among(std::span<const OptionInfo> table,
                              std::initializer_list<std::string_view> names) {
    std::vector<OptionInfo> chosen;
    std::copy_if(table.begin(), table.end(), std::back_inserter(chosen), [&](const OptionInfo& option) {
        return std::find(names.begin(), names.end(), option.name) != names.end();
    });
    return chosen;
}

std::vector<OptionInfo> mend_checks() {
    return among(verify_table(), {"expect", "page", "trim", "ignore-plate", "time-limit"});
}

/// The old symbol says the rest.
std::vector<OptionInfo> mend_artwork() {
    std::vector<OptionInfo> flags =
        among(option_table(), {"size", "height", "bwr", "dpi", "ink", "overprint", "caption-size",
                               "no-caption", "no-marker", "font", "preset"});
    for (OptionInfo& flag : flags) {
        flag.help = flag.name == "size"     ? "80% to 200%, SC0 to SC9, or X as a length (default: as it was)"
                    : flag.name == "height" ? "Height of the data bars (default: as it was)"
                                            : flag.help;
    }
    return flags;
}

std::vector<std::string> cured_codes(const MendedSymbol& symbol) {
    std::vector<std::string> codes;
    const std::vector<Finding>& left = symbol.after.findings;
    for (const Finding& finding : symbol.before.findings) {
        const bool stays = std::any_of(left.begin(), left.end(), [&](const Finding& other) {
            return other.code == finding.code && other.severity == finding.severity;
        });
        if (!stays && std::find(codes.begin(), codes.end(), name(finding.code)) == codes.end()) {
            codes.emplace_back(name(finding.code));
        }
    }
    return codes;
}

std::vector<Diagnostic> warnings_of(const MendedCover& mended, const MendedSymbol& symbol) {
    std::vector<Diagnostic> warnings =
        &symbol == mended.symbols.data() ? mended.warnings : std::vector<Diagnostic>();
    if (symbol.artwork) {
        warnings.insert(warnings.end(), symbol.artwork->warnings.begin(), symbol.artwork->warnings.end());
    }
    return warnings;
}

Json mended_json(const std::string& file, const std::string& path, const MendedCover& mended,
                 const MendedSymbol& symbol, const OptionNames& names) {
    Json object = symbol_json(file, symbol.after, names);
    object.update(Json{{"path", path.empty() ? Json() : Json(path)},
                       {"mended", symbol.artwork.has_value()},
                       {"cured", cured_codes(symbol)},
                       {"warnings", json_of(warnings_of(mended, symbol), names)},
                       {"before", symbol_json(file, symbol.before, names)}});
    return object;
}

std::string outcome_of(const MendedSymbol& symbol) {
    const Symbol& after = symbol.after;
    const std::string which = fmt::format("page {}: {}{}", after.page, after.gtin.digits(),
                                          after.addon.empty() ? "" : '+' + after.addon);
    if (!symbol.artwork) {
        return which + " needs nothing, and is left as it is";
    }
    const std::vector<std::string> cured = cured_codes(symbol);
    return fmt::format(
        "{} is redrawn {}, and passes; it was at {} %, and is now {}", which,
        cured.empty() ? "as the options ask" : fmt::format("to cure {}", fmt::join(cured, ", ")),
        detail::decimal(symbol.before.magnification.value_or(0), 1), describe(*symbol.artwork));
}

std::string proof_of(const MendedCover& mended, const std::string& file) {
    std::vector<Verification> pages;
    for (const MendedSymbol& symbol : mended.symbols) {
        pages.push_back({file + (symbol.artwork ? " before mending" : ", left as it is"), {symbol.before}});
        if (symbol.artwork) {
            pages.push_back({file + " after mending", {symbol.after}});
        }
    }
    return proof(pages).value();
}

void run_mend(const Arguments& arguments, Console& console) {
    const Options options = arguments.artwork_options();
    VerifyOptions checks = make_verify_options(arguments.settings(mend_checks())).value();
    const std::string& cover = arguments.operands.front();
    const std::string path = only_pdf_output(arguments, console);
    const std::optional<std::string> proof_path = arguments.value("report");
    if (proof_path) {
        format_for(*proof_path, Format::pdf);
        require_stdout_free(*proof_path, console);
        require_different_files(cover, *proof_path);
        if (std::filesystem::absolute(detail::path_of(*proof_path)).lexically_normal() ==
            std::filesystem::absolute(detail::path_of(path)).lexically_normal()) {
            detail::refuse(Code::usage, "--report names the same file as -o. Choose another.");
        }
    }
    checks.for_proof = proof_path.has_value();
    checks.stop = &console.stop();
    Progress progress(console);
    checks.progress = [&](int done, int pages) {
        progress.show(static_cast<std::size_t>(done), static_cast<std::size_t>(pages));
    };
    const detail::HoldInterrupts hold;  // so that Ghostscript is stopped and its folder removed
    const MendedCover mended = mend(detail::path_of(cover), checks, options).value();
    const std::string file = console.name_of(cover);
    const std::string report = proof_path ? proof_of(mended, file) : "";
    std::vector<FileContent> files{{detail::path_of(path), mended.bytes}};
    if (proof_path) {
        files.push_back({detail::path_of(*proof_path), report});
    }
    write_outputs(files);
    for (const MendedSymbol& symbol : mended.symbols) {
        const std::string place = fmt::format("{}: page {}: ", shown(path), symbol.after.page);
        announce(console, path, outcome_of(symbol),
                 is_stdout(path) || (proof_path && is_stdout(*proof_path)));
        for (const Diagnostic& warning : warnings_of(mended, symbol)) {
            console.warn(warning, place);
        }
        report_findings(symbol.after.findings, place, console);
        if (console.wants_json()) {
            console.write_json(mended_json(file, path, mended, symbol, console.names()));
        }
    }
}

}  // namespace

Json mend_for_pipe(const Request& request, const Asker& asker,
                   const std::function<void(const std::string&)>& deliver) {
    std::vector<Setting> of_checks;
    std::vector<Setting> of_artwork;
    for (const Setting& setting : request.options) {
        const std::string name = detail::replaced(setting.name, "_", "-");
        if (!detail::has_option(mend_checks(), name) && !detail::has_option(mend_artwork(), name)) {
            detail::refuse(Code::usage, "\"{}\" is not an option of mend. barline mend --help lists them.",
                           shown(setting.name));
        }
        (detail::has_option(mend_checks(), name) ? of_checks : of_artwork).push_back(setting);
    }
    if (!request.number.empty()) {
        of_checks.push_back({"expect", request.number});
    }
    VerifyOptions checks = make_verify_options(of_checks).value();
    checks.stop = &detail::interrupted();
    const std::string& cover = request.cover.value();
    const MendedCover mended = mend(detail::path_of(cover), checks, make_options(of_artwork).value()).value();
    deliver(mended.bytes);
    Json symbols = Json::array();
    for (const MendedSymbol& symbol : mended.symbols) {
        symbols.push_back(mended_json(cover, request.output.value_or(""), mended, symbol, asker.names));
    }
    return {{"id", asker.id}, {"ok", true}, {"symbols", std::move(symbols)}};
}

Command mend_command() {
    return {.name = "mend",
            .summary = "Redraw a PDF's faulty barcode where it stands",
            .operands = "COVER.pdf -o OUT.pdf",
            .least_operands = 1,
            .most_operands = 1,
            .required_flags = {"output"},
            .groups = {{"Output",
                        {{"output", "FILE", "The PDF to write, which may be the cover itself"},
                         {"report", "FILE", "Also write a PDF proof, with each symbol before and after"},
                         json_flag}},
                       {"Checks", mend_checks()},
                       {"Artwork", mend_artwork()}},
            .examples = {"barline mend cover.pdf --bwr 20um -o press.pdf",
                         "barline mend cover.pdf --expect 979-0-2600-0043-8 --report proof.pdf -o press.pdf"},
            .run = run_mend};
}

}  // namespace barline::cli

#include <barline/preflight.hpp>

#include "front/command.hpp"
#include "front/outputs.hpp"
#include "front/progress.hpp"
#include "press/symbols.hpp"
#include "support/path.hpp"
#include "support/refusal.hpp"
#include "system/signals.hpp"

namespace barline::cli {
namespace {

using detail::decimal;
using detail::rounded;
using detail::shown;

Json line_json(const std::string& file, const NumberLine& line, const OptionNames& names) {
    Json object = no_symbol_json(file, line.findings, names);
    object.update(Json{{"page", line.page},
                       {"ok", true},
                       {"gtin", line.gtin.digits()},
                       {"text", line.text},
                       {"type_size_pt", rounded(line.size_pt, 1)}});
    return object;
}

/// "page 1", and where the page has several symbols, which one and where.
std::string place_of(const Symbol& symbol, const std::vector<Symbol>& all) {
    const auto on_its_page = [&](const Symbol& other) { return other.page == symbol.page; };
    const auto count = std::count_if(all.begin(), all.end(), on_its_page);
    if (count == 1) {
        return fmt::format("page {}", symbol.page);
    }
    const Rect& frame = symbol.frame;
    return fmt::format("page {}, symbol {} of {} ({:.0f} % across, {:.0f} % down)", symbol.page,
                       std::count_if(all.data(), &symbol + 1, on_its_page), count,
                       100 * (frame.x + frame.width / 2), 100 * (frame.y + frame.height / 2));
}

void report(const Verification& verification, Console& console, bool stdout_taken) {
    const std::string& file = verification.file;
    for (const Symbol& symbol : verification.symbols) {
        const std::string place = place_of(symbol, verification.symbols);
        announce(console, file, fmt::format("{}: {}", place, describe(symbol)), stdout_taken);
        report_findings(symbol.findings, fmt::format("{}: {}: ", shown(file), place), console);
        if (console.wants_json()) {
            console.write_json(symbol_json(file, symbol, console.names()));
        }
    }
    const std::vector<NumberLine> lines = lines_of(verification);
    for (const NumberLine& line : lines) {
        announce(console, file,
                 fmt::format("page {}: {} passed, as text in {} pt: {}", line.page, line.gtin.digits(),
                             decimal(line.size_pt, 1), shown(line.text)),
                 stdout_taken);
        report_findings(line.findings, fmt::format("{}: page {}: ", shown(file), line.page), console);
        if (console.wants_json()) {
            console.write_json(line_json(file, line, console.names()));
        }
    }
    report_findings(verification.findings, shown(file) + ": ", console);
    if (console.wants_json() && !verification.findings.empty()) {
        console.write_json(no_symbol_json(file, verification.findings, console.names()));
    }
}

void run_verify(const Arguments& arguments, Console& console) {
    VerifyOptions options = make_verify_options(arguments.settings(verify_table())).value();
    options.for_proof = arguments.value("report").has_value();
    options.stop = &console.stop();
    Progress progress(console);
    options.progress = [&](int done, int pages) {
        progress.show(static_cast<std::size_t>(done), static_cast<std::size_t>(pages));
    };
    const std::optional<std::string> proof_path = arguments.value("report");
    if (proof_path) {
        format_for(*proof_path, Format::pdf);
        require_stdout_free(*proof_path, console);
        for (const std::string& file : arguments.operands) {
            require_different_files(file, *proof_path);
        }
    }
    const detail::HoldInterrupts hold;  // so that Ghostscript is stopped and its folder removed
    std::vector<Verification> verifications;
    for (const std::string& file : arguments.operands) {
        const Result<Verification> verification = verify(detail::path_of(file), options);
        if (verification) {
            verifications.emplace_back(*verification).file = console.name_of(file);
            report(verifications.back(), console, proof_path && is_stdout(*proof_path));
        } else {
            const Diagnostic& error = verification.error();
            verifications.push_back(
                {console.name_of(file), {}, {{error.code, Severity::error, error.message}}});
            console.fail(error);
            if (console.wants_json()) {
                Json object = no_symbol_json(file, verifications.back().findings, console.names());
                object["error"] = json_of(error, console.names());
                console.write_json(object);
            }
        }
        Console::flush();
        if (console.stop()) {
            return;
        }
    }
    if (proof_path) {
        write_outputs({{detail::path_of(*proof_path), proof(verifications).value()}});
    }
}

}  // namespace

Command verify_command() {
    return {
        .name = "verify",
        .summary = "Find and measure the barcodes in PDF, EPS, PNG, TIFF or JPEG files",
        .operands = "FILE...",
        .least_operands = 1,
        .most_operands = any_number,
        .groups = {{"Checks", {verify_table().begin(), verify_table().end()}},
                   {"Output",
                    {{"report", "FILE", "Also write a PDF proof, with a page for each symbol"}, json_flag}}},
        .examples = {"barline verify press.pdf --expect 979-0-2600-0043-8 --report proof.pdf",
                     "barline verify scan.png --dpi 600 --json"},
        .run = run_verify};
}

}  // namespace barline::cli

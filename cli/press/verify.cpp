#include <barline/preflight.hpp>

#include <fmt/ranges.h>

#include "front/command.hpp"
#include "front/outputs.hpp"
#include "front/progress.hpp"
#include "support/path.hpp"
#include "support/refusal.hpp"
#include "system/signals.hpp"

namespace barline::cli {
namespace {

using detail::decimal;
using detail::rounded;
using detail::shown;

Json figure(std::optional<double> value, int places) {
    return value ? Json(rounded(*value, places)) : Json();
}

Json findings_json(const std::vector<Finding>& findings, const OptionNames& names) {
    Json list = Json::array();
    for (const Finding& finding : findings) {
        Json object{{"code", nullptr},
                    {"severity", finding.severity == Severity::error ? "error" : "warning"}};
        object.update(json_of(Diagnostic{finding.code, finding.message}, names));
        list.push_back(std::move(object));
    }
    return list;
}

Json symbol_json(const std::string& file, const Symbol& symbol, const OptionNames& names) {
    const auto if_measured = [&](double value) {
        return symbol.measured ? std::optional(value) : std::nullopt;
    };
    return {{"file", file},
            {"page", symbol.page},
            {"ok", symbol.ok()},
            {"gtin", symbol.gtin.digits()},
            {"addon", symbol.addon.empty() ? Json() : Json(symbol.addon)},
            {"rotation", static_cast<int>(symbol.rotation)},
            {"frame", json_of(symbol.frame)},
            {"module_mm", figure(symbol.module_mm, 5)},
            {"magnification", figure(symbol.magnification, 2)},
            {"bar_height_mm", figure(symbol.bar_height_mm, 2)},
            {"quiet_left", figure(if_measured(symbol.quiet_left), 1)},
            {"quiet_right", figure(if_measured(symbol.quiet_right), 1)},
            {"quiet_after_addon", figure(symbol.quiet_after_addon, 1)},
            {"bar_gain_mm", figure(symbol.bar_gain_mm, 4)},
            {"decodability", figure(if_measured(symbol.decodability), 3)},
            {"contrast", figure(symbol.contrast, 2)},
            {"modulation", figure(if_measured(symbol.modulation), 2)},
            {"defects", figure(if_measured(symbol.defects), 2)},
            {"inks", symbol.inks},
            {"dpi", figure(symbol.dpi, 0)},
            {"trim_distance_mm", figure(symbol.trim_distance_mm, 1)},
            {"grade", figure(if_measured(symbol.grade), 1)},
            {"grade_letter", symbol.measured ? Json(std::string(1, symbol.grade_letter())) : Json()},
            {"slant_degrees", figure(symbol.slant_degrees, 1)},
            {"lettering", symbol.lettering_read ? "read" : "not-read"},
            {"caption", symbol.caption_read ? "read" : "not-read"},
            {"trim_from", symbol.trim_from ? Json(name(*symbol.trim_from)) : Json()},
            {"findings", findings_json(symbol.findings, names)}};
}

/// For a file without a symbol: the same keys, so that a reader of them need not tell the two apart.
Json no_symbol_json(const std::string& file, const std::vector<Finding>& findings, const OptionNames& names) {
    Json object = symbol_json(file, {Gtin13::with_check_digit("000000000000").value()}, names);
    for (Json& value : object) {
        value = nullptr;
    }
    object.update(Json{{"file", file},
                       {"ok", false},
                       {"inks", Json::array()},
                       {"findings", findings_json(findings, names)}});
    return object;
}

Json line_json(const std::string& file, const NumberLine& line, const OptionNames& names) {
    Json object = no_symbol_json(file, line.findings, names);
    object.update(Json{{"page", line.page},
                       {"ok", true},
                       {"gtin", line.gtin.digits()},
                       {"text", line.text},
                       {"type_size_pt", rounded(line.size_pt, 1)}});
    return object;
}

std::string describe(const Symbol& symbol) {
    const std::string size =
        symbol.module_mm
            ? fmt::format("X {} mm ({} %), bars {} mm high, bar gain {} um", decimal(*symbol.module_mm, 4),
                          decimal(symbol.magnification.value(), 1), decimal(symbol.bar_height_mm.value(), 1),
                          decimal(symbol.bar_gain_mm.value() * 1000, 0))
            : "size unknown (give --dpi for an image that records no resolution)";
    const std::string figures =
        symbol.measured
            ? fmt::format("{}\n  quiet zones {}X and {}X, decodability {:.2f}, ", size,
                          decimal(symbol.quiet_left, 1), decimal(symbol.quiet_right, 1), symbol.decodability)
            : "the bars could not be measured; ";
    return fmt::format(
        "{}{} {}\n  {}contrast in red light {:.0f} %\n  inks: {}{}\n  digits {}, caption {}",
        symbol.gtin.digits(), symbol.addon.empty() ? "" : '+' + symbol.addon,
        symbol.ok() ? fmt::format("passed, estimated grade {:.1f} ({})", symbol.grade, symbol.grade_letter())
                    : "FAILED",
        figures, symbol.contrast * 100,
        symbol.inks.empty() ? "none" : shown(fmt::format("{}", fmt::join(symbol.inks, ", "))),
        symbol.trim_distance_mm ? "; " + decimal(*symbol.trim_distance_mm, 1) + " mm from the " +
                                      (symbol.trim_from == TrimSource::marks ? "crop marks' trim" : "trim")
                                : "",
        symbol.lettering_read ? "read" : "not read", symbol.caption_read ? "read" : "not read");
}

void report_findings(const std::vector<Finding>& findings, const std::string& place, Console& console) {
    for (const Finding& finding : findings) {
        if (finding.severity == Severity::error) {
            console.fail({finding.code, finding.message}, place);
        } else {
            console.warn({finding.code, finding.message}, place);
        }
    }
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

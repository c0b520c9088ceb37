#include "preflight/proof/summary.hpp"

#include <fmt/chrono.h>

#include <algorithm>

#include "number/kinds.hpp"
#include "preflight/judging/findings.hpp"
#include "preflight/proof/proof_sheet.hpp"
#include "support/host.hpp"
#include "support/text.hpp"

namespace barline::detail::inline preflight {
namespace {

constexpr double table_size = 2.6;
constexpr double table_leading = 3.5;
constexpr double gutter = 2;
constexpr std::size_t most_lines = 8;  // of a cell: an imposed sheet has dozens of symbols

struct Column {
    const char* heading;
    double width;
};
constexpr std::array<Column, 6> columns{
    {{"File", 36}, {"Title", 36}, {"Expected", 32}, {"Found", 32}, {"Verdict", 30}, {"Page", 8}}};
constexpr std::size_t verdict_column = 4;

/// With the number of its first page, counted from the end of the table.
using PagedEntry = std::pair<ProofEntry, std::size_t>;

void add_line(std::string& cell, const std::string& line) {
    const std::vector<std::string_view> lines = split(cell, '\n');
    if (std::find(lines.begin(), lines.end(), line) == lines.end()) {
        cell.append(cell.empty() ? "" : "\n").append(line);
    }
}

void add_number(std::string& cell, const Gtin13& gtin, const std::string& addon) {
    add_line(cell, as_own_kind(gtin).hyphenated() + (addon.empty() ? "" : " +" + addon));
}

}  // namespace

ProofEntry entry_of(const ProofJob& job, std::size_t pages) {
    const Verification& verification = job.verification;
    ProofEntry entry{{shown(verification.file), shown(job.title)}, true, !job.expected.empty(), pages};
    auto& [file, title, expected, found, verdict, unused] = entry.cells;
    for (const Number& number : job.expected) {
        const std::optional<Addon> addon = number.addon();
        add_number(expected, number.gtin(), addon ? addon->digits() : "");
    }
    for (const Symbol& symbol : verification.symbols) {
        add_number(found, symbol.gtin, symbol.addon);
    }
    for (const NumberLine& line : verification.lines) {
        add_number(found, line.gtin, "");
    }
    const std::vector<Finding> findings = findings_of(verification);
    entry.passed = is_passed(findings);
    verdict = !entry.passed ? "FAILED" : entry.compared ? "PASSED" : "PASSED\nnot compared";
    for (const Finding& finding : findings) {
        if (finding.doubt == Doubt::accepted) {
            add_line(verdict, std::string("accepted: ") + name(finding.code));
        } else if (entry.passed || finding.severity == Severity::error) {
            add_line(verdict, std::string(entry.passed ? "warning: " : "") + name(finding.code));
        }
    }
    if (!job.before.empty()) {
        add_line(verdict, "after mending");
    }
    expected = expected.empty() ? "none" : expected;
    found = found.empty() ? "none" : found;
    return entry;
}

namespace {

/// Draws the table, or only counts its pages.
class Summary {
public:
    Summary(cairo_t* context, SystemFont& font, bool draws) : sheet_(context, font), draws_(draws) {}

    std::size_t run(const std::vector<PagedEntry>& entries, std::size_t own_pages) {
        const auto failed = std::count_if(entries.begin(), entries.end(),
                                          [](const PagedEntry& entry) { return !entry.first.passed; });
        write("Barcode proof", type_area.left, black, 2 * type_size);
        sheet_.y += 1.5 * leading;
        write(fmt::format("Made on {:%Y-%m-%d} (UTC). {} file{}: {} passed, {} failed.",
                          fmt::gmtime(static_cast<std::time_t>(document_time())), entries.size(),
                          entries.size() == 1 ? "" : "s", std::ssize(entries) - failed, failed),
              type_area.left, black, type_size);
        sheet_.y += 2 * leading;
        headings();
        for (auto [entry, page] : entries) {
            entry.cells.back() = std::to_string(own_pages + page);
            row(entry);
        }
        end_page();
        return pages_;
    }

private:
    void write(std::string_view words, double x, Colour colour, double size = table_size) const {
        if (draws_) {
            sheet_.text(words, x, colour, size);
        }
    }

    void end_page() {
        if (draws_) {
            cairo_show_page(sheet_.context);
        }
        ++pages_;
        sheet_.y = type_area.top + leading;
    }

    void rule() {
        const double y = sheet_.y - 0.55 * table_leading;
        if (draws_) {
            sheet_.frame({type_area.left, y, type_area.right, y}, grey, 0.1);
        }
        sheet_.y += table_leading / 2;
    }

    void headings() {
        double x = type_area.left;
        for (const Column& column : columns) {
            write(column.heading, x, grey);
            x += column.width;
        }
        sheet_.y += table_leading;
        rule();
    }

    std::vector<std::string> broken(const std::string& cell, double width) const {
        std::vector<std::string> all;
        for (const std::string_view part : split(cell, '\n')) {
            const std::vector<std::string> lines = sheet_.lines(part, table_size, width - gutter);
            all.insert(all.end(), lines.begin(), lines.end());
        }
        if (all.size() > most_lines) {
            all.resize(most_lines);
            all.back() = "...";
        }
        return all;
    }

    void row(const ProofEntry& entry) {
        std::array<std::vector<std::string>, columns.size()> cells;
        std::size_t lines = 1;
        for (std::size_t index = 0; index < columns.size(); ++index) {
            cells[index] =
                broken(entry.cells[index], columns[index].width + (index > verdict_column ? gutter : 0));
            lines = std::max(lines, cells[index].size());
        }
        if (sheet_.y + static_cast<double>(lines) * table_leading > type_area.bottom) {
            end_page();
            headings();
        }
        for (std::size_t line = 0; line < lines; ++line, sheet_.y += table_leading) {
            double x = type_area.left;
            for (std::size_t index = 0; index < columns.size(); x += columns[index++].width) {
                if (line < cells[index].size()) {
                    write(cells[index][line], x,
                          index == verdict_column && line == 0 ? verdict_colour(entry.passed, entry.compared)
                                                               : black);
                }
            }
        }
        rule();
    }

    ProofSheet sheet_;
    bool draws_;
    std::size_t pages_ = 0;
};

}  // namespace

void draw_summary(cairo_t* context, SystemFont& font, const std::vector<ProofEntry>& in_order) {
    std::vector<PagedEntry> entries;
    for (std::size_t index = 0, page = 1; index < in_order.size(); page += in_order[index++].pages) {
        entries.emplace_back(in_order[index], page);
    }
    std::stable_partition(entries.begin(), entries.end(),
                          [](const PagedEntry& entry) { return !entry.first.passed; });
    Summary(context, font, true).run(entries, Summary(context, font, false).run(entries, 0));
}

}  // namespace barline::detail::inline preflight

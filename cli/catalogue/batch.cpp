#include <barline/batch.hpp>
#include <barline/limits.hpp>

#include <algorithm>
#include <map>

#include "catalogue/rows.hpp"
#include "front/progress.hpp"
#include "support/path.hpp"
#include "support/setting.hpp"
#include "system/signals.hpp"

namespace barline::cli {
namespace {

BatchOptions options_of(const Arguments& arguments, const Console& console) {
    BatchOptions options{.folder = detail::path_of(arguments.value("out-dir").value()),
                         .stop = &console.stop()};
    std::vector<Format> formats;
    for (const std::string& list : arguments.values("format")) {
        for (const std::string_view word : detail::split(list, ',')) {
            if (const Format format = format_named(word).value();
                std::find(formats.begin(), formats.end(), format) == formats.end()) {
                formats.push_back(format);
            }
        }
    }
    options.formats = formats.empty() ? options.formats : formats;
    options.name = arguments.value("name").value_or(options.name);
    if (const std::optional<std::string> jobs = arguments.value("jobs")) {
        options.jobs = detail::whole_option("jobs", *jobs, 1, limits::jobs);
    }
    return options;
}

/// Counts the files of each format and size, since an add-on widens some.
class Tally {
public:
    void add(Format format, const Rendering& rendering) {
        Entry& entry = entries_[{format, rendering.width_mm, rendering.height_mm}];
        if (entry.count++ == 0) {
            entry.description = describe(rendering);
        }
    }

    void print(const Console& console, const std::filesystem::path& folder) const {
        for (const auto& [key, entry] : entries_) {
            console.result(fmt::format("{}: {} {} file{}, {}", detail::shown(folder.string()), entry.count,
                                       name(std::get<0>(key)), entry.count == 1 ? "" : "s",
                                       entry.description));
        }
    }

private:
    struct Entry {
        std::size_t count = 0;
        std::string description;
    };
    std::map<std::tuple<Format, double, double>, Entry> entries_;
};

void run_batch(const Arguments& arguments, Console& console) {
    const Options options = arguments.artwork_options();
    const BatchOptions batch_options = options_of(arguments, console);
    const std::string& path = arguments.operands.front();
    const Catalogue catalogue = rows_to_do(path, arguments, options, console);
    const bool dry_run = arguments.is_on("dry-run");
    RowReport report(catalogue, console);
    if (detail::ascii_lower(detail::replaced(batch_options.name, " ", "")).find("{title}") !=
        std::string::npos) {
        report.require_titles(detail::advice("name", "{{title}} in --name"));
    }
    Tally tally;
    Progress progress(console);
    std::size_t count = 0;
    const detail::HoldInterrupts hold;
    const Result<> finished =
        (dry_run ? plan_batch : batch)(catalogue, batch_options, options, [&](const BatchRow& done) {
            Answer answer = answer_for(done.row);
            for (std::size_t i = 0; i < done.files.size(); ++i) {
                const auto& [name, rendering] = done.files[i];
                tally.add(batch_options.formats[i], rendering);
                if (console.wants_json()) {
                    answer.add_file((batch_options.folder / detail::path_of(name)).string(), rendering);
                } else {
                    answer.warn(rendering.warnings);
                }
            }
            report.add(done.row, answer);
            progress.show(++count, catalogue.size());
        });
    report.say_causes();  // of an interrupted batch too
    finished.value();
    report.summarise(dry_run ? "would be written" : "written");
    if (!dry_run) {
        tally.print(console, batch_options.folder);
    }
}

}  // namespace

Command batch_command() {
    return {
        .name = "batch",
        .summary = "Write a file for each number in a catalogue",
        .operands = "CATALOGUE --out-dir DIR",
        .least_operands = 1,
        .most_operands = 1,
        .required_flags = {"out-dir"},
        .groups = {{"Output",
                    {{"out-dir", "DIR", "The folder, which is created if need be"},
                     {"format", "LIST", "Any of pdf (default), svg, eps, png and tiff, such as pdf,png",
                      Lifetime::press, "Formats", "", "pdf", "",
                      "pdf=PDF|svg=SVG|eps=EPS|png=PNG|tiff=TIFF|pdf,svg,eps,png,tiff=All five"},
                     {"name", "TEMPLATE",
                      "Over {ismn} (default), {gtin}, {row} and any column, such as {title}", Lifetime::press,
                      "File names", "Over {ismn}, {gtin}, {row}, {title} and any column.", "{ismn}"},
                     {"dry-run", "", "Write nothing, and say what would become of each row", Lifetime::file,
                      "Write nothing"},
                     {"jobs", "N", "Threads (default: all cores)"},
                     json_flag}},
                   row_flags(),
                   artwork_flags()},
        .examples = {"barline batch catalogue.xlsx --out-dir barcodes --format pdf,png",
                     "barline batch list.csv --out-dir barcodes --name \"{gtin} {title}\" --bwr 20um"},
        .run = run_batch};
}

}  // namespace barline::cli

#include <barline/batch.hpp>
#include <barline/labels.hpp>
#include <barline/limits.hpp>

#include "catalogue/rows.hpp"
#include "front/outputs.hpp"
#include "front/progress.hpp"
#include "press/operands.hpp"
#include "support/path.hpp"
#include "support/setting.hpp"

namespace barline::cli {
namespace {

LabelLayout layout_in(const Arguments& arguments) {
    if (!arguments.value("sheet") && !arguments.value("roll")) {
        detail::refuse({Code::usage, "sheet"},
                       "--sheet is missing. Name the sheet, such as L7160, or give --roll with the "
                       "size of a roll's label.");
    }
    return make_label_layout(arguments.settings(label_layout_table())).value();
}

class Run {
public:
    Run(const Arguments& arguments, Console& console)
        : arguments_(arguments),
          console_(console),
          options_(arguments.artwork_options()),
          path_(only_pdf_output(arguments, console)),
          copies_(detail::whole_option("copies", arguments.value("copies").value_or("1"), 1, limits::copies)),
          layout_(layout_in(arguments)) {
        require_separate(files_named_by(arguments), {path_});
    }

    void for_number(const std::string& text) {
        if (arguments_.value("where")) {
            detail::refuse({Code::usage, "where"},
                           "--where needs a list, and {} is a number. Give a list in its place.",
                           detail::shown(text));
        }
        sheets_ = LabelSheets::start(layout_, options_).value();
        Answer answer = Answer::reading(text, options_);
        const int copies = add(answer, {}, [&] { return answer.own(options_); });
        if (!answer.error) {
            write();
        }
        console_.report(answer, "", {{"copies", copies}});
    }

    void for_catalogue(const std::string& path) {
        require_separate({path}, {path_});
        if (detail::is_template(arguments_.value("title").value_or(""))) {
            detail::refuse(
                {Code::usage, "title"},
                "--title is one line for all, and names no column. Leave out its braces, or give --titles.");
        }
        const Catalogue catalogue = rows_to_do(path, arguments_, options_, console_);
        const RowOptions options = RowOptions::make(catalogue, options_).value();
        LabelSheets& sheets = sheets_.emplace(LabelSheets::start(layout_, options.common()).value());
        // Rows are reported once the file is there, so that none is called done in vain.
        std::vector<std::pair<Answer, int>> outcomes;
        Progress progress(console_);
        for (std::size_t index = 0; index < catalogue.size(); ++index) {
            progress.step(index, catalogue.size());
            const Row row = catalogue.row(index);
            auto& [answer, copies] = outcomes.emplace_back(answer_for(row), 0);
            copies = add(answer, row, [&] {
                if (arguments_.is_on("titles")) {
                    catalogue.vouch_for(arguments_.value("title") ? "" : row.title).value();
                    catalogue.vouch_for(row.parsed.value().qualifier).value();
                }
                return options.of(row, index).value();
            });
            if (answer.error && answer.error->code == Code::limit) {
                detail::refuse(Code::limit, "Row {}: {}", row.row, *answer.error);
            }
        }
        if (sheets.label_count() > 0) {
            write();
        }
        RowReport report(catalogue, console_);
        if (arguments_.is_on("titles") && !arguments_.value("title")) {
            report.require_titles(detail::flag("titles"));
        }
        for (std::size_t index = 0; index < outcomes.size(); ++index) {
            report.add(catalogue.row(index), outcomes[index].first, {{"copies", outcomes[index].second}});
        }
        report.summarise("labelled");
        if (sheets.label_count() == 0) {
            console_.fail(sheets.pdf().error());
        }
    }

private:
    /// Returns how many labels were added.
    int add(Answer& answer, const Row& row, const std::function<Options()>& own_options) {
        LabelSheets& sheets = sheets_.value();
        const std::size_t before = sheets.label_count();
        attempt(answer, [&](const Number& number) {
            const bool titles = arguments_.is_on("titles");
            const Options options = own_options();
            const Label label{as_drawn(number, options).value(), row.addon,
                              copies_of(row).value().value_or(copies_),
                              arguments_.value("title").value_or(titles ? row.title : ""),
                              titles ? answer.parsed->qualifier : ""};
            const Rendering rendering = sheets.add_with(label, options).value();
            answer.parsed->number = label.number;
            answer.add_file(path_, rendering);
            figures_ = figures_.empty() ? describe(rendering) : figures_;
        });
        return static_cast<int>(sheets.label_count() - before);
    }

    void write() {
        LabelSheets& sheets = sheets_.value();
        write_outputs({{detail::path_of(path_), sheets.pdf().value()}});
        announce(console_, path_,
                 fmt::format("{} label{} on {} {}{}, {}. Print at actual size.", sheets.label_count(),
                             sheets.label_count() == 1 ? "" : "s", sheets.sheet_count(),
                             arguments_.value("roll") ? "page" : "sheet",
                             sheets.sheet_count() == 1 ? "" : "s", figures_),
                 is_stdout(path_));
    }

    const Arguments& arguments_;
    Console& console_;
    Options options_;
    std::string path_;
    int copies_;
    LabelLayout layout_;
    std::optional<LabelSheets> sheets_;
    std::string figures_;
};

void run_labels(const Arguments& arguments, Console& console) {
    const std::string& operand = arguments.operands.front();
    // No request of the page may name a file.
    if (console.remote() != nullptr ? console.remote()->upload_name.empty() : is_number_operand(operand)) {
        Run(arguments, console).for_number(operand);
    } else {
        Run(arguments, console).for_catalogue(operand);
    }
}

}  // namespace

Command labels_command() {
    return {
        .name = "labels",
        .summary = "Make sheets of stickers for older stock",
        .operands = "CATALOGUE|NUMBER -o SHEETS.pdf --sheet NAME|--roll SIZE",
        .least_operands = 1,
        .most_operands = 1,
        .required_flags = {"output"},
        .groups = {{"Output",
                    {{"output", "FILE", "The PDF to write"},
                     {"copies", "N", "Of each number, unless its row says otherwise (default 1)",
                      Lifetime::file, "Copies", "Of each number, unless its row says otherwise.", "1"},
                     {"titles", "", "Print each row's title and qualifier above the artwork", Lifetime::press,
                      "Print each title above its barcode"},
                     {"title", "TEXT", "Print this line above the artwork", Lifetime::file,
                      "One title for all"},
                     json_flag}},
                   {"Sheet", {label_layout_table().begin(), label_layout_table().end()}},
                   row_flags(),
                   artwork_flags()},
        .examples = {"barline labels stock.csv -o stickers.pdf --sheet L7160 --titles",
                     "barline labels M-2600-0043-8 -o stickers.pdf --sheet 5163 --copies 30 --skip 4",
                     "barline labels stock.csv -o stickers.pdf --roll 50mm,25mm --dpi 203",
                     "barline labels stock.csv -o stickers.pdf --sheet custom --grid 3x8 --label 70mm,37mm"},
        .run = run_labels};
}

}  // namespace barline::cli

#include "press/tickets.hpp"

#include <barline/preflight.hpp>

#include "catalogue/rows.hpp"
#include "support/path.hpp"
#include "support/setting.hpp"

namespace barline::cli {
namespace {

using detail::refuse;
using detail::shown;

/// The flag's row, if its value may name a column.
const OptionInfo* column_taker(std::string_view flag) {
    for (const std::span<const OptionInfo> table : {option_table(), placement_table(), verify_table()}) {
        if (const OptionInfo* option = detail::option_named(table, flag)) {
            return option->takes_column ? option : nullptr;
        }
    }
    return nullptr;
}

/// A printed line is left to RowOptions, as in `batch`.
bool differs_by_row(std::string_view flag, std::string_view value) {
    const OptionInfo* option = detail::is_template(value) ? column_taker(flag) : nullptr;
    return option != nullptr && option->line == nullptr;
}

}  // namespace

Tickets::Tickets(const Arguments& arguments, Console& console)
    : arguments_(arguments), console_(console), common_(arguments) {
    if (const std::optional<std::string> path = arguments.value("input")) {
        read_list(*path);
        return;
    }
    for (const char* flag : {"match", "column", "worksheet", "encoding"}) {
        if (arguments.value(flag)) {
            refuse({Code::usage, flag}, "{} needs a list. Give one with --input.", detail::flag(flag));
        }
    }
}

void Tickets::read_list(const std::string& path) {
    for (auto flag = common_.flags.begin(); flag != common_.flags.end();) {
        std::erase_if(flag->second,
                      [&](const std::string& value) { return differs_by_row(flag->first, value); });
        flag = flag->second.empty() ? common_.flags.erase(flag) : std::next(flag);
    }
    const Options reading = make_options(common_.settings(number_flags().flags)).value();
    const Catalogue& catalogue =
        catalogue_.emplace(announced(read_catalogue(path, arguments_, reading), path, console_));
    if (catalogue.size() == 0) {
        refuse({Code::empty, "column"},
               "{} has no rows of items. Check that it is the right file, or give --column.", shown(path));
    }
    const JobList& list = list_.emplace(JobList::make(catalogue, arguments_.value("match")).value());
    // So that a column which the list lacks is refused once.
    for (const auto& [flag, values] : arguments_.flags) {
        for (const std::string& value : values) {
            if (column_taker(flag) != nullptr || flag == "output" || flag == "out-dir" || flag == "report") {
                static_cast<void>(list.filled({flag, value}, 0).value());
            }
        }
    }
}

std::vector<Job> Tickets::jobs_for(const std::vector<std::filesystem::path>& files) const {
    std::vector<std::filesystem::path> names;
    names.reserve(files.size());
    for (const std::filesystem::path& file : files) {
        names.push_back(detail::path_of(console_.name_of(file.string())));
    }
    const std::vector<Pairing> pairings = list_ ? list_->pair(names) : std::vector<Pairing>(files.size());
    std::vector<Job> jobs;
    for (std::size_t index = 0; index < files.size(); ++index) {
        assign(jobs.emplace_back(Job{files[index].string()}), pairings[index]);
        jobs.back().conflict = list_ ? list_->conflict(names[index], pairings[index]) : std::nullopt;
    }
    return jobs;
}

void Tickets::assign(Job& job, Pairing pairing) const {
    job.pairing = std::move(pairing);
    job.arguments = common_;
    job.rows.clear();
    for (const std::size_t index : job.pairing.rows) {
        job.rows.push_back(catalogue_.value().row(index));
    }
    for (const auto& [flag, values] : arguments_.flags) {
        for (const std::string& value : values) {
            if (!job.rows.empty() && differs_by_row(flag, value)) {
                if (const auto own = list_.value().filled({flag, value}, job.pairing.rows.front()).value()) {
                    job.arguments.flags[flag].push_back(*own);
                }
            }
        }
    }
}

std::string Tickets::price_for(const Job& job, const std::string& given, Options* preset) const {
    const std::string stored = preset != nullptr ? std::exchange(preset->price, "") : "";
    std::string price = given.empty() ? stored : given;
    if (!list_ || !detail::is_template(price)) {
        return price;
    }
    return job.rows.empty() ? ""
                            : list_->filled({"price", price}, job.pairing.rows.front()).value().value_or("");
}

std::string Tickets::label(const Job& job) const {
    std::string text = shown(console_.name_of(job.file));
    if (!job.rows.empty()) {
        text += fmt::format(" ({}{}{})", catalogue_.value().address(job.pairing.rows.front()).words,
                            job.title().empty() ? "" : ", ", shown(job.title(), 80));
    }
    return text;
}

Json Tickets::with_row(Json object, const Job& job) const {
    if (catalogue_) {
        const bool has_row = !job.rows.empty();
        const std::string sheet = has_row ? catalogue_->address(job.pairing.rows.front()).sheet : "";
        object.update(Json{{"row", has_row ? Json(job.rows.front().row) : Json()},
                           {"sheet", sheet.empty() ? Json() : Json(sheet)},
                           {"title", has_row ? Json(job.title()) : Json()}});
    }
    return object;
}

}  // namespace barline::cli

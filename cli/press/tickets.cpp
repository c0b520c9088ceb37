#include "press/tickets.hpp"

#include <barline/batch.hpp>
#include <barline/preflight.hpp>

#include "catalogue/rows.hpp"
#include "support/doubts.hpp"
#include "support/path.hpp"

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
    for (const char* flag : {"match", "where", "column", "worksheet", "encoding"}) {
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
    const Catalogue whole = read_catalogue(path, common_, reading);
    const Catalogue& catalogue =
        catalogue_.emplace(announced(whole.where(arguments_.values("where")).value(), path, console_));
    if (catalogue.size() == 0 && !arguments_.is_on("watch")) {
        refuse({Code::empty, "column"},
               "{} has no rows of items. Check that it is the right file, or give --column.", shown(path));
    }
    const JobList& list = list_.emplace(JobList::make(catalogue, arguments_.value("match")).value());
    if (arguments_.value("where")) {
        whole_list_ = JobList::make(whole_.emplace(whole), arguments_.value("match")).value();
        for (std::size_t index = 0; index < catalogue.size(); ++index) {
            chosen_.insert(catalogue.address(index).words);
        }
    }
    // So that a column which the list lacks is refused once.
    for (const auto& [flag, values] : catalogue.size() == 0 ? Arguments().flags : arguments_.flags) {
        for (const std::string& value : values) {
            if (column_taker(flag) != nullptr || flag == "output" || flag == "out-dir" || flag == "report") {
                if (const auto own = list.filled({flag, value}, 0); !own && own.error().code == Code::usage) {
                    throw Error(own.error());
                }
            }
        }
    }
}

std::vector<std::filesystem::path> Tickets::names_of(const std::vector<std::filesystem::path>& files) const {
    std::vector<std::filesystem::path> names;
    names.reserve(files.size());
    std::error_code ignored;
    const std::filesystem::path here =
        console_.remote() != nullptr ? "" : std::filesystem::current_path(ignored);
    for (const std::filesystem::path& file : files) {
        names.push_back(
            detail::path_from(here, detail::path_of(console_.name_of(file.string()))).lexically_normal());
    }
    return names;
}

/// An edition's numbers go on a file as a list of lines. A barcode is one item's.
Pairing Tickets::all_chosen(const Pairing& own) const {
    const bool is_list =
        make_options(common_.settings(among(option_table(), {"number-only", "preset"}))).value().number_only;
    if (!is_list && !own.rows.empty()) {
        return own;
    }
    const Catalogue& catalogue = catalogue_.value();
    Pairing all;
    std::set<Kind> kinds;
    bool is_one_item = true;
    for (std::size_t index = 0; index < catalogue.size(); ++index) {
        if (const Row row = catalogue.row(index); !row.withdrawn) {
            is_one_item = is_one_item &&
                          (all.rows.empty() || row.row == catalogue.row(all.rows.front()).row) &&
                          (!row.parsed || kinds.insert(row.parsed->number.kind()).second);
            if (row.error && !all.error) {
                all.error = detail::diagnostic(row.error->code, "In {}: {}", catalogue.address(index).words,
                                               *row.error);
                all.error->doubt = row.error->doubt;
            }
            all.rows.push_back(index);
        }
    }
    if (all.rows.empty()) {
        return {{0}, catalogue.row(0).error};
    }
    if (!is_list && !is_one_item) {
        return {{},
                detail::diagnostic({Code::unmatched, "where"},
                                   "--where leaves {}, and a barcode has one. Add a condition, or give "
                                   "--number-only to print them as a list.",
                                   detail::counted(all.rows.size(), "number")),
                true};
    }
    return all;
}

void Tickets::heed_name(Job& job, const std::filesystem::path& name,
                        std::optional<Diagnostic> conflict) const {
    const Result<> heeded = detail::as_result([&] {
        for (Row& row : job.rows) {
            row.addon =
                row.parsed && !row.addon ? addon_in_name(name, row.parsed->number.gtin()).value() : row.addon;
        }
        if (conflict) {
            std::vector<Diagnostic> doubts{*conflict};
            detail::require_settled(doubts, accepted_in(job.arguments));
            job.conflict = doubts.front();
        }
        return std::monostate();
    });
    job.pairing.error = job.pairing.error || heeded ? job.pairing.error : heeded.error();
}

std::vector<Job> Tickets::jobs_for(const std::vector<std::filesystem::path>& files, bool is_alone) const {
    const std::vector<std::filesystem::path> names = names_of(files);
    const std::vector<Pairing> pairings = list_ ? list_->pair(names) : std::vector<Pairing>(files.size());
    const std::vector<Pairing> owners = whole_list_ ? whole_list_->pair(names) : pairings;
    std::vector<Job> jobs;
    for (std::size_t index = 0; index < files.size(); ++index) {
        const Pairing& owner = owners[index];
        Pairing pairing = pairings[index];
        if (whole_ &&
            (owner.rows.empty() ? owner.fits_several && pairing.rows.empty() && !pairing.fits_several
                                : !chosen_.contains(whole_->address(owner.rows.front()).words))) {
            if (!is_alone) {
                continue;
            }
            pairing = {
                {},
                detail::diagnostic(
                    {Code::unmatched, "where"},
                    "The list gives this file to a row that --where leaves out. Correct the condition."),
                true};
        } else if (whole_ && is_alone && !arguments_.value("match")) {
            pairing = all_chosen(pairing);
        }
        assign(jobs.emplace_back(Job{files[index].string()}), std::move(pairing));
        if (list_) {
            heed_name(jobs.back(), names[index], whole_list_.value_or(*list_).conflict(names[index], owner));
        }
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
                const auto own = list_.value().filled({flag, value}, job.pairing.rows.front());
                if (!own) {
                    job.pairing.error = job.pairing.error.value_or(own.error());
                } else if (const std::optional<std::string>& text = *own) {
                    job.arguments.flags[flag].push_back(*text);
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
    Options own;
    own.price = price;
    return job.rows.empty() || !job.rows.front().parsed ? ""
                                                        : RowOptions::make(catalogue_.value(), own)
                                                              .value()
                                                              .of(job.rows.front(), job.pairing.rows.front())
                                                              .value()
                                                              .price;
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

#include "press/jobs.hpp"

#include <algorithm>
#include <cerrno>
#include <map>
#include <set>

#include "catalogue/rows.hpp"
#include "front/outputs.hpp"
#include "support/path.hpp"
#include "system/output.hpp"

namespace barline::cli {
namespace {

namespace fs = std::filesystem;

using detail::path_of;
using detail::refuse;
using detail::shown;

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

/// A price and a text are filled by RowOptions, as in `batch`. The others are needed before any row is.
bool differs_by_row(std::string_view flag, std::string_view value) {
    return value.find('{') != std::string_view::npos &&
           !is_among(flag, {"price", "text", "input", "match", "column", "worksheet", "encoding", "kind",
                            "jobs", "output", "out-dir", "report"});
}

bool is_folder(const fs::path& path) {
    std::error_code ignored;
    return fs::is_directory(path, ignored);
}

fs::path folder_of(const std::string& file) {
    const fs::path folder = path_of(file).parent_path();
    return folder.empty() ? "." : folder;
}

}  // namespace

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::vector<Number> Job::numbers() const {
    std::vector<Number> all;
    for (const Row& row : rows) {
        if (row.parsed) {
            all.push_back(row.parsed->number.with_addon(row.addon));
        }
    }
    return all;
}

std::vector<Diagnostic> Job::warnings() const {
    std::vector<Diagnostic> all;
    if (conflict) {
        all.push_back(*conflict);
    }
    for (const Row& row : rows) {
        if (row.parsed) {
            all.insert(all.end(), row.parsed->warnings.begin(), row.parsed->warnings.end());
        }
    }
    return all;
}

Jobs::Jobs(const Arguments& arguments, std::span<const std::string> operands, Work work, Console& console)
    : arguments_(arguments), console_(console), common_(arguments) {
    if (arguments.value("input")) {
        read_list();
    } else {
        for (const char* flag : {"match", "column", "worksheet", "encoding"}) {
            if (arguments.value(flag)) {
                refuse(Code::usage, "--{} needs a list. Give one with --input.", flag);
            }
        }
    }
    const std::vector<fs::path> files = find_files(operands, work);
    many_ = many_ || list_ || files.size() > 1 || arguments.value("out-dir");
    std::vector<fs::path> names;
    names.reserve(files.size());
    for (const fs::path& file : files) {
        names.push_back(path_of(console.name_of(file.string())));
    }
    const std::vector<Pairing> pairings = list_ ? list_->pair(names) : std::vector<Pairing>(files.size());
    for (std::size_t index = 0; index < files.size(); ++index) {
        assign(jobs_.emplace_back(Job{files[index].string()}), pairings[index]);
        jobs_.back().conflict = list_ ? list_->conflict(names[index], pairings[index]) : std::nullopt;
    }
    if (work == Work::rewrites_pdfs) {
        choose_outputs();
    }
    if (arguments.value("report")) {
        choose_proof();
    }
}

void Jobs::choose_proof() {
    const std::string& proof = proof_path_.emplace(arguments_.value("report").value());
    format_for(proof, Format::pdf);
    require_stdout_free(proof, console_);
    if (list_ && proof.find('{') != std::string::npos) {
        refuse(Code::usage, "--report is one proof for all the rows, and cannot name a column. Give a file.");
    }
    protect_inputs(proof);
    const fs::path whole = fs::absolute(path_of(proof)).lexically_normal();
    bool folder_will_be_made = false;
    for (const Job& job : jobs_) {
        const fs::path output =
            job.output.empty() ? "" : fs::absolute(path_of(job.output)).lexically_normal();
        if (output == whole) {
            refuse(Code::usage, "--report names {}, which is also a result. Choose another.", shown(proof));
        }
        folder_will_be_made =
            folder_will_be_made || output.string().starts_with((whole.parent_path() / "").string());
    }
    // Now, and not after an hour's work.
    if (many_ && !folder_will_be_made && !is_folder(folder_of(proof))) {
        detail::refuse_writing(path_of(proof), ENOENT);
    }
}

bool Jobs::proof_takes_stdout() const {
    return proof_path_ && is_stdout(*proof_path_);
}

void Jobs::read_list() {
    for (auto flag = common_.flags.begin(); flag != common_.flags.end();) {
        std::erase_if(flag->second,
                      [&](const std::string& value) { return differs_by_row(flag->first, value); });
        flag = flag->second.empty() ? common_.flags.erase(flag) : std::next(flag);
    }
    const std::string path = arguments_.value("input").value();
    const Options reading = make_options(common_.settings(number_flags().flags)).value();
    const Catalogue& catalogue =
        catalogue_.emplace(announced(read_catalogue(path, arguments_, reading), path, console_));
    if (catalogue.size() == 0) {
        refuse(Code::empty, "{} has no rows of items. Check that it is the right file, or give --column.",
               shown(path));
    }
    has_warned_ = !catalogue.warnings().empty();
    const JobList& list = list_.emplace(JobList::make(catalogue, arguments_.value("match")).value());
    // So that a column which the list lacks is refused once.
    for (const auto& [flag, values] : arguments_.flags) {
        for (const std::string& value : values) {
            if (differs_by_row(flag, value) || is_among(flag, {"price", "text", "output", "out-dir"})) {
                static_cast<void>(list.filled({flag, value}, 0).value());
            }
        }
    }
}

std::vector<fs::path> Jobs::find_files(std::span<const std::string> operands, Work work) {
    std::vector<fs::path> taken;
    std::vector<fs::path> present;
    for (const std::string& operand : operands) {
        if (!is_folder(path_of(operand))) {
            taken.push_back(present.emplace_back(path_of(operand)));
            continue;
        }
        many_ = true;
        std::vector<std::string> others;
        for (const fs::path& file : files_in(path_of(operand)).value()) {
            const std::string ending = detail::ascii_lower(present.emplace_back(file).extension().string());
            if (ending == ".pdf" || (work == Work::reads_artwork &&
                                     is_among(ending, {".eps", ".png", ".tif", ".tiff", ".jpg", ".jpeg"}))) {
                taken.push_back(file);
            } else {
                others.push_back(file.filename().string());
            }
        }
        if (!others.empty()) {
            console_.note(fmt::format("{}: {} of another type {} left out, such as {}", shown(operand),
                                      counted(others.size(), "file"), others.size() == 1 ? "is" : "are",
                                      shown(others.front())));
        }
    }
    if (taken.empty()) {
        refuse(Code::empty,
               "{} has no {} file. Name the folder that holds them; folders inside it are not read.",
               operands.empty() ? "The command" : shown(operands.front()),
               work == Work::reads_artwork ? "PDF, EPS, PNG, TIFF or JPEG" : "PDF");
    }
    if (list_ && many_) {
        for (const Diagnostic& warning : list_->missing(present)) {
            console_.warn_of_file(warning);
            has_warned_ = true;
        }
    }
    return taken;
}

void Jobs::assign(Job& job, Pairing pairing) const {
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

void Jobs::protect_inputs(const std::string& output) const {
    for (const Job& job : jobs_) {
        require_different_files(job.file, output);
    }
    require_different_files(arguments_.value("input").value_or(""), output);
}

void Jobs::choose_outputs() {
    const std::optional<std::string> folder = arguments_.value("out-dir");
    if (folder && (folder->empty() || arguments_.value("output"))) {
        refuse(Code::usage, "Give either --out-dir with a folder, or -o with a file.");
    }
    if (!folder && jobs_.size() > 1) {
        refuse(Code::usage, "-o names one file, and there are {}. Give --out-dir.", jobs_.size());
    }
    const Setting target{folder ? "out-dir" : "output",
                         folder ? *folder : only_pdf_output(arguments_, console_)};
    std::map<std::string, std::string> owners;
    std::set<fs::path> folders;
    for (Job& job : jobs_) {
        const Result<fs::path> path = job.rows.empty()
                                          ? path_of(target.value)
                                          : list_.value().filled_path(target, job.pairing.rows.front());
        if (!path) {
            job.pairing.error = job.pairing.error ? job.pairing.error : path.error();
            continue;
        }
        job.output = (folder ? *path / path_of(job.file).filename() : *path).string();
        if (many_) {
            require_different_files(job.file, job.output);
            require_different_files(arguments_.value("input").value_or(""), job.output);
        }
        if (folder && folders.insert(*path).second) {
            for (const Job& each : jobs_) {
                if (std::error_code ignored; fs::equivalent(folder_of(each.file), *path, ignored)) {
                    refuse(Code::usage,
                           "--out-dir {} holds the originals, which must stay. Choose another folder.",
                           shown(path->string()));
                }
            }
        }
        if (const auto [owner, is_new] = owners.emplace(folded_name(job.output), job.file);
            !is_new && !job.pairing.error) {
            job.pairing.error =
                detail::diagnostic(Code::duplicate, "{} is already the result of {}. Rename one of the two.",
                                   shown(job.output), shown(owner->second));
            job.output.clear();
        }
    }
}

std::string Jobs::label(const Job& job) const {
    std::string text = shown(console_.name_of(job.file));
    if (!job.rows.empty()) {
        text += fmt::format(" ({}{}{})", catalogue_.value().address(job.pairing.rows.front()).words,
                            job.title().empty() ? "" : ", ", shown(job.title(), 80));
    }
    return text;
}

Json Jobs::with_row(Json object, const Job& job) const {
    if (catalogue_) {
        const bool has_row = !job.rows.empty();
        const std::string sheet = has_row ? catalogue_->address(job.pairing.rows.front()).sheet : "";
        object.update(Json{{"row", has_row ? Json(job.rows.front().row) : Json()},
                           {"sheet", sheet.empty() ? Json() : Json(sheet)},
                           {"title", has_row ? Json(job.title()) : Json()}});
    }
    return object;
}

void Jobs::write(Job& job, std::string_view bytes, const std::vector<Diagnostic>& warnings) const {
    if (is_strict() && !warnings.empty()) {
        refuse(warnings.front().code, "{} Nothing is written, since --strict is given.",
               warnings.front().message);
    }
    if (arguments_.value("out-dir")) {
        std::error_code cause;
        fs::create_directories(folder_of(job.output), cause);
        if (cause) {
            detail::refuse_writing(folder_of(job.output), cause.value());
        }
    }
    if (!many_ && proof_path_) {
        job.held_output = bytes;
    } else {
        write_outputs({{path_of(job.output), bytes}});
    }
}

Diagnostic Jobs::unwritten(const Job& job, Diagnostic error) const {
    if (std::error_code ignored; many_ && fs::is_regular_file(path_of(job.output), ignored)) {
        error.message += fmt::format(" {} is from an earlier run: do not print it.", shown(job.output));
    }
    return error;
}

FlagGroup job_flags(Jobs::Work work, bool with_kind) {
    FlagGroup group{std::string(job_group),
                    {{"input", "LIST", "Take each file's number from its row in this catalogue"},
                     {"match", "TEMPLATE", "What a row's file is called, such as \"{Plate no}\""},
                     {"strict", "", "A warning fails too"},
                     {"jobs", "N", "Files at one time (default: all cores)"}}};
    if (work == Jobs::Work::rewrites_pdfs) {
        group.flags.insert(group.flags.begin() + 2,
                           {"out-dir", "DIR", "The folder for the results, which keep their files' names"});
    }
    for (const OptionInfo& flag : catalogue_flags().flags) {
        group.flags.push_back(flag);
    }
    if (with_kind) {
        group.flags.push_back(
            {"kind", "KIND", "Of the list's numbers: ismn (default), isbn, issn, auto, upc or ean13"});
    }
    return group;
}

bool is_number_operand(const std::string& operand) {
    std::error_code ignored;
    const std::string ending = path_of(operand).extension().string();
    const bool has_extension = ending.size() > 1 && ending.size() < 6 && detail::is_ascii_letter(ending[1]);
    return operand != "-" && !fs::exists(path_of(operand), ignored) && !has_extension &&
           detail::count_digits(operand) > 0;
}

}  // namespace barline::cli

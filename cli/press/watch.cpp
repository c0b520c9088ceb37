// --watch. It looks at the folder again and again, since a network share may send no events.
#include <barline/file.hpp>

#include <algorithm>
#include <chrono>

#include "front/outputs.hpp"
#include "press/destinations.hpp"
#include "press/jobs.hpp"
#include "support/path.hpp"
#include "system/signals.hpp"

namespace barline::cli {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;
using detail::path_of;
using detail::refuse;
using detail::shown;

constexpr auto settling_time = 2s;   // which is also how finely some disks record a file's time
constexpr auto longest_stall = 10s;  // of a copy
constexpr auto retrying_time = 30s;

/// A file's state, and since when it has been so.
struct Sight {
    std::optional<Stamp> stamp{};
    Clock::time_point since{};

    /// Returns whether it has changed.
    bool note(const std::optional<Stamp>& now) {
        const bool has_changed = std::exchange(stamp, now) != now;
        since = has_changed ? Clock::now() : since;
        return has_changed;
    }
    bool has_lasted(Clock::duration time) const { return Clock::now() - since >= time; }
};

struct Watched {
    Sight sight{};
    std::optional<Clock::time_point> due{};  ///< empty once this state is done
    std::size_t order = 0;                   ///< a hash of what the list said of it then
    std::size_t said = 0;                    ///< and of its line
    std::string output{};
    std::vector<std::string> numbers{};
    bool is_there = false;
};

/// What a job has told its console.
struct Told {
    std::string result{};
    std::string remarks{};
    std::string error{};
    bool may_pass = false;  ///< the error is the disk's, or of a file that another program holds

    explicit Told(const Json& transcript) {
        for (const Json& call : transcript) {
            const auto message = [&] {
                return fmt::format("{} [{}]", call.at(1).value("message", ""), call.at(1).value("code", ""));
            };
            if (call.at(0) == "line" && result.empty()) {
                result = detail::split(call.at(1).get_ref<const std::string&>(), '\n').front();
            } else if (call.at(0) == "error" && error.empty()) {
                error = message();
                may_pass = call.at(1).at("code") == "read" || call.at(1).at("code") == "write";
            } else if (call.at(0) == "warning") {
                remarks += "; warning: " + message();
            }
        }
    }
};

std::filesystem::path proof_beside(const std::string& result) {
    const std::filesystem::path name = path_of(result).filename();
    const bool is_pdf = has_ending_for(name, Work::rewrites_pdfs);
    return failed_folder_of(result) / path_of((is_pdf ? name.stem() : name).string() + " proof.pdf");
}

class Watcher {
public:
    Watcher(const Arguments& arguments, std::span<const std::string> folders, const JobKind& kind,
            Console& console)
        : arguments_(arguments), folders_(folders), kind_(kind), console_(console) {}

    void run() {
        require_usable();
        list_.note(list_stamp());
        // A list may begin without rows. Anything else that is wrong with it is better heard at once.
        if (const Result<> read = read_list(); !read && read.error().code != Code::empty) {
            throw Error(read.error());
        }
        console_.note("Watching. Ctrl-C ends it.");
        while (!console_.stop()) {
            const Clock::time_point start = Clock::now();
            const Result<> looked = attempt([&] { look(); });
            // So that a large folder, or a slow share, is mostly left alone.
            const Clock::duration rest =
                std::clamp<Clock::duration>(100 * (Clock::now() - start), 500ms, 10s);
            complain(looked ? attempt([&] { work(); }) : looked);
            Console::flush();
            detail::rest_for(std::chrono::duration_cast<std::chrono::milliseconds>(rest));
        }
    }

private:
    template <class Step>
    static Result<> attempt(Step step) {
        return detail::as_result([&] {
            step();
            return std::monostate();
        });
    }

    void require_usable() const {
        if (arguments_.value("report") || arguments_.value("output") || arguments_.value("input") == "-") {
            refuse({Code::usage, "watch"},
                   "--watch writes into --out-dir, with a proof for each file that fails, and reads its list "
                   "from a file. Leave out -o, --report and standard input.");
        }
        if (folders_.empty()) {
            refuse({Code::usage, "watch"}, "--watch needs a folder. Name the one where the files arrive.");
        }
        for (const std::string& folder : folders_) {
            if (std::error_code ignored; !std::filesystem::is_directory(path_of(folder), ignored)) {
                refuse({Code::usage, "watch"},
                       "--watch needs a folder, and {} is none. Name the one where the files arrive.",
                       shown(folder));
            }
            if (const std::optional<std::string> results = arguments_.value("out-dir")) {
                require_apart(path_of(*results), path_of(folder));
            }
        }
    }

    /// Says what holds up all the work, once.
    void complain(const Result<>& outcome) {
        const std::string message = outcome ? "" : outcome.error().message;
        if (std::exchange(complaint_, message) != message && !outcome) {
            console_.abort(outcome.error());
        }
    }

    std::optional<Stamp> list_stamp() const {
        const std::optional<std::string> list = arguments_.value("input");
        return list ? stamp_of(path_of(*list)) : std::nullopt;
    }

    Result<> read_list() {
        ++list_readings_;
        has_new_list_ = true;
        list_state_ = attempt([&] { kind_.check(tickets_.emplace(arguments_, console_).common()); });
        list_read_ = list_;
        list_read_.since = Clock::now();
        return list_state_;
    }

    void look() {
        list_.note(list_stamp());
        for (auto& [file, watched] : files_) {
            watched.is_there = false;
        }
        for (const std::string& folder : folders_) {
            for (const std::filesystem::path& file : files_in(path_of(folder)).value()) {
                if (const std::optional<Stamp> stamp =
                        has_ending_for(file, kind_.work) ? stamp_of(file) : std::nullopt) {
                    Watched& watched = files_[file.string()];
                    watched.is_there = true;
                    if (watched.sight.note(stamp)) {
                        watched.due = Clock::now() + settling_time;
                        watched.said = 0;
                    }
                }
            }
        }
        std::erase_if(files_, [](const auto& each) { return !each.second.is_there; });
    }

    /// All that the list says of a file. One that is known only by its barcode may be any new row's.
    std::size_t order_for(const Job& job) const {
        std::string text = job.output + (job.pairing.error ? name(job.pairing.error->code) : "");
        for (const std::size_t index : job.pairing.rows) {
            const Catalogue& catalogue = tickets_.value().catalogue().value();
            text += catalogue.row(index).input;
            for (std::size_t column = 0; column < catalogue.columns().size(); ++column) {
                text.append(catalogue.cell(index, column)) += '\n';
            }
        }
        return std::hash<std::string>()(text) +
               (job.rows.empty() && kind_.work == Work::reads_artwork ? list_readings_ : 0);
    }

    void work() {
        if (list_.stamp != list_read_.stamp || (!list_state_ && list_state_.error().code == Code::read &&
                                                list_read_.has_lasted(retrying_time))) {
            if (!list_.has_lasted(settling_time)) {
                return;  // it is being saved, and the old one no longer holds
            }
            static_cast<void>(read_list());
        }
        list_state_.value();
        const auto is_due = [](const Watched& watched) {
            return watched.due && *watched.due <= Clock::now();
        };
        if (!has_new_list_ && std::none_of(files_.begin(), files_.end(),
                                           [&](const auto& each) { return is_due(each.second); })) {
            return;
        }
        // All the files, since two of them may claim one result.
        FoundFiles found{.has_folder = true};
        for (const auto& [file, watched] : files_) {
            found.taken.push_back(path_of(file));
        }
        Jobs jobs(arguments_, tickets_.value(), found, kind_, console_);
        std::vector<Job> chosen;
        for (Job& job : jobs.all()) {
            Watched& watched = files_.at(job.file);
            const std::size_t order = order_for(job);
            if (is_due(watched) || (!watched.due && order != watched.order)) {
                watched.order = order;
                job.stamp = watched.sight.stamp;
                job.may_be_arriving = !watched.sight.has_lasted(longest_stall);
                chosen.push_back(std::move(job));
            }
        }
        for (auto& [file, watched] : files_) {  // also those that --where leaves out
            watched.due = is_due(watched) ? std::nullopt : watched.due;
        }
        has_new_list_ = false;
        jobs.all() = std::move(chosen);
        for (const Job& job : jobs.all()) {  // until it is reported
            files_.at(job.file).due = Clock::now() + settling_time;
        }
        std::size_t next = 0;
        if (!jobs.all().empty()) {
            jobs.run_each([&](const Json& outcome) { report(jobs.all().at(next++), outcome); });
        }
    }

    void report(const Job& job, const Json& outcome) {
        if (outcome.is_null()) {
            return;
        }
        Watched& watched = files_.at(job.file);
        Told told(outcome.at("said"));
        const bool succeeded = outcome.at("succeeded");
        watched.due = told.may_pass ? std::optional(Clock::now() + retrying_time) : std::nullopt;
        if (const std::string earlier = std::exchange(watched.output, job.output);
            earlier != job.output && !job.output.empty()) {
            set_aside(earlier, true);  // its row now names another folder
        }
        if (const Result<> kept = attempt([&] { keep_proof(job, succeeded, outcome.at("proof")); }); !kept) {
            console_.warn(kept.error());
        }
        watched.numbers = outcome.at("numbers").get<std::vector<std::string>>();
        const std::string line = succeeded
                                     ? told.result + told.remarks
                                     : fmt::format("{}: FAILED: {}", tickets_.value().label(job), told.error);
        if (const std::size_t said = std::hash<std::string>()(line);
            std::exchange(watched.said, said) != said || !told.may_pass) {
            console_.wants_json() ? console_.replay(outcome.at("said")) : console_.result(line);
            warn_of_shared(watched.numbers);
            Console::flush();
        }
    }

    static void keep_proof(const Job& job, bool succeeded, const std::string& proof) {
        if (job.output.empty()) {
            return;
        }
        const std::filesystem::path file = proof_beside(job.output);
        if (std::error_code ignored; succeeded && std::filesystem::exists(file, ignored) && is_proof(file)) {
            std::filesystem::remove(file, ignored);
        } else if (!succeeded) {
            make_folder(file.parent_path());
            write_file(file, proof).value();
        }
    }

    void warn_of_shared(const std::vector<std::string>& numbers) const {
        for (const std::string& number : numbers) {
            std::vector<std::string> owners;
            for (const auto& [file, watched] : files_) {
                owners.insert(owners.end(),
                              std::count(watched.numbers.begin(), watched.numbers.end(), number) > 0 ? 1 : 0,
                              file);
            }
            if (owners.size() > 1) {
                console_.warn(shared_number(number, owners));
            }
        }
    }

    const Arguments& arguments_;
    std::span<const std::string> folders_;
    const JobKind& kind_;
    Console& console_;
    std::map<std::string, Watched> files_;
    std::optional<Tickets> tickets_;
    Sight list_;
    Sight list_read_;
    Result<> list_state_;
    std::size_t list_readings_ = 0;
    bool has_new_list_ = false;
    std::string complaint_;
};

}  // namespace

void watch_jobs(const Arguments& arguments, std::span<const std::string> folders, const JobKind& kind,
                Console& console) {
    const detail::HoldInterrupts hold;
    Watcher(arguments, folders, kind, console).run();
}

}  // namespace barline::cli

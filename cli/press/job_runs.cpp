// Running the jobs, and what is said and written of them all.
#include <barline/limits.hpp>

#include "front/outputs.hpp"
#include "front/progress.hpp"
#include "press/crew.hpp"
#include "press/destinations.hpp"
#include "press/jobs.hpp"
#include "support/path.hpp"
#include "support/setting.hpp"
#include "system/signals.hpp"

namespace barline::cli {

using detail::counted;

Json Jobs::outcome_of(Job& job) const {
    const bool copies = kind_.work == Work::reads_artwork && !job.output.empty();
    if ((job.stamp || copies) && !job.read_ahead()) {
        job.bytes.reset();
        return nullptr;
    }
    Json said;
    Console own = console_.recording_to(said);
    try {
        JobEnd end = kind_.run(*this, job, own);
        job.bytes.reset();
        end.proof.title = job.title();
        const std::optional<Diagnostic>& error = job.pairing.error;
        return {{"said", std::move(said)},
                {"succeeded", end.succeeded},
                {"unmatched", !end.succeeded && error && error->code == Code::unmatched},
                {"rows", job.pairing.rows},
                {"file", console_.name_of(job.file)},
                {"numbers", end.numbers},
                {"proof", wants_proof() || (wants_evidence() && !end.succeeded)
                              ? proof_of_jobs({&end.proof, 1}).value()
                              : ""}};
    } catch (const Error& error) {
        if (error.diagnostic().code != Code::interrupted) {
            throw;
        }
        return nullptr;
    }
}

bool Jobs::run_each(const std::function<void(const Json&)>& report) {
    Crew crew{.files = {}, .size = {}, .stop = &console_.stop()};
    for (const Job& job : jobs_) {
        crew.files.push_back(job.file);
    }
    if (const std::optional<std::string> asked = arguments_.value("jobs")) {
        crew.size = detail::whole_option("jobs", *asked, 1, limits::jobs);
    }
    if (const std::optional<std::string> list = arguments_.value("input")) {
        std::error_code ignored;
        crew.can_be_repeated =
            *list != "-" && std::filesystem::is_regular_file(detail::path_of(*list), ignored);
    }
    crew.can_be_repeated = crew.can_be_repeated && !arguments_.is_on("watch");
    return crew.run([&](std::size_t index) { return outcome_of(jobs_[index]); }, report);
}

void Jobs::run() {
    const detail::HoldInterrupts hold;  // so that Ghostscript is stopped and its folder removed
    Progress progress(console_);
    if (jobs_.size() == 1) {
        jobs_.front().progress = [&](int page, int pages) {
            progress.show(static_cast<std::size_t>(page), static_cast<std::size_t>(pages));
        };
    } else {
        console_.show_progress(0, jobs_.size());
    }
    std::vector<std::string> proofs;
    const auto report = [&](const Json& outcome) {
        if (outcome.is_null()) {
            return;
        }
        const std::string& proof = proofs.emplace_back(outcome.at("proof"));
        if (const std::optional<std::string>& held = jobs_.front().held_output) {  // both or neither
            write_outputs({{detail::path_of(jobs_.front().output), *held},
                           {detail::path_of(jobs_.front().proof), proof}});
        }
        console_.replay(outcome.at("said"));
        Console::flush();
        succeeded_ += outcome.at("succeeded") == true ? 1U : 0U;
        unmatched_ += outcome.at("unmatched") == true ? 1U : 0U;
        paired_.insert(paired_.end(), outcome.at("rows").begin(), outcome.at("rows").end());
        for (const Json& number : outcome.at("numbers")) {
            files_by_number_[number].push_back(outcome.at("file"));
        }
        if (jobs_.size() > 1) {
            console_.show_progress(proofs.size(), jobs_.size());
        }
    };
    if (!run_each(report)) {
        return;
    }
    if (proofs.size() < jobs_.size()) {
        detail::refuse(Code::interrupted, "The work was interrupted{}. Run it again.",
                       many_ ? fmt::format(" after {} of {}, and what it wrote is whole", proofs.size(),
                                           counted(jobs_.size(), "file"))
                             : "");
    }
    if (wants_proof() && !jobs_.front().held_output) {
        write_proofs(jobs_, std::move(proofs), arguments_);
    }
    if (many_) {
        warn_of_shared_numbers();
        summarise();
    }
}

/// The parts of a set do share one.
Diagnostic shared_number(const std::string& number, const std::vector<std::string>& files) {
    return detail::diagnostic(
        Code::duplicate, "{} is on {}{}{}. That is right only if they are sold as one item.", number,
        detail::shown(files.at(0)), (files.size() > 2 ? ", " : " and ") + detail::shown(files.at(1)),
        files.size() > 2 ? " and " + counted(files.size() - 2, "more file") : "");
}

void Jobs::warn_of_shared_numbers() {
    for (const auto& [number, files] : files_by_number_) {
        if (files.size() > 1) {
            console_.warn_of_file(shared_number(number, files));
        }
    }
}

void Jobs::summarise() const {
    const bool fails_by_list = is_strict() && has_warned_;
    if (fails_by_list) {
        console_.fail();
    }
    console_.note(fmt::format(
        "{}: {} {}, {} failed{}{}{}", counted(jobs_.size(), "file"), succeeded_, kind_.done,
        jobs_.size() - succeeded_ - unmatched_,
        unmatched_ > 0 ? fmt::format(", {} unmatched", unmatched_) : "",
        tickets_.list()
            ? fmt::format("; {} without a file", counted(tickets_.list()->count_others(paired_), "row"))
            : "",
        fails_by_list ? "; the list has warnings, which fail under --strict" : ""));
}

}  // namespace barline::cli

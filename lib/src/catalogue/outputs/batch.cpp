#include <barline/batch.hpp>
#include <barline/limits.hpp>

#include <algorithm>
#include <list>
#include <map>

#include "catalogue/outputs/file_names.hpp"
#include "catalogue/words/unicode.hpp"
#include "support/refusal.hpp"
#include "support/sample.hpp"
#include "system/in_order.hpp"
#include "system/output.hpp"

namespace barline {

using namespace detail;

namespace {

struct Job {
    BatchRow result;
    std::size_t index = 0;
    std::string stem{};
    std::list<StagedFile> staged{};
};

/// A refusal becomes its row's error, and the row has no files.
template <class Step>
void for_each_sound(std::vector<Job>& jobs, Step step) {
    for (Job& job : jobs) {
        if (job.result.row.error) {
            continue;
        }
        const Result<> done = as_result([&] {
            step(job);
            return std::monostate();
        });
        if (!done) {
            job.result.row.error = done.error();
            job.result.files.clear();
        }
    }
}

class Batch {
public:
    Batch(const Catalogue& catalogue, const BatchOptions& batch_options, const Options& options, bool writes)
        : catalogue_(catalogue),
          formats_(batch_options.formats),
          options_(RowOptions::make(catalogue, options).value()),
          names_("name", batch_options.name, catalogue) {
        // Options that no row could pass are refused once, before there is a folder.
        for (const Format format : formats_) {
            static_cast<void>(
                render(sample_number(options_.common().kind), format, options_.common()).value());
        }
        if (formats_.empty() || (writes && batch_options.folder.empty())) {
            refuse({Code::usage, "out-dir"},
                   "A batch needs a folder and a format. Give --out-dir and --format.");
        }
        if (writes) {
            folder_.emplace(prepared(batch_options.folder));
        }
    }

    /// One row at a time and in order, so that the earlier of two rows always gets their name.
    Job claim(std::size_t index) {
        Job job{{catalogue_.row(index)}, index};
        Row& row = job.result.row;
        if (row.error) {
            return job;
        }
        const Result<std::string> stem = as_result([&] { return names_.name(row, index); });
        job.stem = stem ? *stem : "";
        if (!stem) {
            row.error = stem.error();
        } else if (job.stem.empty()) {
            row.error = diagnostic(
                {Code::empty, "name"},
                "This row gives an empty file name. Fill in its cells, or put {{ismn}} in --name.");
        } else if (const auto owner = owners_.try_emplace(owners_.end(), case_folded(job.stem), index);
                   owner->second != index) {
            row.error = diagnostic({Code::duplicate, "name"},
                                   "The file name \"{}\" is already that of {}. Remove a repeated row, "
                                   "or put {{ismn}} in --name.",
                                   shown(job.stem), catalogue_.address(owner->second).words);
        }
        return job;
    }

    /// The files get their names in one go, so that the folder's lock seldom passes between cores.
    void write(std::vector<Job>& jobs) const {
        for_each_sound(jobs, [&](Job& job) { stage(job); });
        for_each_sound(jobs, [&](Job& job) {
            for (StagedFile& file : job.staged) {
                file.commit();
            }
        });
        for (Job& job : jobs) {
            job.staged.clear();
        }
    }

    void flush() const {
        if (folder_) {
            folder_->flush();
        }
    }

private:
    static Folder prepared(const std::filesystem::path& path) {
        std::error_code cause;
        std::filesystem::create_directories(path, cause);
        if (cause) {
            refuse_writing(path, cause.value());
        }
        Folder folder(path, path);
        folder.require_writable();
        return folder;
    }

    static Rendering planned(const Number& number, const Options& options) {
        const Artwork artwork = lay_out(number, options).value();
        return {{}, artwork.width_mm, artwork.height_mm, artwork.figures, artwork.warnings};
    }

    void stage(Job& job) const {
        Row& row = job.result.row;
        const Options options = options_.of(row, job.index).value();
        Number& number = row.parsed.value().number;
        number = as_drawn(number, options).value();
        for (const Format format : formats_) {
            WrittenFile& file = job.result.files.emplace_back(
                WrittenFile{job.stem + '.' + extension(format),
                            folder_ ? render(number, format, options).value() : planned(number, options)});
            if (folder_) {
                job.staged.emplace_back(*folder_, file.name, std::string(std::move(file.rendering.bytes)));
            }
        }
    }

    const Catalogue& catalogue_;
    const std::vector<Format>& formats_;
    RowOptions options_;
    NameTemplate names_;
    std::optional<Folder> folder_;               // empty for a plan
    std::map<std::string, std::size_t> owners_;  // a register mostly ascends, so a new name goes at the end
};

Result<> run_batch(const Catalogue& catalogue, const BatchOptions& batch_options, const Options& options,
                   const std::function<void(BatchRow)>& report, bool writes) {
    return as_result([&] {
        const int jobs =
            std::clamp(batch_options.jobs.value_or(static_cast<int>(std::thread::hardware_concurrency())), 1,
                       limits::jobs);
        Batch work(catalogue, batch_options, options, writes);
        // Many files are linked in one go, since threads contend for the folder. Half the descriptors stay
        // free for a host.
        const std::size_t most_open_files = std::min<std::size_t>(128, most_descriptors() / 2);
        const std::size_t done = run_in_order(
            catalogue.size(), static_cast<std::size_t>(jobs), most_open_files / batch_options.formats.size(),
            batch_options.stop, [&](std::size_t index) { return work.claim(index); },
            [&](std::vector<Job>& some) { work.write(some); },
            [&](Job& job) { report(std::move(job.result)); });
        work.flush();
        if (done < catalogue.size()) {
            refuse(Code::interrupted,
                   "The batch was interrupted after {} of {} rows. Their files are whole; run it again for "
                   "the rest.",
                   done, catalogue.size());
        }
        return std::monostate();
    });
}

}  // namespace

Result<> batch(const Catalogue& catalogue, const BatchOptions& batch_options, const Options& options,
               const std::function<void(BatchRow)>& report) {
    return run_batch(catalogue, batch_options, options, report, true);
}

Result<> plan_batch(const Catalogue& catalogue, const BatchOptions& batch_options, const Options& options,
                    const std::function<void(BatchRow)>& report) {
    return run_batch(catalogue, batch_options, options, report, false);
}

}  // namespace barline
